import type { Options } from '../transcript/example.ts';
import type { Outcome } from './results.ts';

export interface RunOptions {
  /** From `-o` and `-f`. */
  doctest?: Options;
  /** From `--module`: each transcript first runs `from NAME import *`. */
  starImport?: string;
  /** The host's stack may end before Python's would, so running out of it is an `error`, not a `RecursionError`. */
  smallStack?: true;
}

/** What running one transcript gave, before any marking. */
export interface TranscriptRun {
  /** One for each example. `skipped` is `+SKIP`, or not reached: after an `error`, three overruns or FAIL_FAST. */
  outcomes: Outcome[];
  notes: string[];
  /** The solution modules that the transcript imported, or tried to. */
  solutionModules: string[];
  /** A solution that it imports was missing, did not parse, or threw or overran while loading. */
  unloadable: boolean;
}
