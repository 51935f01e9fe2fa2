// The entry of the bundle that holds every command.
import * as audit from './audit-command.ts';
import * as check from './check-command.ts';
import * as emit from './emit-command.ts';
import * as grade from './grade-command.ts';
import { runProgram } from './program.ts';
import * as starter from './starter-command.ts';

void runProgram({ check, grade, emit, starter, audit });
