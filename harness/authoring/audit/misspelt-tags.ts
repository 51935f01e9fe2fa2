import type { CourseModule } from '../../course/index.ts';
import { groupBy } from '../../support/index.ts';

export interface MisspeltTag {
  tag: string;
  /** The exercise that it was probably meant to be. */
  meant: string;
  /** Where the tag is first used. */
  file: string;
  line: number;
}

/** Shorter names are one letter from another by chance: `get` and `set`. */
const SHORTEST = 4;

/** A misspelt tag silently becomes an exercise of its own, with a share of the mark. `functions` are spelt right. */
export function misspeltTags(module: CourseModule, functions: Set<string>): MisspeltTag[] {
  const uses = module.transcripts.flatMap(({ path, examples }) =>
    examples.flatMap(({ line, tags, countsFor }) =>
      countsFor.map((name) => ({ name, file: path, line, isTag: tags.length > 0 })),
    ),
  );
  const trusted = ([first, ...others]: [(typeof uses)[number], ...unknown[]]) =>
    functions.has(first.name) || !first.isTag ? Number.MAX_SAFE_INTEGER : others.length;
  const likeliestFirst = [...groupBy(uses, ({ name }) => name).values()].sort((a, b) => trusted(b) - trusted(a));
  const firstUses = likeliestFirst.map(([first]) => first);
  return firstUses.flatMap(({ name, file, line, isTag }, rank) => {
    if (!isTag || functions.has(name)) return [];
    const meant = firstUses.slice(0, rank).find((other) => looksLike(name, other.name));
    return meant ? [{ tag: name, meant: meant.name, file, line }] : [];
  });
}

/** The same but for case and separators, or one typo apart: a letter added, lost, changed or swapped with the next. */
function looksLike(a: string, b: string): boolean {
  const [plainA, plainB] = [plain(a), plain(b)];
  if (plainA === plainB) return true;
  if (seriesOf(a) === seriesOf(b) || Math.max(plainA.length, plainB.length) < SHORTEST) return false;
  const [restA, restB] = differingParts(plainA, plainB);
  return (restA.length <= 1 && restB.length <= 1) || (restA.length === 2 && restB === [...restA].reverse().join(''));
}

const plain = (name: string): string => name.toLowerCase().replace(/[-_.]/g, '');

/** What `part1`, `part2`, `part2b` and `part_a` have in common. */
const seriesOf = (name: string): string =>
  plain(name.replace(/(?<=[-_.\d])\p{L}$|(?<=\p{Ll})\p{Lu}$/u, '').replace(/\d/g, ''));

/** Without the start and the end that they share. */
function differingParts(a: string, b: string): [string, string] {
  const shortest = Math.min(a.length, b.length);
  let start = 0;
  while (start < shortest && a[start] === b[start]) start++;
  let end = 0;
  while (start + end < shortest && a.at(-1 - end) === b.at(-1 - end)) end++;
  return [a.slice(start, a.length - end), b.slice(start, b.length - end)];
}
