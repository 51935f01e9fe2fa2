// CPython's side of the benchmark. Its students' folders and its data files are laid out before the clock starts.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Transcript } from '../../course/index.ts';
import { execute, type Timing, timed } from './measure.ts';
import { checkedTranscript, examplesRunIn, type Setting, transcriptsOf } from './setting.ts';
import { type ClassPlan, type Student, writeClass } from './students.ts';

const RUN_TRANSCRIPTS = fileURLToPath(new URL('run_transcripts.py', import.meta.url));

/** A transcript, and a folder with its data files. */
type Run = [folder: string, transcript: string];

export function findPython(): { binary: string; version: string } {
  const script = 'import platform, sys; print(sys.executable); print(platform.python_version())';
  const answer = execFileSync(process.env.PYTHON ?? 'python3', ['-c', script], { encoding: 'utf8' });
  const [binary = '', version = ''] = answer.split(/\r?\n/);
  return { binary, version };
}

/** One process for each student, which runs all the transcripts. */
export function doctestByStudent(setting: Setting, plan: ClassPlan): Promise<Timing> {
  const transcripts = transcriptsOf(setting.modules);
  const passed = String(examplesRunIn(transcripts));
  return onAllCores(setting, plan, transcripts, async (student, runs) => {
    const report = await python(setting, student, student.folder, RUN_TRANSCRIPTS, ...runs.flat());
    assert.equal(report === passed, student.answer === 'right', `doctest's verdict on ${student.id}`);
  });
}

export function doctestOnce(setting: Setting): Promise<Timing> {
  return onAllCores(setting, { size: 1 }, [checkedTranscript(setting)], async (student, runs) => {
    for (const [folder, transcript] of runs) await python(setting, student, folder, '-m', 'doctest', transcript);
  });
}

async function onAllCores(
  setting: Setting,
  plan: ClassPlan,
  transcripts: Transcript[],
  mark: (student: Student, runs: Run[]) => Promise<void>,
): Promise<Timing> {
  const waiting = writeClass(setting, { ...plan, language: 'py' }).students.values();
  const cores = Array.from({ length: availableParallelism() }, () => transcripts.map((each) => runOf(each, setting)));
  const work = async (runs: Run[]) => {
    for (const student of waiting) await mark(student, runs);
  };
  return (await timed(() => Promise.all(cores.map(work)))).timing;
}

function runOf({ path, fixtures }: Transcript, { scratch }: Setting): Run {
  const folder = mkdtempSync(join(scratch, 'data-'));
  for (const [name, text] of fixtures) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return [folder, resolve(path)];
}

async function python(setting: Setting, student: Student, folder: string, ...args: string[]): Promise<string> {
  const variables = { PYTHONPATH: student.folder, PYTHONUTF8: '1', PYTHONDONTWRITEBYTECODE: '1' };
  return (await execute(setting.python, args, folder, variables)).stdout.trim();
}
