import { execFileSync, execSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { CourseModule, Transcript } from '../../course/index.ts';

/** One build of docgrade, and the course that it runs. */
export interface Setting {
  /** The file of the command. */
  cli: string;
  course: string;
  modules: CourseModule[];
  /** The folder of the course's solutions in Python. */
  pythonAnswers: string;
  /** A folder that is removed at the end. */
  scratch: string;
  /** The binary itself, not a shim. */
  python: string;
}

/** The commit that today's build is measured against. */
export const RELEASE = 'ff65c7b';
/** The module of the exam, and the exercise of it that a student checks in the cold start. */
export const EXAM = { module: 'tanks', exercise: 'fill_up' };

/** Builds the release from the repository's history, and gives its folder. */
export function buildRelease(repository: string, scratch: string): string {
  const folder = join(scratch, 'release');
  mkdirSync(folder);
  const archive = execFileSync('git', ['archive', RELEASE], { cwd: repository, maxBuffer: Number.POSITIVE_INFINITY });
  execFileSync('tar', ['-x'], { cwd: folder, input: archive });
  execSync('npm ci', { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
  return folder;
}

export function examOf(setting: Setting): Setting {
  return { ...setting, modules: setting.modules.filter(({ name }) => name === EXAM.module) };
}

export function transcriptsOf(modules: CourseModule[]): Transcript[] {
  return modules.flatMap(({ transcripts }) => transcripts);
}

export function examplesRunIn(transcripts: Transcript[]): number {
  return transcripts.flatMap(({ examples }) => examples).filter(({ options }) => !options.SKIP).length;
}

export function checkedTranscript(setting: Setting): Transcript {
  const found = transcriptsOf(examOf(setting).modules).find(({ name, hidden }) => name === EXAM.exercise && !hidden);
  if (!found) throw new Error(`the course has no ${EXAM.module}/${EXAM.exercise}`);
  return found;
}
