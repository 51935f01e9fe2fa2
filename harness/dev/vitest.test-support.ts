import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_ROOT, readerOf, startNode, tempFolder, writeFiles } from './docgrade.test-support.ts';

const VITEST = join(PROJECT_ROOT, 'node_modules/vitest/vitest.mjs');
const ONE_WORKER = ['--no-isolate', '--maxWorkers=1', '--pool=threads'];

/** A user's project, with docgrade and Vitest linked into it. */
export function userProject(files) {
  const folder = tempFolder({ 'package.json': '{ "type": "module" }', ...files });
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(PROJECT_ROOT, join(folder, 'node_modules/docgrade'), 'junction');
  for (const name of ['vitest', 'vite', '@types']) {
    symlinkSync(join(PROJECT_ROOT, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
  }
  return folder;
}

/** Runs real Vitest, and gives its tests by full name. */
export function runVitest(folder, ...args) {
  const outputFile = join(tempFolder(), 'report.json');
  const flags = ['--reporter=json', `--outputFile=${outputFile}`, ...ONE_WORKER, '--includeTaskLocation'];
  const { status } = spawnSync(process.execPath, [VITEST, 'run', ...flags, ...args], { cwd: folder });
  const { testResults } = JSON.parse(readFileSync(outputFile, 'utf8'));
  return { code: status, ...outcomeOf(testResults) };
}

/** Shares a run between tests. It happens in the first that asks, since temporary folders need a running test. */
export function once(run) {
  const results = [];
  return () => {
    results[0] ??= run();
    return results[0];
  };
}

/** Of these files of Vitest's JSON report. */
export function outcomeOf(files) {
  const tests = files.flatMap(({ assertionResults }) => assertionResults);
  const named = (wanted) => tests.filter(({ status }) => status === wanted).map(({ fullName }) => fullName);
  return { files, tests, passed: named('passed'), failed: named('failed') };
}

/** What a strict `tsc` says of the project's `tests/` folder. */
export function typeErrors(folder) {
  const compilerOptions = { strict: true, module: 'nodenext', noEmit: true, skipLibCheck: true, types: [] };
  writeFiles(folder, { 'tsconfig.json': JSON.stringify({ compilerOptions, include: ['tests'] }) });
  const tsc = join(PROJECT_ROOT, 'node_modules/typescript/bin/tsc');
  const { stdout, stderr } = spawnSync(process.execPath, [tsc], { cwd: folder, encoding: 'utf8' });
  return stdout + stderr;
}

/** Starts Vitest's watch mode, and gives a function that waits for the output of its next run. */
export function watchVitest(folder, ...args) {
  const read = readerOf(startNode(folder, VITEST, '--watch', '--reporter=verbose', ...ONE_WORKER, ...args).stdout);
  return () => read(/(Waiting|Watching) for file changes/);
}
