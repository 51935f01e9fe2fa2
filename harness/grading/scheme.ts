import type { CourseModule, Exercise, Transcript } from '../course/index.ts';
import { groupsOf, type TranscriptGroup } from '../runner/index.ts';
import type { RunOptions } from '../session/index.ts';
import { groupBy } from '../support/index.ts';
import { casesOf } from './cases.ts';

/** What counts for what in a module. It is worked out once, and is the same for every student. */
export interface Scheme {
  module: CourseModule;
  groups: TranscriptGroup[];
  exercises: ExerciseScheme[];
}

export interface ExerciseScheme {
  exercise: Exercise;
  counted: Place[];
  /** With proportional credit, what earns a share each. */
  cases: Place[][];
}

/** Where an example is: indexes into the groups, their transcripts and their examples. */
export interface Place {
  group: number;
  transcript: number;
  example: number;
  /** By `+SKIP`, so that it neither earns nor costs. */
  excused: boolean;
}

export function schemeOf(module: CourseModule, options: RunOptions): Scheme {
  const groups = groupsOf(module);
  const entries = groups.flatMap(({ transcripts }, group) =>
    transcripts.flatMap((transcript, index) => entriesOf(transcript, { group, transcript: index }, module, options)),
  );
  const byExercise = groupBy(entries, ({ name }) => name);
  const exercises = module.exercises.map((exercise) => {
    const own = byExercise.get(exercise.name) ?? [];
    const inCases = own.filter(({ inCase, place }) => inCase && !place.excused);
    const cases = Array.from(groupBy(inCases, ({ inCase }) => inCase).values(), (group) =>
      group.map(({ place }) => place),
    );
    return { exercise, counted: own.map(({ place }) => place), cases };
  });
  return { module, groups, exercises };
}

/** One for each example and exercise that it counts for. */
function entriesOf(
  transcript: Transcript,
  at: Pick<Place, 'group' | 'transcript'>,
  module: CourseModule,
  options: RunOptions,
) {
  const cases = module.credit === 'proportional' ? casesOf(transcript, module, options.starImport) : [];
  const caseAt = new Map(cases.flatMap((members) => members.map((index) => [index, members])));
  return transcript.examples.flatMap(({ countsFor, options: own }, example) => {
    const place: Place = { ...at, example, excused: own.SKIP ?? options.doctest?.SKIP ?? false };
    return [...new Set(countsFor)].map((name) => ({ name, place, inCase: caseAt.get(example) }));
  });
}
