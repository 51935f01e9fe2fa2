import { existsSync } from 'node:fs';
import { dirname, extname, join, parse, resolve, sep } from 'node:path';
import { groupBy, InputError, suggestion } from '../support/index.ts';
import { isFile, isFolder } from '../support/node/index.ts';
import { entriesOf, readIfAllowed } from './disk.ts';
import { docstringsIn, readPython } from './docstrings/index.ts';
import { courseAround, doctestsFolder, isCourse, moduleNames, SOLUTIONS, solutionsFolder } from './layout.ts';
import { exercisesIn, readTranscripts } from './read-transcripts.ts';
import { askingFor, type Chosen, hiddenNamesakes, named, testing, withExercise } from './selection.ts';
import {
  commentedFilesUnder,
  courseHolding,
  hasExamples,
  isCode,
  isTranscriptText,
  type TranscriptFile,
  transcriptFile,
  transcriptsUnder,
} from './transcript-files.ts';

/** `tanks:fill_up`, `tanks/fill_up`, `exam.test:2_sum`. */
const EXERCISE_OF_TARGET = /^(.+)[:/\\]([^:/\\]+)$/;

export interface Scope {
  /** From `--course`; absolute. */
  course?: string;
  hidden: boolean;
  /** Whether doc comments run beside the transcripts. */
  docComments?: boolean;
  /** Where to look for those, if the user chose a folder of solutions. */
  solutions?: string;
}

/** The transcripts that the targets stand for, each once. No target means everything here. */
export async function resolveTargets(targets: string[], scope: Scope): Promise<Chosen[]> {
  const found: Chosen[][] = targets.length === 0 ? [everythingHere(scope)] : [];
  for (const target of targets) {
    const files = await resolveTarget(target, scope);
    if (files.length === 0) throw await notFound(target, scope);
    found.push(files);
  }
  const files = found.flat();
  if (files.length === 0) {
    throw new InputError(
      'no examples found here: no .test file, and no .txt, .rst, .md or .py file with a ">>>" line.',
    );
  }
  const chosen = scope.hidden ? [...files, ...hiddenNamesakes(files)] : files.filter((file) => !file.hidden);
  if (chosen.length === 0) throw new InputError('only hidden transcripts were found. Add --hidden to run them.');
  return [...groupBy(chosen, (file) => file.path).values()].map(merged);
}

function merged(copies: [Chosen, ...Chosen[]]): Chosen {
  const whole = copies.find((copy) => !copy.tags);
  return whole ?? { ...copies[0], tags: copies.flatMap((copy) => copy.tags ?? []) };
}

function everythingUnder(folder: string, { docComments, solutions }: Scope): TranscriptFile[] {
  const code = resolve(solutions ?? (isCourse(folder) ? solutionsFolder(folder) : folder));
  return [...transcriptsUnder(folder), ...(docComments ? commentedFilesUnder(code) : [])];
}

function everythingHere(scope: Scope): TranscriptFile[] {
  const here = everythingUnder(scope.course ?? process.cwd(), scope);
  const around = scope.course ?? courseAround('.');
  return here.length === 0 && around ? everythingUnder(around, scope) : here;
}

/** What `pick` takes from the files here, or else from those of the course around. */
function nearest(scope: Scope, pick: (files: TranscriptFile[]) => Chosen[]): Chosen[] {
  const here = pick(everythingHere(scope));
  return here.length > 0 ? here : pick(everythingHere({ ...scope, course: scope.course ?? courseAround('.') }));
}

async function resolveTarget(target: string, scope: Scope): Promise<Chosen[]> {
  const readings = [
    asFile,
    asSolution,
    asCourseModule,
    asFolder,
    asName,
    asGlob,
    asExerciseOfTarget,
    asFileName,
    asFunction,
  ];
  for (const reading of readings) {
    const files = await reading(target, scope);
    if (files.length > 0) return files;
  }
  return [];
}

function asFile(target: string, { course }: Scope): Chosen[] {
  const isExamples = existsSync(target) && !isFolder(target) && !isSolution(target, course);
  return isExamples ? [{ ...transcriptFile(resolve(target)), named: true }] : [];
}

/** A Python file is one if it has no examples, or if it answers a module of the course: its docstrings are a copy. */
export function isSolution(target: string, course?: string): boolean {
  if (!isCode(target) || !isFile(target)) return false;
  const file = transcriptFile(resolve(target));
  if (file.kind !== 'docstrings') return file.kind === 'comments';
  const owner = course ?? courseAround(file.home);
  const isAnswer = owner !== undefined && !courseHolding(file.path) && moduleNames(owner).includes(file.name);
  return isAnswer || !hasExamples(file);
}

/** The transcripts that test it: those of its own course or folder, or else those here, or else its doc comments. */
function asSolution(target: string, scope: Scope): Chosen[] {
  if (!isSolution(target, scope.course)) return [];
  const own = transcriptFile(resolve(target));
  const { name } = parse(target);
  const nearby = testing(name, transcriptsUnder(scope.course ?? courseAround(own.home) ?? own.home));
  const tests = nearby.length > 0 ? nearby : nearest({ ...scope, docComments: false }, (files) => testing(name, files));
  const wantsComments = own.kind === 'comments' && (scope.docComments || tests.length === 0);
  return wantsComments && hasExamples(own) ? [...tests, own] : tests;
}

function asFolder(target: string, scope: Scope): Chosen[] {
  return isFolder(target) ? everythingUnder(resolve(target), scope) : [];
}

/** The commonest target in a course, found without a look at the other modules. */
function asCourseModule(name: string, scope: Scope): Chosen[] {
  const course = scope.course ?? process.cwd();
  const isModule = !scope.docComments && moduleNames(course).includes(name);
  return isModule ? transcriptsUnder(join(doctestsFolder(course), name)) : [];
}

function asName(name: string, scope: Scope): Chosen[] {
  return /[\\/*]/.test(name) ? [] : nearest(scope, (files) => named(name, files));
}

async function asExerciseOfTarget(target: string, scope: Scope): Promise<Chosen[]> {
  const [, within, name] = EXERCISE_OF_TARGET.exec(target) ?? [];
  if (!within || !name) return [];
  const files = await resolveTarget(within, scope);
  const exercise = withExercise(files, name);
  return exercise.length > 0 ? exercise : askingFor(name, files);
}

/** The name of a transcript's or a solution's file, typed in another folder than its own. */
function asFileName(target: string, scope: Scope): Chosen[] {
  if (existsSync(target) || extname(target) === '') return [];
  const ending = sep + join(target);
  const transcripts = nearest(scope, (files) => files.filter(({ path }) => path.endsWith(ending)));
  const { dir, name } = parse(target);
  if (transcripts.length > 0 || !isCode(target) || (dir !== '' && dir !== SOLUTIONS)) return transcripts;
  return nearest(scope, (files) => testing(name, files));
}

function asFunction(name: string, scope: Scope): Chosen[] {
  return nearest(scope, (files) => askingFor(name, files));
}

async function asGlob(target: string, scope: Scope): Promise<Chosen[]> {
  if (!/[*?[{]/.test(target)) return [];
  const { default: glob } = await import('fast-glob');
  const options = {
    onlyFiles: false,
    suppressErrors: true,
    followSymbolicLinks: false,
    ignore: ['**/node_modules/**'],
  };
  const matches = (await glob(target.replaceAll(sep, '/'), options)).sort().map((match) => resolve(match));
  return matches.flatMap((path) => {
    if (isFolder(path)) return asFolder(path, scope);
    const file = transcriptFile(path);
    if (file.kind === 'comments') return scope.docComments && hasExamples(file) ? [file] : [];
    // A pattern such as `doctests/tanks/*` must not make exercises of the module's statement or its Python files.
    if (file.kind === 'docstrings' && /\.py$/i.test(target)) return hasExamples(file) ? [file] : [];
    if (file.kind === 'docstrings' || (file.module && extname(path) === '.md')) {
      return transcriptsUnder(dirname(path)).filter((other) => other.path === path);
    }
    return extname(path) === '.test' || isTranscriptText(path, readIfAllowed(path) ?? '') ? [file] : [];
  });
}

async function notFound(target: string, scope: Scope): Promise<InputError> {
  const refusal = (problem: string) => new InputError(problem, { file: target || '""' });
  if (isSolution(target, scope.course)) {
    const file = transcriptFile(resolve(target));
    // Python that cannot be read may be hiding its examples, and is refused with its line.
    if (file.kind === 'docstrings') docstringsIn(readPython(file.path, target), target);
    const own = `its own ${file.kind === 'comments' ? 'doc comments' : 'docstrings'} have no examples`;
    const help = `If a transcript lacks its import line, name it with --module ${parse(target).name}.`;
    return refusal(`no transcript imports it, and ${own}. ${help}`);
  }
  if (existsSync(target)) return refusal('no transcripts found in it.');
  const published = (files: TranscriptFile[]) => files.filter((file) => !file.hidden);
  const [, within, exercise = ''] = EXERCISE_OF_TARGET.exec(target) ?? [];
  const holders = within && !isFolder(within) ? published(await resolveTarget(within, scope)) : [];
  if (holders.length > 0) {
    for (const file of holders) if (file.kind === 'docstrings') readTranscripts(file);
    const known = new Set(holders.flatMap(exercisesIn));
    return refusal(`no such exercise or tag.${suggestion(exercise, known) || ` It has ${[...known].join(', ')}.`}`);
  }
  const { dir, base } = parse(target);
  const files = dir ? [] : published(everythingHere({ ...scope, course: scope.course ?? courseAround('.') }));
  const names = files.flatMap((file) => [file.module ?? [], exercisesIn(file)]);
  const near = suggestion(base, [...names.flat(), ...entriesOf(dir || '.').map(({ name }) => name)]);
  return refusal(`no such transcript, folder, module, exercise, tag or function.${near}`);
}
