import type { CourseModule, Transcript } from '../course/index.ts';
import type { Machine, Program } from '../sandbox/index.ts';
import type { Options } from '../transcript/index.ts';

export interface RunOptions {
  /** From `-o` and `-f`. */
  doctest?: Options;
  /** From `--module`: each transcript first runs `from NAME import *`. */
  starImport?: string;
  /** The host's stack may end before Python's would, so running out of it is an `error`, not a `RecursionError`. */
  smallStack?: true;
}

/** One transcript to run against one student's code. */
export interface RunInputs {
  module: CourseModule;
  transcript: Transcript;
  program: Program;
  options: RunOptions;
  machine: Machine;
}
