import type { CourseModule, Exercise, Transcript } from '../course/model.ts';
import { groupBy } from '../group-by.ts';
import type { TranscriptRun } from './run.ts';

/** The smallest piece of work, and the most that a crash can cost: a transcript with its hidden twin. */
export interface Part {
  module: CourseModule;
  transcripts: Transcript[];
  /** Those that its examples count for. */
  exercises: Exercise[];
}

export interface PartResult {
  /** One for each transcript. */
  runs: TranscriptRun[];
  breaches: Breach[];
}

/** A rule that an exercise's solution does not keep. */
export interface Breach {
  exercise: string;
  sentence: string;
  /** The function that the rule is about was not found, which may be the course's fault. */
  unchecked: boolean;
}

export function partsOf(module: CourseModule): Part[] {
  const exercises = new Map(module.exercises.map((exercise) => [exercise.name, exercise]));
  return Array.from(groupBy(module.transcripts, ({ name }) => name).values(), (transcripts) => {
    const names = new Set(transcripts.flatMap(({ examples }) => examples.flatMap(({ countsFor }) => countsFor)));
    return { module, transcripts, exercises: [...names].flatMap((name) => exercises.get(name) ?? []) };
  });
}

/** Stands in for a part that could not be run at all. */
export function lostPart({ transcripts }: Part, problem: string): PartResult {
  const runs = transcripts.map(({ examples }): TranscriptRun => {
    const outcomes = examples.map((_, index) =>
      index === 0 ? { verdict: 'error' as const, got: '', problem } : { verdict: 'skipped' as const, got: '' },
    );
    return { outcomes, notes: [], solutionModules: [], unloadable: false };
  });
  return { runs, breaches: [] };
}
