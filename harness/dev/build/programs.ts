import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import type { Bundle } from '../../support/node/index.ts';
import { licencesOf } from './licences.ts';

export const FOR_NODE: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20.19',
  sourcemap: true,
  sourcesContent: false,
  logLevel: 'warning',
};

const ENTRIES: Record<Bundle | 'compiler', string> = {
  check: 'harness/cli/check-main.ts',
  command: 'harness/cli/main.ts',
  compiler: 'harness/grading/diagnostics/worker.ts',
};

/** Large, and seldom needed. */
const UNBUNDLED = ['chokidar', 'esbuild', 'fast-glob', 'ts-morph'];

const BANNER = `'use strict';
const bundleUrl = require('node:url').pathToFileURL(__filename).href;
const resolvePackage = require.resolve;`;

/** oxc looks for its native library from its own folder, wherever its JavaScript has been moved. */
const keepNativeLibraries: Plugin = {
  name: 'keep native libraries',
  setup(bundler) {
    bundler.onLoad({ filter: /node_modules[\\/]oxc-/ }, ({ path }) => {
      const name = path.includes('oxc-parser') ? 'oxc-parser' : 'oxc-transform';
      return { contents: readFileSync(path, 'utf8').replaceAll('import.meta.url', `resolvePackage('${name}')`) };
    });
  },
};

/** The functions that we use of the libraries that are slow to load, and that many runs never call. */
const DEFERRED: Record<string, string[]> = {
  'oxc-parser': ['parseSync'],
  'oxc-transform': ['transformSync'],
  'node:crypto': ['createHash', 'randomInt'],
};

const deferLibraries: Plugin = {
  name: 'defer libraries',
  setup(bundler) {
    const filter = new RegExp(`^(${Object.keys(DEFERRED).join('|')})$`);
    bundler.onResolve({ filter }, ({ path, kind }) =>
      kind === 'import-statement' ? { path, namespace: 'deferred' } : undefined,
    );
    bundler.onLoad({ filter, namespace: 'deferred' }, ({ path }) => {
      const deferred = (name: string) => `export const ${name} = (...args) => require('${path}').${name}(...args);`;
      return { contents: DEFERRED[path]?.map(deferred).join('\n'), resolveDir: '.' };
    });
  },
};

/** Each program is one file, because loading and compiling modules would be most of a student's wait. */
export async function bundlePrograms(): Promise<void> {
  const { metafile } = await build({
    ...FOR_NODE,
    entryPoints: ENTRIES,
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
    external: UNBUNDLED,
    mainFields: ['module', 'main'],
    minify: true,
    metafile: true,
    plugins: [keepNativeLibraries, deferLibraries],
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: BANNER },
  });
  writeFileSync('dist/licences.txt', licencesOf(Object.keys(metafile.inputs)));
}

/** Runs each program once. A run that fails only saves less, and the tests say why it failed. */
export function saveCodeCaches(): void {
  const out = mkdtempSync(join(tmpdir(), 'docgrade-'));
  const env = { ...process.env, DOCGRADE_DEBUG: '' };
  for (const args of [
    ['check', 'stocks'],
    ['grade', 'fixtures/sample-class', '--only', 'tanks', '--no-types', '--jobs', '1', '--out', out],
  ]) {
    spawnSync(process.execPath, ['--import', 'tsx', 'harness/dev/build/save-code-cache.ts', ...args], {
      env,
      stdio: 'ignore',
    });
  }
  rmSync(out, { recursive: true });
}
