// Runs the command once, and saves the bytecode of all that it used.
import { writeFileSync } from 'node:fs';
import v8 from 'node:v8';
import { codeCacheFile, launch } from '../../support/node/index.ts';

// V8 accepts bytecode only under the flags with which it was saved, and it is loaded before any is set.
v8.setFlagsFromString = () => {};

const bundle = process.argv[2] === 'check' ? 'check' : 'command';
const script = launch(bundle);
if (script) process.on('exit', () => writeFileSync(codeCacheFile(bundle), script.createCachedData()));
