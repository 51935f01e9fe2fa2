import type { Assessment, ExerciseResult } from '../grading/index.ts';
import { exerciseSummary, plainExplanation } from './exercise-text.ts';
import { type Checked, failuresOf } from './failures.ts';

interface GradescopeTest {
  name: string;
  score: number;
  max_score: number;
  status: 'passed' | 'failed';
  output: string;
  /** `hidden` is for the instructor alone. */
  visibility: 'visible' | 'after_published' | 'hidden';
}

const TOP_MARK = 10;
const NO_POINTS = { score: 0, max_score: 0 };
const NOT_A_MARK = 'This work has no mark yet: the score shown here is not your mark.';
const OUR_FAULT = 'docgrade could not run everything. This is not your fault: tell your instructor.';
const FILES_IN_DOUBT = 'It is not clear which files to mark. Hand in again, or tell your instructor.';

/** Gradescope's `results.json`. `notes` tell the student which of their files were taken. */
export function formatGradescope(checked: Checked, notes: string[] = []): string {
  const { mark, exercises } = checked.assessment;
  const tests = exercises.flatMap((exercise) => testsOf(exercise, checked));
  if (mark !== null) return resultsFile({ score: mark, output: notes.join('\n') || undefined }, tests);
  // An exercise has no examples if its file was in doubt, so that nothing was run.
  const wasRun = exercises.some(({ verdict, examples }) => verdict === 'error' && examples.length > 0);
  return withoutMark([wasRun ? OUR_FAULT : FILES_IN_DOUBT, ...notes], tests);
}

/** The results of a run that a problem stopped. Students are told the problem only if it is `public`. */
export function formatGradescopeProblem(problem: string, audience: 'public' | 'instructor'): string {
  const name = 'For the instructor: what stopped docgrade';
  return withoutMark(audience === 'public' ? [OUR_FAULT, problem] : [OUR_FAULT], [
    { name, ...NO_POINTS, status: 'failed', output: problem, visibility: 'hidden' },
  ]);
}

/**
 * Gradescope has no empty mark, and refuses a file with no score anywhere. So the whole gets no score, what could not
 * be run is worth 0 of 0, and the first test says so.
 */
function withoutMark(reasons: string[], tests: GradescopeTest[]): string {
  const output = [NOT_A_MARK, ...reasons].join('\n');
  const notice: GradescopeTest = { name: 'Not marked', ...NO_POINTS, status: 'failed', output, visibility: 'visible' };
  return resultsFile({ output }, [notice, ...tests]);
}

function resultsFile(overall: { score?: number; output?: string }, tests: GradescopeTest[]): string {
  return `${JSON.stringify({ ...overall, output_format: 'text', stdout_visibility: 'hidden', tests }, null, 2)}\n`;
}

/** An exercise with hidden examples is two tests: the published part to be seen, and the whole to be scored. */
function testsOf(exercise: ExerciseResult, checked: Checked): GradescopeTest[] {
  const { verdict, score, examples, brokenRules } = exercise;
  const name = `${exercise.module}: ${exercise.name}`;
  const failures = failuresOf(exercise, checked).filter(({ example }) => !example.hidden);
  const output = plainExplanation(brokenRules, failures);
  const most = verdict === 'error' ? 0 : pointsFor(exercise, checked.assessment);
  const whole: GradescopeTest = {
    name,
    score: rounded(most * score),
    max_score: rounded(most),
    status: verdict === 'pass' ? 'passed' : 'failed',
    output: exerciseSummary(exercise),
    visibility: 'after_published',
  };
  if (!examples.some(({ hidden }) => hidden))
    return [{ ...whole, output: output || whole.output, visibility: 'visible' }];
  if (examples.every(({ hidden }) => hidden)) return [whole];
  const status = output ? 'failed' : 'passed';
  return [{ name: `${name} (published examples)`, ...NO_POINTS, status, output, visibility: 'visible' }, whole];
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
