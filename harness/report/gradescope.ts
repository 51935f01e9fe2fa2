import type { Assessment, ExerciseResult } from '../grading/index.ts';
import { exerciseSummary, plainExplanation } from './exercise-text.ts';
import { type Checked, failuresOf } from './failures.ts';

interface GradescopeTest {
  name: string;
  score?: number;
  max_score?: number;
  status: 'passed' | 'failed';
  output: string;
  visibility: 'visible' | 'hidden';
}

const TOP_MARK = 10;
const NO_MARK = 'docgrade could not run everything, so there is no mark. This is not your fault: tell your instructor.';

/**
 * Gradescope's `results.json`. Where there is no mark there is no score at all, on the whole or on any test:
 * Gradescope would add up what it was given.
 */
export function formatGradescope(checked: Checked): string {
  const { mark, exercises } = checked.assessment;
  const tests = exercises.flatMap((exercise) => testsOf(exercise, checked));
  const overall = mark === null ? { output: NO_MARK } : { score: mark };
  return `${JSON.stringify({ ...overall, output_format: 'text', tests }, null, 2)}\n`;
}

/** An exercise with hidden examples is two tests: the published part to be seen, and the whole to be scored. */
function testsOf(exercise: ExerciseResult, checked: Checked): GradescopeTest[] {
  const name = `${exercise.module}: ${exercise.name}`;
  const status = exercise.verdict === 'pass' ? 'passed' : 'failed';
  const failures = failuresOf(exercise, checked).filter(({ example }) => !example.hidden);
  const output = plainExplanation(exercise.brokenRules, failures);
  const points = (share: number) => {
    if (checked.assessment.mark === null) return {};
    const most = share * pointsFor(exercise, checked.assessment);
    return { score: rounded(most * exercise.score), max_score: rounded(most) };
  };
  if (!exercise.examples.some(({ hidden }) => hidden))
    return [{ name, ...points(1), status, output, visibility: 'visible' }];

  const whole: GradescopeTest = { name, ...points(1), status, output: exerciseSummary(exercise), visibility: 'hidden' };
  if (exercise.examples.every(({ hidden }) => hidden)) return [whole];
  const published = `${name} (published examples)`;
  return [
    { name: published, ...points(0), status: output ? 'failed' : 'passed', output, visibility: 'visible' },
    whole,
  ];
}

/** The exercise's part of the overall mark. */
function pointsFor(exercise: ExerciseResult, { modules, exercises }: Assessment): number {
  const module = modules.find(({ name }) => name === exercise.module);
  const siblings = exercises.filter((other) => other.module === exercise.module);
  return TOP_MARK * shareOf(module?.weight ?? 0, modules) * shareOf(exercise.weight, siblings);
}

function shareOf(weight: number, all: { weight: number }[]): number {
  const total = all.reduce((sum, item) => sum + item.weight, 0);
  return total === 0 ? 1 / all.length : weight / total;
}

const rounded = (points: number): number => Number(points.toFixed(4));
