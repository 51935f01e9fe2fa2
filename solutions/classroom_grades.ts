import { round } from 'docgrade/python';

/** By student id. */
export type Grades = Map<number, [name: string, grade: number]>;
export type RowAverage = [row: number, average: number, students: number];
export type RowError = [row: number, seat: number, id: number];

const EMPTY_SEAT = -1;
const NO_AVERAGE = -1;

/**
 * `true`, the row's average to 1 decimal (-1 if nobody sits there) and its number of students; or, if a student has
 * no grade, `false` with the seat (from 1) and the id of the first such student.
 */
export function compute_avg(
  row: number[],
  gradesD: Grades,
): [ok: true, average: number, students: number] | [ok: false, seat: number, id: number] {
  let total = 0;
  let students = 0;
  for (const [index, id] of row.entries()) {
    if (id === EMPTY_SEAT) continue;
    const student = gradesD.get(id);
    if (student === undefined) return [false, index + 1, id];
    const [, grade] = student;
    total += grade;
    students += 1;
  }
  return [true, students === 0 ? NO_AVERAGE : round(total / students, 1), students];
}

/** The averages of the rows where every student has a grade, and the first error of each other row. Rows count from 1. */
export function list_avg_by_row(classroomL: number[][], stgradesD: Grades): [RowAverage[], RowError[]] {
  const averages: RowAverage[] = [];
  const errors: RowError[] = [];
  for (const [index, row] of classroomL.entries()) {
    const [ok, ...details] = compute_avg(row, stgradesD);
    if (ok) averages.push([index + 1, ...details]);
    else errors.push([index + 1, ...details]);
  }
  return [averages, errors];
}
