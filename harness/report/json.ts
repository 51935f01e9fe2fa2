import type { Assessment, ExampleResult, ExerciseResult, ModuleResult } from '../grading/index.ts';
import { transcriptsOf, wentWrong } from './failures.ts';

export const JSON_VERSION = 1;

/** One student's work as it is written in JSON, by `check` and by `grade`. */
export interface AssessmentJson {
  mark: number | null;
  modules: ModuleResult[];
  exercises: ExerciseJson[];
  /** Remarks that change no verdict, each after the path of its transcript. */
  notes: string[];
}

/** What `check --format json` prints. */
export interface CheckResult extends AssessmentJson {
  version: typeof JSON_VERSION;
}

export interface ExerciseJson extends ExerciseResult {
  /** The examples of its transcripts that went wrong but do not count for it. A `causedBy` may point at one. */
  otherFailures: ExampleResult[];
}

export function assessmentJson(assessment: Assessment): AssessmentJson {
  return {
    mark: assessment.mark,
    modules: assessment.modules,
    exercises: assessment.exercises.map((exercise) => ({
      ...exercise,
      otherFailures: otherFailures(exercise, assessment),
    })),
    notes: assessment.transcripts.flatMap(({ path, notes }) => notes.map((note) => `${path}: ${note}`)),
  };
}

export function checkJson(assessment: Assessment): CheckResult {
  return { version: JSON_VERSION, ...assessmentJson(assessment) };
}

export function formatJson(assessment: Assessment): string {
  return `${JSON.stringify(checkJson(assessment), null, 2)}\n`;
}

function otherFailures(exercise: ExerciseResult, assessment: Assessment): ExampleResult[] {
  if (exercise.verdict === 'pass') return [];
  const counted = new Set(exercise.examples);
  return transcriptsOf(exercise, { assessment }).flatMap(({ examples }) =>
    examples.filter((example) => wentWrong(example) && !counted.has(example)),
  );
}
