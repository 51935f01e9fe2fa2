#!/usr/bin/env node
import { warmUp } from '../grading/pool/thread.ts';

// The sandbox's thread boots while this one loads the rest of the command and reads the course.
if (process.argv[2] === 'check') warmUp();
const { runProgram } = await import('./program.ts');
await runProgram();
