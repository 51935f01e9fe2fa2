/**
 * Aligns two sequences by Ratcliff and Obershelp's method: take the longest common run, then do the same on each
 * side of it. The `diff` package finds other alignments, and doctest's reports must have those of Python's difflib.
 */

/** From `start` up to, and without, `end`. */
export interface Span {
  start: number;
  end: number;
}

/** Corresponding stretches of the two sequences. Where they differ, one of them may be empty. */
export interface Section {
  same: boolean;
  left: Span;
  right: Span;
}

interface Run {
  left: number;
  right: number;
  length: number;
}

/** In a sequence this long, an item that makes up more than one part in a hundred starts no run. */
const LONG_SEQUENCE = 200;

export const lengthOf = (span: Span) => span.end - span.start;

/** `isNoise` items may lengthen a run but never start one. */
export function align(
  left: readonly string[],
  right: readonly string[],
  isNoise = (_item: string) => false,
): Section[] {
  const anchors = anchorPositions(right, isNoise);
  const sections: Section[] = [];
  const pending: Section[] = [
    { same: false, left: { start: 0, end: left.length }, right: { start: 0, end: right.length } },
  ];

  for (let section = pending.pop(); section; section = pending.pop()) {
    const run = section.same ? undefined : longestRun(section);
    if (run?.length) pending.push(...splitAround(run, section).reverse());
    else append(section);
  }
  return sections;

  function append(section: Section): void {
    const last = sections.at(-1);
    if (last?.same && section.same) {
      last.left.end = section.left.end;
      last.right.end = section.right.end;
    } else if (lengthOf(section.left) + lengthOf(section.right) > 0) {
      sections.push(section);
    }
  }

  /** The earliest of the longest. */
  function longestRun(within: Section): Run {
    let best: Run = { left: within.left.start, right: within.right.start, length: 0 };
    let endingAbove = new Map<number, number>();
    for (let i = within.left.start; i < within.left.end; i++) {
      const endingHere = new Map<number, number>();
      for (const j of anchors.get(left[i] ?? '') ?? []) {
        if (j < within.right.start || j >= within.right.end) continue;
        const length = (endingAbove.get(j - 1) ?? 0) + 1;
        endingHere.set(j, length);
        if (length > best.length) best = { left: i + 1 - length, right: j + 1 - length, length };
      }
      endingAbove = endingHere;
    }
    return widen(
      widen(best, within, (item) => !isNoise(item)),
      within,
      isNoise,
    );
  }

  function widen(run: Run, within: Section, accepts: (item: string) => boolean): Run {
    const agrees = (offset: number) => {
      const [i, j] = [run.left + offset, run.right + offset];
      return contains(within.left, i) && contains(within.right, j) && left[i] === right[j] && accepts(right[j] ?? '');
    };
    let [from, to] = [0, run.length];
    while (agrees(from - 1)) from--;
    while (agrees(to)) to++;
    return { left: run.left + from, right: run.right + from, length: to - from };
  }
}

function contains(span: Span, index: number): boolean {
  return index >= span.start && index < span.end;
}

function anchorPositions(items: readonly string[], isNoise: (item: string) => boolean): Map<string, number[]> {
  const positions = new Map<string, number[]>();
  items.forEach((item, index) => {
    const known = positions.get(item);
    if (known) known.push(index);
    else positions.set(item, [index]);
  });
  const tooMany = items.length < LONG_SEQUENCE ? Infinity : Math.floor(items.length / 100) + 1;
  return new Map([...positions].filter(([item, places]) => !isNoise(item) && places.length <= tooMany));
}

function splitAround(run: Run, { left, right }: Section): Section[] {
  const [leftEnd, rightEnd] = [run.left + run.length, run.right + run.length];
  return [
    { same: false, left: { start: left.start, end: run.left }, right: { start: right.start, end: run.right } },
    { same: true, left: { start: run.left, end: leftEnd }, right: { start: run.right, end: rightEnd } },
    { same: false, left: { start: leftEnd, end: left.end }, right: { start: rightEnd, end: right.end } },
  ];
}
