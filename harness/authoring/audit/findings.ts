import type { Assessment } from '../../grading/index.ts';
import type { MisspeltTag } from './misspelt-tags.ts';
import type { Mutation } from './mutations.ts';

export interface SourceLine {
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
  uncalled: (SourceLine & { name: string })[];
  misspeltTags: MisspeltTag[];
}

export interface ExerciseAudit {
  name: string;
  variants: Variant[];
  passesEmpty: boolean;
  /** A solution that prints its result and returns nothing earns marks. */
  needsMustReturn: boolean;
}

/** The reference solution with one mutation. */
export interface Variant extends SourceLine {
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

/** The example that took the most steps. Of several, the first. */
export function heaviestExample({ transcripts }: Assessment): (SourceLine & { steps: number }) | undefined {
  return transcripts
    .flatMap(({ path, heaviest }) =>
      heaviest ? [{ file: path, line: heaviest.line, steps: Math.ceil(heaviest.steps) }] : [],
    )
    .sort((a, b) => b.steps - a.steps)[0];
}

/** How many times the reference's steps a student's right answer may take. */
export const STEP_MARGIN = 100;
/** Even the smallest exercise needs room for debugging output, of which each line counts as many steps. */
const LEAST_SUGGESTED_STEPS = 100_000;

/** The step limit for a module whose heaviest example takes this many, rounded up to two digits. */
export function suggestedSteps(heaviest: number): number {
  const steps = Math.max(LEAST_SUGGESTED_STEPS, STEP_MARGIN * heaviest);
  const unit = 10 ** (String(steps).length - 2);
  return Math.ceil(steps / unit) * unit;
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

export function exitCodeOf(audits: ModuleAudit[], least: number): number {
  if (audits.some(({ reference }) => reference.mark === null)) return 2;
  return audits.every((audit) => isSound(audit, least)) ? 0 : 1;
}
