import { chmodSync, existsSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const entryPoints = Object.entries({
  cli: 'harness/cli/main.ts',
  worker: 'harness/grading/worker.ts',
  index: 'harness/index.ts',
  python: 'harness/sandbox/docgrade-python/index.ts',
  vitest: 'harness/authoring/vitest-plugin.ts',
})
  .filter(([, file]) => existsSync(file))
  .map(([out, file]) => ({ out, in: file }));

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints,
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  packages: 'external',
  loader: { '.css': 'text' },
  logLevel: 'warning',
});
chmodSync('dist/cli.js', 0o755);
