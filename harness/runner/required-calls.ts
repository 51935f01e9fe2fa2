// `mustCall` holds when, in some example of the exercise, the required function ran during a call of the exercise's own.
import type { CourseExample, Exercise } from '../course/index.ts';
import type { CallRecord, CallRule } from '../sandbox/index.ts';
import type { TranscriptInputs } from '../session/index.ts';

/** That an exercise's function exists, or that a required function ran during it. */
export interface SeenCall {
  exercise: string;
  callee?: string;
}

export function rulesOf(exercises: Exercise[]): CallRule[] {
  return exercises.flatMap(({ function: caller, mustCall }) => mustCall.map((callee) => ({ caller, callee })));
}

/** Gathers what one pass over a transcript shows of its exercises' required calls. */
export class RequiredCalls {
  readonly seen: SeenCall[] = [];
  private readonly ruled: Exercise[];

  constructor({ module, transcript }: TranscriptInputs) {
    this.ruled = module.exercises.filter(
      ({ name, mustCall }) =>
        mustCall.length > 0 && transcript.examples.some(({ countsFor }) => countsFor.includes(name)),
    );
  }

  pendingIn(example: CourseExample): CallRule[] {
    return this.servedBy(example).flatMap((exercise) =>
      rulesOf([exercise]).filter(({ callee }) => !this.has(exercise.name, callee)),
    );
  }

  note(example: CourseExample, records: CallRecord[]): void {
    for (const { name: exercise, function: own } of this.servedBy(example)) {
      for (const { caller, callee, defined, called } of records) {
        if (caller === own && defined && !this.has(exercise)) this.seen.push({ exercise });
        if (caller === own && called && !this.has(exercise, callee)) this.seen.push({ exercise, callee });
      }
    }
  }

  /** An untagged example may make the call whose result a tagged one checks. */
  private servedBy({ countsFor }: CourseExample): Exercise[] {
    return countsFor.length === 0 ? this.ruled : this.ruled.filter(({ name }) => countsFor.includes(name));
  }

  private has(exercise: string, callee?: string): boolean {
    return this.seen.some((call) => call.exercise === exercise && call.callee === callee);
  }
}
