// The entry of a bundle for `check` alone: a student waits for every module that is loaded.
import * as check from './check-command.ts';
import { runProgram } from './program.ts';

void runProgram({ check });
