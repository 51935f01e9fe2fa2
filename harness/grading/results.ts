import type { LimitName } from '../sandbox/limits.ts';

/** `error` is our fault or the course's, never the student's: it leaves the mark empty. */
export type Verdict = 'pass' | 'fail' | 'error';

/** One student's work, marked. Every report is made from this. */
export interface Assessment {
  /** From 0 to 10 with two decimals; null where any exercise is `error`. */
  mark: number | null;
  modules: ModuleResult[];
  exercises: ExerciseResult[];
  /** Every example that was run, counted or not, in order. */
  transcripts: TranscriptResult[];
}

export interface ModuleResult {
  name: string;
  weight: number;
  mark: number | null;
}

export interface ExerciseResult {
  module: string;
  name: string;
  verdict: Verdict;
  weight: number;
  /** From 0 to 1. */
  score: number;
  /** Those that count for it, hidden ones included: the same objects as in `Assessment.transcripts`. */
  examples: ExampleResult[];
  /** A sentence for each rule of `grading.json` that the solution breaks. Safe to show to the student. */
  brokenRules: string[];
}

export interface TranscriptResult {
  module: string;
  /** `Transcript.path`. */
  path: string;
  hidden: boolean;
  /** One for each of `Transcript.examples`. */
  examples: ExampleResult[];
  /** Remarks that change no verdict, such as output at import. As secret as the transcript. */
  notes: string[];
}

export interface ExampleResult extends Outcome {
  /** `Transcript.file`. */
  file: string;
  line: number;
  source: string;
  want: string;
  hidden: boolean;
}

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
