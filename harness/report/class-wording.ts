// How the terminal and the gradebook tell of a student's mark, in the same words.
import { awaitsMark, KEPT_GRADE, type MarkedStudent, type StudentRow } from '../grading/index.ts';

/** Where a kept grade is no number, such as Canvas's `EX`, it stands for the mark. */
export function shownMark(student: Pick<MarkedStudent, 'mark' | 'grade'>): string {
  return student.mark?.toFixed(2) ?? (awaitsMark(student) ? 'no mark' : (student.grade?.shown ?? ''));
}

export function markBefore({ change }: StudentRow): string {
  if (change?.from === null) return change.byHand ? 'a grade by hand' : 'no mark';
  return `${change?.from?.toFixed(2)}${change?.byHand ? ' by hand' : ''}`;
}

export function changedExercises({ change, overridden }: StudentRow): string[] {
  const exercises = change?.exercises.map(
    ({ exercise, from, to }) => `${exercise}: ${scoreText(from)} -> ${scoreText(to)}`,
  );
  return [...(exercises ?? []), ...(overridden ? ['with an override'] : [])];
}

export function keptReasons({ concerns }: StudentRow): string[] {
  return concerns.filter(({ flag }) => flag === KEPT_GRADE).map(({ text }) => text);
}

function scoreText(score: number | null): string {
  if (score === null) return 'not marked';
  return score === 1 ? 'passed' : score === 0 ? 'failed' : `${Math.min(99, Math.round(100 * score))}%`;
}
