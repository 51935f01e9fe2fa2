import { basename } from 'node:path';
import { isFolder } from '../support/node/index.ts';
import { assembleModule } from './assemble-module.ts';
import { fixturesFor, readFixtures, readNeighbours } from './fixtures.ts';
import { fixturesFolder, moduleNames } from './layout.ts';
import type { CourseModule } from './model.ts';
import { readGrading, refuseStrayGrading } from './read-grading.ts';
import { readTranscript } from './read-transcripts.ts';
import type { TranscriptFile } from './transcript-files.ts';

/** The module of a course whose folder is `home`, with only these of its transcripts. */
export async function loadModule(course: string, home: string, files: TranscriptFile[]): Promise<CourseModule> {
  refuseStrayGrading(course);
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
