import type { CourseModule } from '../../course/index.ts';
import { groupBy, nearestTo } from '../../support/index.ts';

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

/** The same but for case and separators, or one typo apart and not two of a series. */
function looksLike(a: string, b: string): boolean {
  const mayBeTypo = Math.max(a.length, b.length) >= SHORTEST && !isWithin(0, seriesOf(a), seriesOf(b));
  return isWithin(mayBeTypo ? 1 : 0, a, b);
}

const isWithin = (typos: number, a: string, b: string): boolean => nearestTo(a, [b], typos) !== undefined;

/** What `part1`, `part2`, `part2b` and `part_a` have in common. */
const seriesOf = (name: string): string =>
  name.replace(/(?<=[-_.\d])\p{L}$|(?<=\p{Ll})\p{Lu}$/u, '').replace(/\d/g, '');
