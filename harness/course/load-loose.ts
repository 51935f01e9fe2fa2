import { basename } from 'node:path';
import { isPythonModule } from '../python/index.ts';
import { groupBy } from '../support/index.ts';
import { assembleModule } from './assemble-module.ts';
import { fixturesFor, readFixtures, readNeighbours } from './fixtures.ts';
import { fixturesFolder, moduleNames } from './layout.ts';
import type { CourseModule } from './model.ts';
import { readGrading } from './read-grading.ts';
import { type ParsedTranscript, readTranscript } from './read-transcripts.ts';
import { importedNames, solutionFile, solutionSources } from './solution-sources.ts';
import type { TranscriptFile } from './transcript-files.ts';

export interface LooseSetting {
  /** The folder of the transcripts. */
  home: string;
  solutionFolders: string[];
  /** A course at hand. It lends its fixtures to transcripts that test one of its modules. */
  course?: string;
  /** From `--module`. */
  module?: string;
}

/** Transcripts that share a folder but are in no module's folder: a module for each solution that they test. */
export async function loadLoose(files: TranscriptFile[], setting: LooseSetting): Promise<CourseModule[]> {
  const { home, solutionFolders, course } = setting;
  const courseModules = course ? moduleNames(course) : [];
  const read = files.map(readTranscript);
  const grading = await readGrading(home, read);
  const exercises = [...groupBy(read, (transcript) => transcript.name).values()];
  return [...groupBy(exercises, (twins) => moduleTestedBy(twins, setting))].map(([name, members]) => {
    const transcripts = members.flat();
    const sources = solutionSources([name, ...importedNames(transcripts)], solutionFolders);
    const code = [...transcripts.map(({ text }) => text), ...sources.values()].join('\n');
    const lent = (hidden: boolean) => (course ? fixturesFor(hidden, fixturesFolder(course, name), readFixtures) : []);
    const own = (hidden: boolean) => fixturesFor(hidden, home, (folder) => readNeighbours(folder, code));
    return assembleModule({
      name,
      transcripts,
      readFixtures: (hidden) => new Map([...lent(hidden), ...own(hidden)]),
      grading,
      courseModules,
    });
  });
}

function moduleTestedBy(transcripts: ParsedTranscript[], { home, solutionFolders, module }: LooseSetting): string {
  const imported = importedNames(transcripts);
  const written = imported.find((name) => solutionFile(name, solutionFolders));
  return module ?? written ?? imported.find((name) => !isPythonModule(name)) ?? basename(home);
}
