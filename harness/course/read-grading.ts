import { join } from 'node:path';
import { InputError } from '../support/index.ts';
import { isFile, readText } from '../support/node/index.ts';
import { exerciseNames } from './assemble-module.ts';
import { shownPath } from './disk.ts';
import type { Grading } from './grading-schema.ts';
import { doctestsFolder, GRADING_FILE } from './layout.ts';
import type { ParsedTranscript } from './read-transcripts.ts';
import { holdsExercise, transcriptsUnder } from './transcript-files.ts';

/** The `grading.json` of a folder of transcripts, of which these have been read. */
export async function readGrading(home: string, transcripts: ParsedTranscript[]): Promise<Grading> {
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

/** One that is meant for the whole course would apply to nothing, and the marks would silently be others. */
export function refuseStrayGrading(course: string): void {
  const path = join(doctestsFolder(course), GRADING_FILE);
  if (!isFile(path) || transcriptsUnder(course).some((file) => file.module === undefined)) return;
  throw new InputError("it applies to no transcript here. Put one in each module's folder.", { file: shownPath(path) });
}
