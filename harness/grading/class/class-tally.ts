import type { CourseModule } from '../../course/index.ts';
import type { ExerciseResult } from '../results.ts';
import { awaitsMark, exerciseKey, finalScore, KEPT_GRADE, type MarkedStudent, type Note } from './student.ts';
import { WrongAnswers } from './wrong-answers.ts';

export const PASS_MARK = 5;

/** The little that is kept of each student once their results are written. */
export interface StudentRow extends Pick<MarkedStudent, 'id' | 'name' | 'mark' | 'grade' | 'change'> {
  computedMark: number | null;
  overridden: boolean;
  /** In the order of `ClassTally.exercises`, with a gap for each exercise of another shift. */
  results: (ExerciseCell | undefined)[];
  /** The notes that ask for a look. */
  concerns: Note[];
}

export interface ExerciseCell {
  verdict: ExerciseResult['verdict'];
  /** The final one. */
  score: number | null;
  overridden: boolean;
}

export interface ExerciseTally {
  module: string;
  name: string;
  /** Students with a verdict other than `error`. */
  marked: number;
  passed: number;
  wrongAnswers: WrongAnswers;
}

/** The class as a whole, gathered one student at a time. */
export class ClassTally {
  readonly students: StudentRow[] = [];
  readonly exercises: ExerciseTally[];
  /** The modules for which no student has delivered a file. */
  undelivered: string[];

  /** `shifts` are the modules of which each student does only one. */
  constructor(
    readonly modules: CourseModule[],
    private readonly shifts: string[] = [],
  ) {
    this.exercises = modules.flatMap(({ name: module, exercises }) =>
      exercises.map(({ name }) => ({ module, name, marked: 0, passed: 0, wrongAnswers: new WrongAnswers() })),
    );
    this.undelivered = modules.map(({ name }) => name).filter((name) => !shifts.includes(name));
  }

  add({ id, name, mark, assessment, overrides, grade, change, notes, missing }: MarkedStudent): void {
    // A refused submission tells nothing of what the class was asked for.
    if (assessment.mark !== null) this.undelivered = this.undelivered.filter((module) => missing.includes(module));
    const byKey = new Map(assessment.exercises.map((exercise) => [exerciseKey(exercise), exercise]));
    const results = this.exercises.map((tally): ExerciseCell | undefined => {
      const key = exerciseKey(tally);
      const exercise = byKey.get(key);
      // Nobody knows the shift of a student who delivered nothing, so no shift's pass rate suffers.
      if (!exercise || (this.shifts.includes(tally.module) && missing.includes(tally.module))) return undefined;
      const { verdict, examples } = exercise;
      if (verdict !== 'error') tally.marked += 1;
      if (verdict === 'pass') tally.passed += 1;
      if (verdict === 'fail') tally.wrongAnswers.add(examples, this.students.length);
      return { verdict, score: finalScore(exercise, overrides), overridden: overrides?.exercises.has(key) ?? false };
    });
    const concerns = notes.filter(({ flag }) => flag);
    this.students.push({
      id,
      name,
      mark,
      computedMark: assessment.mark,
      overridden: overrides !== undefined,
      grade,
      change,
      results,
      concerns,
    });
  }

  /** Those that are not empty, lowest first. */
  get marks(): number[] {
    return this.students.flatMap(({ mark }) => mark ?? []).sort((a, b) => a - b);
  }

  get passed(): number {
    return this.marks.filter((mark) => mark >= PASS_MARK).length;
  }

  get mean(): number | null {
    return meanOf(this.marks);
  }

  get median(): number | null {
    const { marks } = this;
    return meanOf(marks.slice(Math.ceil(marks.length / 2) - 1, Math.floor(marks.length / 2) + 1));
  }

  /** Empty marks first. A kept grade alone is no reason: those have a list of their own. */
  get needingALook(): StudentRow[] {
    const flagged = this.students.filter(
      (student) => awaitsMark(student) || student.concerns.some(({ flag }) => flag !== KEPT_GRADE),
    );
    return flagged.sort((a, b) => Number(awaitsMark(b)) - Number(awaitsMark(a)));
  }

  /** First those whose grade is not the one that docgrade would give. */
  get withKeptGrades(): StudentRow[] {
    const agrees = ({ mark, grade }: StudentRow) => Number(grade?.shown !== undefined && mark === grade.offered);
    return this.students.filter(({ grade }) => grade?.kept.length).sort((a, b) => agrees(a) - agrees(b));
  }

  /** First those whose mark fell. */
  get changed(): StudentRow[] {
    const fell = ({ mark, change }: StudentRow) => Number((mark ?? -1) < (change?.from ?? -1));
    return this.students.filter(({ change }) => change).sort((a, b) => fell(b) - fell(a));
  }
}

function meanOf(marks: number[]): number | null {
  return marks.length === 0 ? null : marks.reduce((sum, mark) => sum + mark) / marks.length;
}

/** Never 100% unless all passed, nor 0% unless none did. */
export function passRate({ passed, marked }: ExerciseTally): string {
  if (marked === 0) return '-';
  const percent = Math.round((100 * passed) / marked);
  return `${passed === 0 || passed === marked ? percent : Math.min(99, Math.max(1, percent))}%`;
}
