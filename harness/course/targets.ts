import { existsSync } from 'node:fs';
import { extname, join, parse, resolve, sep } from 'node:path';
import { groupBy } from '../group-by.ts';
import { InputError } from '../input-error.ts';
import { SOLUTION_EXTENSIONS } from '../sandbox/solutions.ts';
import { entriesOf, isFolder, readIfAllowed } from './disk.ts';
import { courseAround, doctestsFolder, HIDDEN, moduleNames } from './layout.ts';
import { readTranscript } from './read-transcripts.ts';
import { importedNames } from './solution-sources.ts';
import { suggestion } from './suggest.ts';
import { hasPrompt, holdsExercise, type TranscriptFile, transcriptFile, transcriptsUnder } from './transcript-files.ts';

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
    if (files.length === 0) throw notFound(target, scope);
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
  for (const reading of [asFile, asCourseModule, asFolder, asName, asGlob, asExerciseOfTarget]) {
    const files = await reading(target, scope);
    if (files.length > 0) return files;
  }
  return [];
}

function asFile(target: string, scope: Scope): Chosen[] {
  if (!existsSync(target) || isFolder(target)) return [];
  // A solution stands for the transcripts that test it.
  const isSolution = SOLUTION_EXTENSIONS.includes(extname(target)) && !hasPrompt(readIfAllowed(target) ?? '');
  return isSolution ? asName(parse(target).name, scope) : [transcriptFile(resolve(target))];
}

function asFolder(target: string): Chosen[] {
  return transcriptsUnder(resolve(target));
}

/** The commonest target in a course, found without a look at the other modules. */
function asCourseModule(name: string, scope: Scope): Chosen[] {
  const course = scope.course ?? process.cwd();
  return moduleNames(course).includes(name) ? transcriptsUnder(join(doctestsFolder(course), name)) : [];
}

/** A module, an exercise or a tag: here, or else in the course around. */
function asName(name: string, scope: Scope): Chosen[] {
  if (/[\\/*]/.test(name)) return [];
  const among = (files: TranscriptFile[]) => {
    const module = files.filter((file) => file.module === name);
    if (module.length > 0) return module;
    const exercise = withExercise(files, name);
    return exercise.length > 0 ? exercise : files.filter((file) => looselyTests(file, name));
  };
  const here = among(everythingHere(scope));
  return here.length > 0 ? here : among(everythingHere({ ...scope, course: scope.course ?? courseAround('.') }));
}

function withExercise(files: TranscriptFile[], name: string): Chosen[] {
  return files
    .filter((file) => holdsExercise(file, name))
    .map((file) => (file.name === name ? file : { ...file, tags: [name] }));
}

function looselyTests(file: TranscriptFile, module: string): boolean {
  if (file.module !== undefined || !readIfAllowed(file.path)?.includes(module)) return false;
  return importedNames([readTranscript(file)]).includes(module);
}

/** `tanks:fill_up`, `tanks/fill_up`, `exam.test:2_sum`. */
async function asExerciseOfTarget(target: string, scope: Scope): Promise<Chosen[]> {
  const [, within, name] = /^(.+)[:/]([^:/\\]+)$/.exec(target) ?? [];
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

function notFound(target: string, scope: Scope): InputError {
  if (existsSync(target)) return new InputError('no transcripts found for it.', { file: target });
  const { dir, base } = parse(target);
  const names = dir ? [] : everythingHere(scope).flatMap((file) => (file.hidden ? [] : [file.module ?? [], file.name]));
  const near = suggestion(base, [...names.flat(), ...entriesOf(dir || '.').map(({ name }) => name)]);
  return new InputError(`no such transcript, folder, module, exercise or tag.${near}`, { file: target });
}
