import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import { COMMAND_BUNDLE } from '../cli/launch.ts';
import { licencesOf } from './licences.ts';

/** `check` does not load these, so they stay out of its way. */
const UNBUNDLED = ['chokidar', 'cli-progress', 'fast-glob', 'fflate', 'papaparse', 'ts-morph', 'yauzl'];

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

/** One file with its bytecode, because loading and compiling modules would be most of a student's wait. */
export async function bundleCommand(common: BuildOptions): Promise<void> {
  const { metafile } = await build({
    ...common,
    entryPoints: ['harness/cli/main.ts'],
    outfile: COMMAND_BUNDLE,
    format: 'cjs',
    external: UNBUNDLED,
    mainFields: ['module', 'main'],
    minify: true,
    metafile: true,
    plugins: [keepNativeLibraries],
    supported: { 'dynamic-import': false },
    define: { 'import.meta.url': 'bundleUrl' },
    banner: { js: BANNER },
  });
  writeFileSync('dist/licences.txt', licencesOf(Object.keys(metafile.inputs)));
  const warmUp = ['harness/tools/save-code-cache.ts', 'check', 'stocks'];
  spawnSync(process.execPath, ['--import', 'tsx', ...warmUp], { stdio: ['ignore', 'ignore', 'inherit'] });
}
