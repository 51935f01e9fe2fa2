import { execFile } from 'node:child_process';
import { copyFile, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';

export interface DoctestRun {
  /** The command of the CPython to use. */
  python: string;
  transcript: string;
  /** The files that its folder starts with. */
  fixtures: string[];
  /** The folder of the Python modules that it imports. */
  modules?: string;
}

const HANG_MS = 120_000;

/** Runs a transcript under `python3 -m doctest` in a temporary folder. Returns what went wrong, if anything did. */
export async function runDoctest(run: DoctestRun): Promise<string | undefined> {
  // Only the verbose report tells a file that passes from one with nothing to run.
  const verbose = await doctest(run, ['-v']);
  if (verbose.passed) return /^Trying:$/m.test(verbose.output) ? undefined : 'It has no examples.';
  const plain = await doctest(run, []);
  return plain.passed ? verbose.output : plain.output;
}

async function doctest(run: DoctestRun, flags: string[]): Promise<{ passed: boolean; output: string }> {
  const cwd = await mkdtemp(join(tmpdir(), 'docgrade-oracle-'));
  const env = {
    ...process.env,
    PYTHONPATH: run.modules && resolve(run.modules),
    PYTHONUTF8: '1',
    PYTHONDONTWRITEBYTECODE: '1',
  };
  const args = ['-m', 'doctest', ...flags, resolve(run.transcript)];
  try {
    for (const fixture of run.fixtures) await copyFile(fixture, join(cwd, basename(fixture)));
    return await new Promise((done) => {
      execFile(run.python, args, { cwd, env, timeout: HANG_MS, maxBuffer: Infinity }, (error, stdout) => {
        done({ passed: error === null, output: stdout || (error?.message ?? '') });
      });
    });
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
}
