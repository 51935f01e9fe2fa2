#!/usr/bin/env node
if (typeof process.getBuiltinModule === 'function') {
  const { launch } = await import('./launch.ts');
  launch();
} else {
  process.stderr.write(`docgrade: this needs Node 20.19, 22.12 or later, not ${process.version}.\n`);
  process.exitCode = 2;
}
