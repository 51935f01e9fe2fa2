import type { CourseModule, Exercise, Transcript } from '../course/model.ts';
import { groupBy } from '../group-by.ts';
import { type Part, partsOf } from './parts.ts';
import type { RunOptions } from './run.ts';

/** What counts for what in a module. It is worked out once, and is the same for every student. */
export interface Scheme {
  module: CourseModule;
  parts: Part[];
  exercises: ExerciseScheme[];
}

export interface ExerciseScheme {
  exercise: Exercise;
  counted: Place[];
  /** With proportional credit, what earns a share each. */
  cases: Place[][];
}

/** Where an example is: indexes into the parts, their transcripts and their examples. */
export interface Place {
  part: number;
  transcript: number;
  example: number;
  /** By `+SKIP`, so that it neither earns nor costs. */
  excused: boolean;
}

type CasesOf = (transcript: Transcript) => number[][];

export async function schemeOf(module: CourseModule, options: RunOptions): Promise<Scheme> {
  const parts = partsOf(module);
  const casesOf = await caseCutter(module, options);
  const entries = parts.flatMap(({ transcripts }, part) =>
    transcripts.flatMap((transcript, index) => entriesOf(transcript, { part, transcript: index }, casesOf, options)),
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
  return { module, parts, exercises };
}

/** One for each example and exercise that it counts for. */
function entriesOf(
  transcript: Transcript,
  at: Pick<Place, 'part' | 'transcript'>,
  casesOf: CasesOf,
  options: RunOptions,
) {
  const caseAt = new Map(casesOf(transcript).flatMap((members) => members.map((index) => [index, members])));
  return transcript.examples.flatMap(({ countsFor, options: own }, example) => {
    const place: Place = { ...at, example, excused: own.SKIP ?? options.doctest?.SKIP ?? false };
    return [...new Set(countsFor)].map((name) => ({ name, place, inCase: caseAt.get(example) }));
  });
}

/** Cutting cases takes the Python parser, which most runs need not load on this thread. */
async function caseCutter(module: CourseModule, { starImport }: RunOptions): Promise<CasesOf> {
  if (module.credit !== 'proportional') return () => [];
  const { casesOf } = await import('./cases.ts');
  return (transcript) => casesOf(transcript, module, starImport);
}
