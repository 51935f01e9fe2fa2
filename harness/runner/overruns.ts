import type { CourseExample } from '../course/index.ts';

const MOST_OVERRUNS = 3;

/** Counts each exercise's overruns. After three, the rest of its examples are not worth their time. */
export class Overruns {
  constructor(private readonly counts = new Map<string, number>()) {}

  copy(): Overruns {
    return new Overruns(new Map(this.counts));
  }

  /** An untagged example prepares the next tagged one, and is charged to it. */
  charge(examples: CourseExample[], index: number): void {
    const counted = examples.slice(index).find(({ countsFor }) => countsFor.length > 0);
    for (const name of counted?.countsFor ?? []) this.counts.set(name, (this.counts.get(name) ?? 0) + 1);
  }

  /** An untagged example runs as long as any exercise after it may need it. */
  excuse(examples: CourseExample[], index: number): boolean {
    if (this.counts.size === 0) return false;
    const own = examples[index]?.countsFor ?? [];
    const served = own.length > 0 ? own : examples.slice(index).flatMap(({ countsFor }) => countsFor);
    return served.every((name) => (this.counts.get(name) ?? 0) >= MOST_OVERRUNS);
  }
}
