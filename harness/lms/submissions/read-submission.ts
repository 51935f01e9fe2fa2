import { posix } from 'node:path';
import { type CourseModule, languageOf } from '../../course/index.ts';
import type { MarkedStudent, Note, SourceText } from '../../grading/index.ts';
import type { SolutionFiles } from '../../sandbox/index.ts';
import { groupBy, InputError, listOf } from '../../support/index.ts';
import { type Choice, chooseFiles, isAllowed, isBlank } from './choose-files.ts';
import { folderEntries } from './download.ts';
import { intendedNames, languageOfFile } from './entry.ts';
import type { Submission } from './layouts.ts';
import { type ArchiveLimits, DEFAULT_ARCHIVE_LIMITS, type Delivery, Refusal, unpack } from './unpack.ts';
import { type WantedModule, wantedModules } from './wanted-modules.ts';

export interface Expectations {
  wanted: WantedModule[];
  courseModules: string[];
  /** The modules of which each student does only one. */
  shifts: string[];
  limits: ArchiveLimits;
}

/** A file that the instructor chose for a student, and where they said so. */
export interface FilePick {
  path: string;
  /** Those that the file may be for. Absent if the instructor did not say. */
  modules?: string[];
  place: { file: string; line: number };
}

/** A submission, ready to be run. */
export interface Work extends Pick<MarkedStudent, 'notes' | 'missing' | 'sources'> {
  solutions: SolutionFiles;
  /** Those whose file we cannot be sure of. What needs them gets no mark, rather than a guess or a 0. */
  inDoubt: WantedModule[];
  /** The shifts that are not this student's. */
  otherShifts: string[];
}

type Choices = Map<WantedModule, Choice>;

export function expectationsOf(modules: CourseModule[], limits: ArchiveLimits, shifts: string[] = []): Expectations {
  return { wanted: wantedModules(modules), courseModules: modules[0]?.courseModules ?? [], shifts, limits };
}

/** One student's folder, with the files chosen as they are for a class. */
export async function readSubmissionFolder(folder: string, modules: CourseModule[]): Promise<Work> {
  return readSubmission({ entries: folderEntries(folder) }, expectationsOf(modules, DEFAULT_ARCHIVE_LIMITS));
}

/** Throws only for a pick that names none of the student's files. */
export async function readSubmission(
  { entries, onlineText }: Pick<Submission, 'entries' | 'onlineText'>,
  { wanted, courseModules, shifts, limits }: Expectations,
  picks: FilePick[] = [],
): Promise<Work> {
  let delivery: Delivery;
  try {
    delivery = await unpack(
      entries,
      limits,
      wanted.some(({ languages }) => languages.includes('python')),
    );
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...noWork(), inDoubt: wanted, notes: [{ text: `Refused: ${error.message}.`, flag: 'refused' }] };
  }
  const choices = chooseFiles(delivery.sources, wanted, courseModules);
  const picked = applyPicks(choices, picks, delivery.sources, courseModules);
  const own = shiftsHandedIn(choices, picked, shifts);
  const otherShifts = shifts.filter((shift) => !(own.length > 0 ? own : shifts.slice(0, 1)).includes(shift));
  const isNeeded = ({ neededBy }: WantedModule) => neededBy.some((name) => !otherShifts.includes(name));
  const needed = new Map([...choices].filter(([module]) => isNeeded(module)));

  const work = { ...assemble(delivery, needed, onlineText ?? false), otherShifts };
  if (own.length > 1) {
    work.notes.push({ text: `Only one of ${listOf(own)} should have been handed in.`, flag: 'several modules' });
    work.inDoubt.push(...wanted.filter(({ neededBy }) => neededBy.every((name) => own.includes(name))));
  }
  if (work.missing.length > 0) {
    const couldBe = ({ name, neededBy }: WantedModule) =>
      work.missing.includes(name) || (own.length === 0 && neededBy.every((other) => otherShifts.includes(other)));
    const unused = work.sources.filter(({ module }) => module === undefined).map(({ path }) => path);
    work.notes.push(missingNote(wanted.filter(couldBe), [...unused, ...delivery.others]));
  }
  return work;
}

function noWork(): Work {
  const solutions: SolutionFiles = { kind: 'files', files: new Map(), modules: new Map() };
  return { solutions, inDoubt: [], notes: [], missing: [], sources: [], otherShifts: [] };
}

/** Puts the instructor's choices in the place of ours, and gives the modules that they were for. */
function applyPicks(
  choices: Choices,
  picks: FilePick[],
  sources: SourceText[],
  courseModules: string[],
): WantedModule[] {
  const picked: WantedModule[] = [];
  for (const pick of picks) {
    const file = fileNamedBy(pick, sources);
    const possible = [...choices.keys()].filter(
      (module) => isAllowed(file, module) && (pick.modules?.some((name) => module.neededBy.includes(name)) ?? true),
    );
    const fitting = [...chooseFiles([file], possible, courseModules)].filter(([, { kind }]) => kind === 'found');
    const [module, rival] = fitting.length > 0 ? fitting.map(([fit]) => fit) : possible;
    if (!module || rival) {
      throw new InputError(`it is not clear which module ${file.path} is for. Name an exercise too.`, pick.place);
    }
    const earlier = choices.get(module);
    if (picked.includes(module) && earlier?.kind === 'found' && earlier.file !== file) {
      throw new InputError(`an earlier line chose ${earlier.file.path} for ${module.name}`, pick.place);
    }
    const setAside = sources.filter((other) => other !== file && intendedNames(other.path).includes(module.name));
    const notes = [{ text: `Graded ${file.path} as the module ${module.name}, as the instructor chose.` }];
    choices.set(module, { kind: 'found', file, setAside, notes });
    picked.push(module);
  }
  return picked;
}

/** By its whole path, or else by its end, or else by its name in the download, with the platform's prefix. */
function fileNamedBy({ path: typed, place }: FilePick, sources: SourceText[]): SourceText {
  const asked = posix.normalize(typed.replaceAll('\\', '/')).normalize('NFC');
  const tests = [
    (path: string) => path === asked,
    (path: string) => `/${path.toLowerCase()}`.endsWith(`/${asked.toLowerCase()}`),
    (path: string) =>
      asked.endsWith(path) && /(_assignsubmission_file_?[/_]|_\d+_)$/.test(asked.slice(0, -path.length)),
  ];
  const matches = tests.map((test) => sources.filter(({ path }) => test(path))).find(({ length }) => length > 0);
  if (matches?.[0] && matches.length === 1) return matches[0];
  const paths = listOf(
    (matches ?? sources).map(({ path }) => `"${path}"`),
    10,
  );
  const problem = matches ? `"${typed}" could be ${paths}` : `this student has no file "${typed}"`;
  throw new InputError(`${problem}.${matches || !paths ? '' : ` Their code is in ${paths}.`}`, place);
}

/** Those with the best claim: the instructor's pick, else work, else a blank starter. A handout has one of each. */
function shiftsHandedIn(choices: Choices, picked: WantedModule[], shifts: string[]): string[] {
  const shiftsWith = (test: (choice: Choice, module: WantedModule) => boolean) =>
    shifts.filter((shift) =>
      [...choices].some(
        ([module, choice]) =>
          (module.name === shift || module.neededBy.every((name) => name === shift)) && test(choice, module),
      ),
    );
  const claims = [
    shiftsWith((_, module) => picked.includes(module)),
    shiftsWith((choice) => choice.kind === 'unclear' || (choice.kind === 'found' && !isBlank(choice.file))),
    shiftsWith((choice) => choice.kind === 'found').slice(0, 1),
  ];
  return claims.find(({ length }) => length > 0) ?? [];
}

function assemble(delivery: Delivery, choices: Choices, hasOnlineText: boolean): Work {
  const work = noWork();
  const { files, modules } = work.solutions;
  const others = new Set(delivery.sources);
  const mayBeElsewhere = hasOnlineText || delivery.unopened.length > 0;
  let isElsewhere = false;
  for (const why of delivery.unopened) work.notes.push({ text: `Not opened: ${why}.`, flag: 'unopened archive' });
  for (const file of delivery.sources) files.set(runnablePath(file), file.text);
  for (const [name, file] of helpersByIntendedName(delivery)) modules.set(name, runnablePath(file));

  for (const [module, choice] of choices) {
    modules.delete(module.name);
    if (choice.kind === 'unclear') {
      const paths = listOf(choice.candidates.map(({ path }) => path));
      work.notes.push({ text: `Several files that differ could be ${module.name}: ${paths}.`, flag: 'several files' });
      work.inDoubt.push(module);
    } else if (mayBeElsewhere && (choice.kind === 'missing' || isBlank(choice.file))) {
      work.inDoubt.push(module);
      isElsewhere = true;
    } else if (choice.kind === 'missing') {
      work.missing.push(module.name);
    } else {
      for (const file of choice.setAside) files.delete(runnablePath(file));
      files.set(runnablePath(choice.file), choice.file.text);
      modules.set(module.name, runnablePath(choice.file));
      work.notes.push(...choice.notes);
      work.sources.push({ ...choice.file, module: module.neededBy[0] });
      others.delete(choice.file);
    }
  }
  if (hasOnlineText && isElsewhere) {
    work.notes.push({ text: 'Handed in as online text, which docgrade does not run.', flag: 'online text' });
  }
  work.sources.push(...others);
  return work;
}

/** The runner knows Python by its extension, which `tanks.py.txt` lacks. */
function runnablePath(file: SourceText): string {
  const isMisnamed = languageOfFile(file) === 'python' && languageOf(file.path) !== 'python';
  return isMisnamed ? file.path.replace(/(\.py)?(\.txt)?$/i, '.py') : file.path;
}

/** Canvas renames a file handed in again to `helpers-1.ts`. To the student's other files it is still `./helpers`. */
function helpersByIntendedName({ sources }: Delivery): [string, SourceText][] {
  const byName = groupBy(sources, ({ path }) => intendedNames(path)[1]);
  return [...byName].flatMap(([name, same]) => (name !== undefined && same.length === 1 ? [[name, same[0]]] : []));
}

function missingNote(modules: WantedModule[], paths: string[]): Note {
  const instead = paths.length > 0 ? ` The submission has ${listOf(paths)}.` : '';
  const files = modules.map(({ name, languages }) =>
    languages.map((language) => `${name}.${language === 'python' ? 'py' : 'ts'}`).join(' or '),
  );
  return { text: `Nothing was delivered as ${listOf(files)}.${instead}`, flag: 'missing file' };
}
