import type { CourseModule, Transcript } from '../../course/model.ts';
import type { Machine } from '../../sandbox/machine.ts';
import type { Program } from '../../sandbox/program.ts';
import type { RunOptions } from '../run.ts';

/** One transcript to run against one student's code. */
export interface Assignment {
  module: CourseModule;
  transcript: Transcript;
  program: Program;
  options: RunOptions;
  machine: Machine;
}
