import type { Language } from '../course/index.ts';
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
  /** TypeScript's remarks on the code that a failed exercise ran. They change no verdict. */
  diagnostics?: Diagnostic[];
}

export interface Diagnostic {
  file: string;
  line: number;
  message: string;
  /** The student's own line. */
  code: string;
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
  /** That of the solution that it ran. */
  language: Language;
  /** The solution modules that it imported, or tried to. */
  solutionModules: string[];
  /** A solution that it imports is missing or does not load. */
  unloadable: boolean;
  /** The example that spent the most steps. Python solutions count none. */
  heaviest?: { line: number; steps: number };
}

export interface ExampleResult extends Outcome {
  /** `Transcript.file`. */
  file: string;
  line: number;
  source: string;
  want: string;
  hidden: boolean;
}
