import type { Outcome, Verdict } from '../transcript/index.ts';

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
