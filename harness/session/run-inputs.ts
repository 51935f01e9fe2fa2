import type { CourseModule, Transcript } from '../course/index.ts';
import type { PythonVersion } from '../python/index.ts';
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

export interface TranscriptInputs {
  module: CourseModule;
  transcript: Transcript;
  options: RunOptions;
  /** The CPython that the interpreter stands for, if not the first. */
  pythonVersion?: PythonVersion;
}

/** One transcript to run against one student's code in the sandbox. */
export interface RunInputs extends TranscriptInputs {
  program: Program;
  machine: Machine;
}
