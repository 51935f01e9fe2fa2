import type { MarkedStudent } from '../grading/class/student.ts';
import type { ExampleResult } from '../grading/results.ts';

/** A student with this mark in the one exercise of one module. */
export function studentWith(
  mark: number | null,
  more: Partial<MarkedStudent> = {},
  examples: ExampleResult[] = [],
): MarkedStudent {
  const verdict = mark === null ? 'error' : mark === 10 ? 'pass' : 'fail';
  const exercise = { module: 'm', name: 'f', verdict, weight: 1, score: (mark ?? 0) / 10, examples, brokenRules: [] };
  const assessment = { mark, modules: [{ name: 'm', weight: 1, mark }], exercises: [exercise], transcripts: [] };
  return { id: '12', name: 'Ada', mark, assessment, notes: [], missing: [], sources: [], ...more };
}
