import { groupBy } from '../support/index.ts';
import type { Assessment, ExerciseResult } from './results.ts';

interface Weighted {
  weight: number;
  /** From 0 to 1; null where something could not be run. */
  score: number | null;
}

/** One assessment from those of different modules. The overall mark comes from their scores before rounding. */
export function joinAssessments(assessments: Assessment[]): Assessment {
  const modules = assessments.flatMap((assessment) => assessment.modules);
  const exercises = assessments.flatMap((assessment) => assessment.exercises);
  const byModule = groupBy(exercises, ({ module }) => module);
  const scores = modules.map(({ name, weight }) => ({ weight, score: moduleScore(byModule.get(name) ?? []) }));
  const transcripts = assessments.flatMap((assessment) => assessment.transcripts);
  return { mark: markOf(meanScore(scores)), modules, exercises, transcripts };
}

export function moduleScore(exercises: ExerciseResult[]): number | null {
  return meanScore(
    exercises.map(({ weight, verdict, score }) => ({ weight, score: verdict === 'error' ? null : score })),
  );
}

/** If no item has any weight, as when one practice exercise is checked alone, all weigh the same. */
function meanScore(items: Weighted[]): number | null {
  const weightless = items.every(({ weight }) => weight === 0);
  let earned = 0;
  let possible = 0;
  for (const { weight, score } of items) {
    if (score === null) return null;
    earned += weightless ? score : score * weight;
    possible += weightless ? 1 : weight;
  }
  return possible === 0 ? null : earned / possible;
}

/** Out of 10, with two decimals. A half rounds up, also where floating point has left it a hair short. */
export function markOf(score: number | null): number | null {
  return score === null ? null : Math.round(Number((score * 1000).toPrecision(12))) / 100;
}
