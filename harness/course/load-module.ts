import { basename, join } from 'node:path';
import { isPythonModule } from '../python/index.ts';
import { groupBy, InputError } from '../support/index.ts';
import { isFile, isFolder, readText } from '../support/node/index.ts';
import { assembleModule, exerciseNames } from './assemble-module.ts';
import { shownPath } from './disk.ts';
import { fixturesFor, readFixtures, readNeighbours } from './fixtures.ts';
import type { Grading } from './grading-schema.ts';
import { findHelpers, NO_HELPERS } from './helpers.ts';
import { importedNames } from './imports.ts';
import { doctestsFolder, fixturesFolder, GRADING_FILE, moduleNames } from './layout.ts';
import type { CourseModule, Language } from './model.ts';
import { exercisesIn, type ParsedTranscript, readTranscripts } from './read-transcripts.ts';
import { isCourseSolution, solutionFile, solutionSources } from './solution-sources.ts';
import { type TranscriptFile, transcriptsUnder } from './transcript-files.ts';

export interface Setting {
  /** The folder of the transcripts. */
  home: string;
  solutionFolders: string[];
  /** A course at hand. It lends its fixtures to loose transcripts that test one of its modules. */
  course?: string;
  /** From `--module`. */
  module?: string;
  /** From `--language`. */
  language?: Language[];
}

/** The module of a course whose folder is `home`, with only these of its transcripts. */
export async function loadModule(files: TranscriptFile[], course: string, setting: Setting): Promise<CourseModule> {
  refuseStrayGrading(course);
  const { home, module } = setting;
  const name = basename(home);
  const transcripts = files.flatMap((file) => readTranscripts(file, module));
  const fixtures = fixturesFolder(course, name);
  const code = transcripts.map(({ text }) => text).join('');
  const isSolution = (imported: string) => imported === module || isCourseSolution(imported, course);
  const hasSolution = module !== undefined || solutionFile(name, setting.solutionFolders) !== undefined;
  return assembleModule({
    name,
    transcripts,
    readFixtures: (hidden) =>
      isFolder(fixtures)
        ? fixturesFor(hidden, fixtures, readFixtures)
        : fixturesFor(hidden, home, (folder) => readNeighbours(folder, code)),
    grading: await readGrading(home, transcripts),
    courseModules: moduleNames(course),
    ...findHelpers(transcripts, { home, isSolution, hasSolution }),
  });
}

/** Transcripts that share a folder but are in no module's folder: a module for each solution that they test. */
export async function loadLoose(files: TranscriptFile[], setting: Setting): Promise<CourseModule[]> {
  const { home, solutionFolders, course } = setting;
  const areComments = files.some(({ kind }) => kind === 'comments');
  const read = files.flatMap((file) => readTranscripts(file, setting.module));
  const grading = areComments ? {} : await readGrading(home, read);
  const languages = setting.language ?? grading.languages;
  const owner = files[0]?.course;
  const isWritten = (name: string) => solutionFile(name, solutionFolders, owner ? undefined : languages) !== undefined;
  const isSolution = (name: string) =>
    name === setting.module || (owner ? isCourseSolution(name, owner) : isWritten(name));

  const byName = groupBy(read, ({ name }) => name);
  const moduleOf = ({ name, docstring }: ParsedTranscript) =>
    docstring?.module ?? setting.module ?? moduleTestedBy(byName.get(name) ?? [], home, isWritten);
  return [...groupBy(read, moduleOf)].map(([name, transcripts]) => {
    const sources = solutionSources([name, ...importedNames(transcripts)], solutionFolders, languages);
    const code = [...transcripts.map(({ text }) => text), ...sources.values()].join('\n');
    const lent = (hidden: boolean) => (course ? fixturesFor(hidden, fixturesFolder(course, name), readFixtures) : []);
    const own = (hidden: boolean) => fixturesFor(hidden, home, (folder) => readNeighbours(folder, code));
    // Outside a course, a Python file beside a transcript is more likely a student's work than a helper.
    const mayHaveHelpers = owner !== undefined || (!areComments && transcripts.every(({ docstring }) => docstring));
    const helperSetting = {
      home,
      isSolution: (other: string) => other === name || isSolution(other),
      hasSolution: true,
    };
    return assembleModule({
      name,
      transcripts,
      readFixtures: (hidden) => new Map([...lent(hidden), ...own(hidden)]),
      grading,
      courseModules: course ? moduleNames(course) : [],
      ...(mayHaveHelpers ? findHelpers(transcripts, helperSetting) : NO_HELPERS),
    });
  });
}

/** For a published transcript and its hidden namesake. */
function moduleTestedBy(transcripts: ParsedTranscript[], home: string, isWritten: (name: string) => boolean): string {
  const imported = importedNames(transcripts);
  const unwritten = imported.filter((name) => !isPythonModule(name));
  const notAHelper = unwritten.find((name) => !isFile(join(home, `${name}.py`)));
  return imported.find(isWritten) ?? notAHelper ?? unwritten[0] ?? basename(home);
}

/** The `grading.json` of a folder of transcripts, of which these have been read. */
async function readGrading(home: string, transcripts: ParsedTranscript[]): Promise<Grading> {
  const path = join(home, GRADING_FILE);
  if (!isFile(path)) return {};
  // Loaded late: without a grading.json there is no need to pay for its libraries.
  const { parseGrading } = await import('./grading-file.ts');
  const loaded = new Set(transcripts.map((transcript) => transcript.path));
  const others = transcriptsUnder(home).filter((file) => !loaded.has(shownPath(file.path)));
  const names = new Set(exerciseNames(transcripts));
  return parseGrading(readText(path, shownPath(path)), shownPath(path), {
    has: (name) => names.has(name) || others.some((file) => exercisesIn(file).includes(name)),
    published: [...names, ...others.filter((file) => !file.hidden).map((file) => file.name)],
  });
}

/** One that is meant for the whole course would apply to nothing, and the marks would silently be others. */
function refuseStrayGrading(course: string): void {
  const path = join(doctestsFolder(course), GRADING_FILE);
  if (!isFile(path) || transcriptsUnder(course).some((file) => file.module === undefined)) return;
  throw new InputError("it applies to no transcript here. Put one in each module's folder.", { file: shownPath(path) });
}
