import type { CourseExample, CourseModule } from '../course/index.ts';

const MOST_OVERRUNS = 3;

/** Counts each exercise's overruns, to skip the examples that are no longer worth their time. */
export class Overruns {
  constructor(
    private readonly credit: CourseModule['credit'],
    private readonly counts = new Map<string, number>(),
    /** The exercises that one overrun has failed, whatever follows. */
    private readonly settled = new Set<string>(),
  ) {}

  copy(): Overruns {
    return new Overruns(this.credit, new Map(this.counts), new Set(this.settled));
  }

  /** An untagged example prepares the next tagged one, and is charged to it. */
  charge(examples: CourseExample[], index: number): void {
    const counted = examples.slice(index).find(({ countsFor }) => countsFor.length > 0);
    for (const name of counted?.countsFor ?? []) {
      this.counts.set(name, (this.counts.get(name) ?? 0) + 1);
      if (counted === examples[index] && this.credit === 'all-or-nothing') this.settled.add(name);
    }
  }

  excuse(examples: CourseExample[], index: number): boolean {
    const example = examples[index];
    if (this.counts.size === 0 || !example) return false;
    const isSpent = (name: string) => (this.counts.get(name) ?? 0) >= MOST_OVERRUNS;
    const isOver = (name: string) => this.settled.has(name) || isSpent(name);
    // An example that is untagged, or expects no output, may set up any exercise after it.
    const { countsFor, want } = example;
    if (countsFor.length > 0 && countsFor.every(want === '' ? isSpent : isOver)) return true;
    return examples.every((later, at) => at < index || later.countsFor.every(isOver));
  }
}
