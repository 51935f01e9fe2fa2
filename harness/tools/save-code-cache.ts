// Runs the command once, and saves the bytecode of all that it used.
import { writeFileSync } from 'node:fs';
import v8 from 'node:v8';
import { CODE_CACHE, launch } from '../cli/launch.ts';

// V8 accepts bytecode only under the flags with which it was saved, and it is loaded before any is set.
v8.setFlagsFromString = () => {};

const script = launch();
process.on('exit', () => writeFileSync(CODE_CACHE, script.createCachedData()));
