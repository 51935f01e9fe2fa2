import { basename, join } from 'node:path';
import { readText } from '../decode-text.ts';
import { assembleModule, exerciseNames } from './assemble-module.ts';
import { isFile, isFolder, shownPath } from './disk.ts';
import { fixturesFor, readFixtures, readNeighbours } from './fixtures.ts';
import type { Grading } from './grading-schema.ts';
import { fixturesFolder, GRADING_FILE, moduleNames } from './layout.ts';
import type { CourseModule } from './model.ts';
import { type ParsedTranscript, readTranscript } from './read-transcripts.ts';
import { holdsExercise, type TranscriptFile, transcriptsUnder } from './transcript-files.ts';

/** The module of a course whose folder is `home`, with only these of its transcripts. */
export async function loadModule(course: string, home: string, files: TranscriptFile[]): Promise<CourseModule> {
  const name = basename(home);
  const transcripts = files.map(readTranscript);
  const fixtures = fixturesFolder(course, name);
  const code = transcripts.map(({ text }) => text).join('');
  return assembleModule({
    name,
    transcripts,
    readFixtures: (hidden) =>
      isFolder(fixtures)
        ? fixturesFor(hidden, fixtures, readFixtures)
        : fixturesFor(hidden, home, (folder) => readNeighbours(folder, code)),
    grading: await readGrading(home, transcripts),
    courseModules: moduleNames(course),
  });
}

async function readGrading(home: string, transcripts: ParsedTranscript[]): Promise<Grading> {
  const path = join(home, GRADING_FILE);
  if (!isFile(path)) return {};
  // Loaded late: without a grading.json there is no need to pay for its libraries.
  const { parseGrading } = await import('./grading-file.ts');
  const loaded = new Set(transcripts.map((transcript) => transcript.path));
  const others = transcriptsUnder(home).filter((file) => !loaded.has(shownPath(file.path)));
  const names = new Set(exerciseNames(transcripts));
  return parseGrading(readText(path, shownPath(path)), shownPath(path), {
    has: (name) => names.has(name) || others.some((file) => holdsExercise(file, name)),
    published: [...names, ...others.filter((file) => !file.hidden).map((file) => file.name)],
  });
}
