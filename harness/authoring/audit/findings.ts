import type { Assessment } from '../../grading/index.ts';
import type { MisspeltTag } from './misspelt-tags.ts';
import type { Mutation } from './mutations.ts';

export interface Place {
  /** As the user would type it. */
  file: string;
  line: number;
}

export interface ModuleAudit {
  name: string;
  /** The reference solution's own result. If it does not pass, no variant is tried. */
  reference: Assessment;
  exercises: ExerciseAudit[];
  /** Every variant once, although a helper's are in several exercises. */
  variants: Variant[];
  uncalled: (Place & { name: string })[];
  misspeltTags: MisspeltTag[];
}

export interface ExerciseAudit {
  name: string;
  variants: Variant[];
  passesEmpty: boolean;
}

/** The reference solution with one mutation. */
export interface Variant extends Place {
  kind: Mutation['kind'];
  /** The lines that the mutation is in, or the statement that it drops. */
  before: string;
  after: string;
  /** `unjudged`: docgrade could not run the variant to a verdict. */
  fate: 'caught' | 'survived' | 'unjudged';
}

export function referencePasses({ exercises }: Assessment): boolean {
  return exercises.every(({ verdict }) => verdict === 'pass');
}

export function caughtCount(variants: Variant[]): number {
  return variants.filter(({ fate }) => fate === 'caught').length;
}

/** `least` is a percentage. */
export function catchesTooFew({ variants }: ExerciseAudit, least: number): boolean {
  return caughtCount(variants) * 100 < least * variants.length;
}

export function isSound({ reference, exercises }: ModuleAudit, least: number): boolean {
  return (
    referencePasses(reference) && !exercises.some((exercise) => exercise.passesEmpty || catchesTooFew(exercise, least))
  );
}
