import type { CourseModule, Exercise, Language, Transcript } from '../course/index.ts';
import { groupBy } from '../support/index.ts';
import type { Outcome } from '../transcript/index.ts';
import type { SeenCall } from './required-calls.ts';

/** The smallest piece of work, and the most that a crash can cost: a transcript with the hidden one of its name. */
export interface TranscriptGroup {
  module: CourseModule;
  transcripts: Transcript[];
  /** Those that its examples count for. */
  exercises: Exercise[];
}

export interface GroupResult {
  /** One for each transcript. */
  runs: TranscriptRun[];
  language?: Language;
}

export function groupsOf(module: CourseModule): TranscriptGroup[] {
  const exercises = new Map(module.exercises.map((exercise) => [exercise.name, exercise]));
  return Array.from(groupBy(module.transcripts, ({ name }) => name).values(), (transcripts) => {
    const names = new Set(transcripts.flatMap(({ examples }) => examples.flatMap(({ countsFor }) => countsFor)));
    return { module, transcripts, exercises: [...names].flatMap((name) => exercises.get(name) ?? []) };
  });
}

/** Stands in for a group that could not be run at all. */
export function lostGroup({ transcripts }: TranscriptGroup, problem: string): GroupResult {
  const runs = transcripts.map(({ examples }): TranscriptRun => {
    const outcomes = examples.map((_, index) =>
      index === 0 ? { verdict: 'error' as const, got: '', problem } : { verdict: 'skipped' as const, got: '' },
    );
    return { outcomes, notes: [], solutionModules: [], unloadable: false };
  });
  return { runs };
}

/** What running one transcript gave, before any marking. */
export interface TranscriptRun {
  /** One for each example. `skipped` is `+SKIP`, or not reached: after an `error`, an overrun or FAIL_FAST. */
  outcomes: Outcome[];
  notes: string[];
  /** The solution modules that the transcript imported, or tried to. */
  solutionModules: string[];
  /** A solution that it imports was missing, did not parse, or threw or overran while loading. */
  unloadable: boolean;
  /** The example that spent the most steps. */
  heaviest?: { line: number; steps: number };
  calls?: SeenCall[];
}
