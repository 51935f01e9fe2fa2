#!/usr/bin/env node
import { launch } from '../support/node/index.ts';

if (typeof process.getBuiltinModule === 'function') {
  launch(process.argv[2] === 'check' ? 'check' : 'command');
} else {
  process.stderr.write(`docgrade: this needs Node 20.19, 22.12 or later, not ${process.version}.\n`);
  process.exitCode = 2;
}
