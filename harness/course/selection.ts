// Picks among files of examples by a name. What a target may mean is in targets.ts.
import { join } from 'node:path';
import { isBuiltinName } from '../python/index.ts';
import { groupBy } from '../support/index.ts';
import { orElse, readIfAllowed } from './disk.ts';
import { GRADING_FILE, HIDDEN } from './layout.ts';
import { exercisesIn, modulesImportedBy, readTranscripts } from './read-transcripts.ts';
import { type TranscriptFile, transcriptsUnder } from './transcript-files.ts';

export interface Chosen extends TranscriptFile {
  /** When only some of its exercises were asked for. */
  tags?: string[];
  /** Whether a target gave its path. */
  named?: boolean;
}

/** A module, an exercise or a tag. */
export function named(name: string, files: TranscriptFile[]): Chosen[] {
  const inCode = files.filter((file) => file.kind !== 'transcript' && file.name === name);
  const module = files.filter((file) => file.module === name);
  if (module.length > 0) return [...module, ...inCode.filter(({ kind }) => kind === 'comments')];
  const loose = files.filter((file) => file.module === undefined && modulesImportedBy(file).includes(name));
  return [...withExercise(files, name), ...inCode, ...loose];
}

export function withExercise(files: TranscriptFile[], name: string): Chosen[] {
  return files
    .filter((file) => exercisesIn(file).includes(name))
    .map((file) => (file.kind === 'transcript' && file.name === name ? file : { ...file, tags: [name] }));
}

/** The files that test the solution of this name. */
export function testing(solution: string, files: TranscriptFile[]): Chosen[] {
  const namesakes = named(solution, files);
  return namesakes.length > 0 ? namesakes : files.filter((file) => modulesImportedBy(file).includes(solution));
}

/** The exercises that are about a function, by `grading.json` or by their names, or else those that call it. */
export function askingFor(name: string, files: TranscriptFile[]): Chosen[] {
  if (!/^[\p{ID_Continue}$]+$/u.test(name)) return [];
  const asking = files.flatMap((file) => {
    const rules = exerciseRulesOf(file.home);
    return exercisesIn(file)
      .filter((exercise) => `${rules[exercise]?.function ?? exercise}`.split('.').includes(name))
      .flatMap((exercise) => withExercise([file], exercise));
  });
  if (asking.length > 0 || isBuiltinName(name)) return asking;
  return files.flatMap((file) => exercisesCalling(name, file).flatMap((exercise) => withExercise([file], exercise)));
}

/** Unvalidated: a fault in the file is reported when its module is loaded. */
function exerciseRulesOf(home: string): Record<string, { function?: unknown } | undefined> {
  try {
    return JSON.parse(readIfAllowed(join(home, GRADING_FILE)) ?? '{}').exercises ?? {};
  } catch {
    return {};
  }
}

function exercisesCalling(name: string, file: TranscriptFile): string[] {
  const calls = (source: string) => source.match(/(?<!def )(?<!\p{ID_Continue})\p{ID_Continue}+(?=\s*\()/gu);
  const exercises = orElse([], () => readTranscripts(file)).flatMap(({ examples }) =>
    // A call with no tag sets up the next example that has one.
    examples.flatMap(({ source }, index) =>
      calls(source)?.includes(name)
        ? (examples.find((next, at) => at >= index && next.countsFor.length > 0)?.countsFor ?? [])
        : [],
    ),
  );
  return [...new Set(exercises)];
}

/** The hidden files that add examples to the exercises of these. */
export function hiddenNamesakes(files: Chosen[]): Chosen[] {
  const published = files.filter(({ kind }) => kind !== 'comments');
  return [...groupBy(published, (file) => file.home)].flatMap(([home, chosen]) =>
    transcriptsUnder(chosen[0].module === undefined ? join(home, HIDDEN) : home)
      .filter((file) => file.hidden)
      .flatMap((hidden) =>
        chosen.flatMap((file): Chosen[] => {
          if (file.name === hidden.name) return [{ ...hidden, tags: file.tags }];
          if (file.kind === 'transcript' && hidden.kind === 'transcript') return [];
          return (file.tags ?? exercisesIn(file)).flatMap((name) => withExercise([hidden], name));
        }),
      ),
  );
}
