import { existsSync } from 'node:fs';
import { dirname, extname, join, parse, resolve, sep } from 'node:path';
import { SOLUTION_EXTENSIONS } from '../sandbox/index.ts';
import { groupBy, InputError, suggestion } from '../support/index.ts';
import { isFile, isFolder } from '../support/node/index.ts';
import { entriesOf, readIfAllowed } from './disk.ts';
import { courseAround, doctestsFolder, HIDDEN, moduleNames } from './layout.ts';
import { importedNames } from './solution-sources.ts';
import {
  exercisesIn,
  hasPrompt,
  holdsExercise,
  type TranscriptFile,
  transcriptFile,
  transcriptsUnder,
} from './transcript-files.ts';

/** `tanks:fill_up`, `tanks/fill_up`, `exam.test:2_sum`. */
const EXERCISE_OF_TARGET = /^(.+)[:/\\]([^:/\\]+)$/;

export interface Chosen extends TranscriptFile {
  /** When only some of its exercises were asked for. */
  tags?: string[];
}

interface Scope {
  /** From `--course`; absolute. */
  course?: string;
  hidden: boolean;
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
    throw new InputError('no examples found here: no .test file, and no .txt, .rst or .md file with a ">>>" line.');
  }
  const chosen = scope.hidden ? [...files, ...hiddenTwins(files)] : files.filter((file) => !file.hidden);
  if (chosen.length === 0) throw new InputError('only hidden transcripts were found. Add --hidden to run them.');
  return [...groupBy(chosen, (file) => file.path).values()].map(merged);
}

function merged(copies: [Chosen, ...Chosen[]]): Chosen {
  const whole = copies.find((copy) => !copy.tags);
  return whole ?? { ...copies[0], tags: copies.flatMap((copy) => copy.tags ?? []) };
}

function hiddenTwins(files: Chosen[]): Chosen[] {
  return [...groupBy(files, (file) => file.home)].flatMap(([home, chosen]) =>
    transcriptsUnder(chosen[0].module === undefined ? join(home, HIDDEN) : home)
      .filter((file) => file.hidden)
      .flatMap((twin) => chosen.filter(({ name }) => name === twin.name).map(({ tags }) => ({ ...twin, tags }))),
  );
}

function everythingHere({ course }: Scope): TranscriptFile[] {
  const here = transcriptsUnder(course ?? process.cwd());
  const around = course ?? courseAround('.');
  return here.length === 0 && around ? transcriptsUnder(around) : here;
}

async function resolveTarget(target: string, scope: Scope): Promise<Chosen[]> {
  for (const reading of [asFile, asSolution, asCourseModule, asFolder, asName, asGlob, asExerciseOfTarget]) {
    const files = await reading(target, scope);
    if (files.length > 0) return files;
  }
  return [];
}

function asFile(target: string): Chosen[] {
  return existsSync(target) && !isFolder(target) && !isSolution(target) ? [transcriptFile(resolve(target))] : [];
}

/** A `.py` file counts, so that the report can say what is wrong with it. */
export function isSolution(target: string): boolean {
  const isCode = [...SOLUTION_EXTENSIONS, '.py'].includes(extname(target)) && isFile(target);
  return isCode && !hasPrompt(readIfAllowed(target) ?? '');
}

/** The transcripts that test it: those of its own course or folder, or else those here. */
function asSolution(target: string, scope: Scope): Chosen[] {
  if (!isSolution(target)) return [];
  const folder = dirname(resolve(target));
  const { name } = parse(target);
  const nearby = named(name, transcriptsUnder(scope.course ?? courseAround(folder) ?? folder));
  return nearby.length > 0 ? nearby : asName(name, scope);
}

function asFolder(target: string): Chosen[] {
  return isFolder(target) ? transcriptsUnder(resolve(target)) : [];
}

/** The commonest target in a course, found without a look at the other modules. */
function asCourseModule(name: string, scope: Scope): Chosen[] {
  const course = scope.course ?? process.cwd();
  return moduleNames(course).includes(name) ? transcriptsUnder(join(doctestsFolder(course), name)) : [];
}

/** A module, an exercise or a tag: here, or else in the course around. */
function asName(name: string, scope: Scope): Chosen[] {
  if (/[\\/*]/.test(name)) return [];
  const here = named(name, everythingHere(scope));
  return here.length > 0 ? here : named(name, everythingHere({ ...scope, course: scope.course ?? courseAround('.') }));
}

function named(name: string, files: TranscriptFile[]): Chosen[] {
  const module = files.filter((file) => file.module === name);
  if (module.length > 0) return module;
  const exercise = withExercise(files, name);
  const loose = files.filter((file) => looselyTests(file, name));
  return [...exercise, ...loose];
}

function withExercise(files: TranscriptFile[], name: string): Chosen[] {
  return files
    .filter((file) => holdsExercise(file, name))
    .map((file) => (file.name === name ? file : { ...file, tags: [name] }));
}

function looselyTests(file: TranscriptFile, module: string): boolean {
  return file.module === undefined && importedNames([{ text: readIfAllowed(file.path) ?? '' }]).includes(module);
}

async function asExerciseOfTarget(target: string, scope: Scope): Promise<Chosen[]> {
  const [, within, name] = EXERCISE_OF_TARGET.exec(target) ?? [];
  return within && name ? withExercise(await resolveTarget(within, scope), name) : [];
}

async function asGlob(target: string): Promise<Chosen[]> {
  if (!/[*?[{]/.test(target)) return [];
  const { default: glob } = await import('fast-glob');
  const options = {
    onlyFiles: false,
    suppressErrors: true,
    followSymbolicLinks: false,
    ignore: ['**/node_modules/**'],
  };
  return (await glob(target.replaceAll(sep, '/'), options)).sort().flatMap((match) => {
    if (isFolder(match)) return asFolder(match);
    const isTranscript = extname(match) === '.test' || hasPrompt(readIfAllowed(match) ?? '');
    return isTranscript ? [transcriptFile(resolve(match))] : [];
  });
}

async function notFound(target: string, scope: Scope): Promise<InputError> {
  const refusal = (problem: string) => new InputError(problem, { file: target || '""' });
  if (isSolution(target)) {
    return refusal(
      `no transcript imports it. If one lacks its import line, name it with --module ${parse(target).name}.`,
    );
  }
  if (existsSync(target)) return refusal('no transcripts found in it.');
  const published = (files: TranscriptFile[]) => files.filter((file) => !file.hidden);
  const [, within, exercise = ''] = EXERCISE_OF_TARGET.exec(target) ?? [];
  const holders = within && !isFolder(within) ? published(await resolveTarget(within, scope)) : [];
  if (holders.length > 0) {
    const known = new Set(holders.flatMap(exercisesIn));
    return refusal(`no such exercise or tag.${suggestion(exercise, known) || ` It has ${[...known].join(', ')}.`}`);
  }
  const { dir, base } = parse(target);
  const names = dir ? [] : published(everythingHere(scope)).flatMap((file) => [file.module ?? [], exercisesIn(file)]);
  const near = suggestion(base, [...names.flat(), ...entriesOf(dir || '.').map(({ name }) => name)]);
  return refusal(`no such transcript, folder, module, exercise or tag.${near}`);
}
