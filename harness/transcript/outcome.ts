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
