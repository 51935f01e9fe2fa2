import type { LimitName } from '../support/index.ts';

/** `error` is our fault or the course's, never the student's: it leaves the mark empty. */
export type Verdict = 'pass' | 'fail' | 'error';

/** What running one example gave. */
export interface Outcome {
  verdict: Verdict | 'skipped';
  /** The output, in the reading nearest to `want`. After an exception or an overrun it ends with `traceback`. */
  got: string;
  /** `Traceback (most recent call last):`, the solution's frames, and the exception. */
  traceback?: string;
  /** With the verdict `error`: what docgrade could not run, as a sentence that names the construct. */
  problem?: string;
  /** The limit that ended the example. */
  limit?: LimitName;
  /** What the solution wrote with `console.error`, kept for failures only. */
  stderr?: string;
  /** Where the solution crashed. */
  crash?: CrashSite;
  /** The first place where compared values differ: `['gB'][0]: expected 40.9, got 40.8`. */
  difference?: string;
  hint?: string;
  /** The line of the earlier example whose failure explains this one. */
  causedBy?: number;
}

export interface CrashSite {
  file: string;
  line: number;
  /** The student's own lines around it. */
  excerpt: { line: number; text: string }[];
}

/**
 * Of an example's outcomes as two versions of Python, the one to keep. A refusal outranks a failure, since the
 * transcript may be right on the version that we could not run. Of two failures, it is the one that says more about
 * the solution, and else the first.
 */
export function betterOutcome(first: Outcome, second: Outcome): Outcome {
  return rankOf(second) > rankOf(first) ? second : first;
}

function rankOf({ verdict, traceback, causedBy }: Outcome): number {
  if (verdict === 'fail') return causedBy ? 1 : traceback ? 2 : 3;
  return { skipped: 0, error: 4, pass: 5 }[verdict];
}
