import { chmodSync, copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';
import glob from 'fast-glob';
import { IMAGE_FILE, makeImage, serializeImage } from '../../sandbox/index.ts';
import { bundlePrograms, FOR_NODE, saveCodeCaches } from './programs.ts';
import { quickjsBinary } from './quickjs.ts';

async function buildModules(): Promise<void> {
  const esm = { ...FOR_NODE, outdir: 'dist', format: 'esm', packages: 'external' } as const;
  const api = { index: 'harness/index.ts', vitest: 'harness/api/vitest-plugin.ts' };
  const standalone = {
    cli: 'harness/cli/bin.ts',
    worker: 'harness/pool/worker-start.ts',
    relay: 'harness/pool/relay.ts',
    python: 'harness/student-lib/index.ts',
  };
  await Promise.all([build({ ...esm, entryPoints: api, splitting: true }), build({ ...esm, entryPoints: standalone })]);
  chmodSync('dist/cli.js', 0o755);
}

async function buildImage(): Promise<void> {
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
  writeFileSync('dist/quickjs.wasm', await quickjsBinary());
  const image = await makeImage(guest.outputFiles.map(({ text }) => text).join(''));
  writeFileSync(`dist/${IMAGE_FILE}`, serializeImage(image));
}

/** Style sheets and scripts that are shipped as they are. */
function copyAssets(): void {
  mkdirSync('dist/assets');
  for (const path of glob.sync('harness/**/*.{css,js,py}', { ignore: ['harness/dev', '**/golden', '**/fixtures'] })) {
    copyFileSync(path, `dist/assets/${basename(path)}`);
  }
}

rmSync('dist', { recursive: true, force: true });
await buildModules();
copyAssets();
await Promise.all([buildImage(), bundlePrograms()]);
saveCodeCaches();
