/** The three diffs that doctest can print. Lines come with their endings. */
import { SPACES, strip } from '../python/index.ts';
import { align, lengthOf, type Section, type Span } from './doctest-alignment.ts';

type Side = 'left' | 'right';
type Hunk = Record<Side, Span> & { sections: Section[] };

const CONTEXT_LINES = 2;
/** Lines this much alike are shown as one line changed. */
const SIMILAR = 0.75;
const NOT_SPACE = new RegExp(`[^${SPACES}]`, 'gu');

export function unifiedDiff(want: string[], got: string[]): string {
  const range = (span: Span) => {
    const length = lengthOf(span);
    return length === 1 ? span.end : `${length === 0 ? span.start : span.start + 1},${length}`;
  };
  const write = ({ same, left, right }: Section) =>
    same ? marked(' ', within(want, left)) : marked('-', within(want, left)) + marked('+', within(got, right));
  return hunks(want, got)
    .map(({ left, right, sections }) => `@@ -${range(left)} +${range(right)} @@\n${sections.map(write).join('')}`)
    .join('');
}

export function contextDiff(want: string[], got: string[]): string {
  const range = (span: Span) => (lengthOf(span) <= 1 ? span.end : `${span.start + 1},${span.end}`);
  const half = ({ sections }: Hunk, side: Side, lines: string[], ownMark: string) => {
    if (sections.every((section) => section.same || lengthOf(section[side]) === 0)) return '';
    const mark = ({ same, left, right }: Section) => (same ? '  ' : lengthOf(left) && lengthOf(right) ? '! ' : ownMark);
    return sections.map((section) => marked(mark(section), within(lines, section[side]))).join('');
  };
  return hunks(want, got)
    .flatMap((hunk) => [
      '***************\n',
      `*** ${range(hunk.left)} ****\n${half(hunk, 'left', want, '- ')}`,
      `--- ${range(hunk.right)} ----\n${half(hunk, 'right', got, '+ ')}`,
    ])
    .join('');
}

export function ndiff(want: string[], got: string[]): string {
  return align(want, got)
    .map(({ same, left, right }) =>
      same ? marked('  ', within(want, left)) : replacement(within(want, left), within(got, right)),
    )
    .join('');
}

/** Groups the changes, each group with the lines around it. */
function hunks(want: string[], got: string[]): Hunk[] {
  let group: Section[] = [];
  const groups = [group];
  align(want, got).forEach((section, index, all) => {
    const length = lengthOf(section.left);
    const context = Math.min(length, CONTEXT_LINES);
    const [isFirst, isLast] = [index === 0, index === all.length - 1];
    if (!section.same || (!isFirst && !isLast && length <= 2 * CONTEXT_LINES)) {
      group.push(section);
      return;
    }
    if (!isFirst) group.push(partOf(section, 0, context));
    group = isLast ? [] : [partOf(section, length - context, length)];
    groups.push(group);
  });
  return groups.flatMap((sections) => {
    const [first, last] = [sections[0], sections.at(-1)];
    if (!first || !last) return [];
    const cover = (side: Side) => ({ start: first[side].start, end: last[side].end });
    return [{ left: cover('left'), right: cover('right'), sections }];
  });
}

function partOf({ same, left, right }: Section, from: number, to: number): Section {
  const part = ({ start }: Span) => ({ start: start + from, end: start + to });
  return { same, left: part(left), right: part(right) };
}

/** Pairs the two lines that are most alike, then does the same above and below them. */
function replacement(want: string[], got: string[]): string {
  const scores = got.map((gotLine) =>
    want.map((wantLine) => (wantLine === gotLine ? 1 : similarity([...wantLine], [...gotLine]))),
  );
  const write = (left: Span, right: Span): string => {
    const pair = closestPair(scores, left, right);
    if (!pair) {
      const [removed, added] = [marked('- ', within(want, left)), marked('+ ', within(got, right))];
      return lengthOf(right) < lengthOf(left) ? added + removed : removed + added;
    }
    const [i, j] = pair;
    return (
      write({ ...left, end: i }, { ...right, end: j }) +
      changedLine(want[i] ?? '', got[j] ?? '') +
      write({ ...left, start: i + 1 }, { ...right, start: j + 1 })
    );
  };
  return write({ start: 0, end: want.length }, { start: 0, end: got.length });
}

/** Identical lines serve only when no different ones are similar. */
function closestPair(scores: number[][], left: Span, right: Span): [number, number] | undefined {
  let identical: [number, number] | undefined;
  let closest: [number, number] | undefined;
  let best = 0;
  for (let j = right.start; j < right.end; j++) {
    for (let i = left.start; i < left.end; i++) {
      const score = scores[j]?.[i] ?? 0;
      if (score === 1) identical ??= [i, j];
      else if (score >= SIMILAR && score > best) [best, closest] = [score, [i, j]];
    }
  }
  return closest ?? identical;
}

const isSpaceOrTab = (character: string) => character === ' ' || character === '\t';

/** From 0 to 1, or 0 where the lengths alone show that the lines are not similar. */
function similarity(left: string[], right: string[]): number {
  const share = (length: number) => (2 * length) / (left.length + right.length);
  if (share(Math.min(left.length, right.length)) < SIMILAR) return 0;
  const shared = align(left, right, isSpaceOrTab).reduce((sum, part) => sum + (part.same ? lengthOf(part.left) : 0), 0);
  return share(shared);
}

/** Both lines, each above a `?` line that points at what changed in it. */
function changedLine(wantLine: string, gotLine: string): string {
  if (wantLine === gotLine) return `  ${wantLine}`;
  const characters = { left: [...wantLine], right: [...gotLine] };
  const sections = align(characters.left, characters.right, isSpaceOrTab);
  const guide = (side: Side, ownMark: string) => {
    const marks = sections.map((section) => {
      // Tabs stay, so that the marks line up.
      if (section.same) return within(characters[side], section[side]).join('').replace(NOT_SPACE, ' ');
      return (lengthOf(section.left) && lengthOf(section.right) ? '^' : ownMark).repeat(lengthOf(section[side]));
    });
    const line = strip(marks.join(''), 'right');
    return line && `? ${line}\n`;
  };
  return `- ${wantLine}${guide('left', '-')}+ ${gotLine}${guide('right', '+')}`;
}

function within(items: string[], { start, end }: Span): string[] {
  return items.slice(start, end);
}

function marked(mark: string, lines: string[]): string {
  return lines.map((line) => mark + line).join('');
}
