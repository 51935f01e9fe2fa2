// The entry of a bundle for `check` and for workers alone: a student waits for every module that is loaded.
import { parentPort } from 'node:worker_threads';
import { serveAsWorker } from '../pool/index.ts';
import * as check from './check-command.ts';
import { runProgram } from './program.ts';

void (parentPort ? serveAsWorker(parentPort) : runProgram({ check }));
