import { chmodSync, copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { type BuildOptions, build } from 'esbuild';
import { IMAGE_FILE, serializeImage } from '../sandbox/image.ts';
import { makeImage } from '../sandbox/make-image.ts';
import { bundleCommand } from './bundle-command.ts';

const entryPoints = Object.entries({
  worker: 'harness/grading/worker.ts',
  relay: 'harness/grading/pool/relay.ts',
  index: 'harness/index.ts',
  python: 'harness/sandbox/docgrade-python/index.ts',
  vitest: 'harness/authoring/vitest-plugin.ts',
}).map(([out, file]) => ({ out, in: file }));

const forNode: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  loader: { '.css': 'text' },
  logLevel: 'warning',
};

rmSync('dist', { recursive: true, force: true });
await build({ ...forNode, entryPoints, outdir: 'dist', splitting: true, format: 'esm', packages: 'external' });
await build({ ...forNode, entryPoints: ['harness/cli/bin.ts'], outfile: 'dist/cli.js', format: 'esm' });
chmodSync('dist/cli.js', 0o755);

const guest = await build({
  entryPoints: ['harness/bridge/guest/main.ts'],
  bundle: true,
  write: false,
  format: 'iife',
  target: 'es2023',
  minifyWhitespace: true,
  minifySyntax: true,
  banner: { js: '"use strict";' },
});
// The image holds addresses inside this very binary, so the two travel together.
copyFileSync(createRequire(import.meta.url).resolve('@jitl/quickjs-wasmfile-release-sync/wasm'), 'dist/quickjs.wasm');
writeFileSync(
  `dist/${IMAGE_FILE}`,
  serializeImage(await makeImage(guest.outputFiles.map(({ text }) => text).join(''))),
);
await bundleCommand(forNode);
