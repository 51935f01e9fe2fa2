import type { CourseModule } from '../course/model.ts';
import type { ExerciseResult } from '../grading/results.ts';
import type { MarkedStudent, Note } from './student.ts';
import { WrongAnswers } from './wrong-answers.ts';

/** The little that is kept of each student once their results are written. */
export interface StudentRow {
  id: string;
  name: string;
  mark: number | null;
  /** In the order of `ClassTally.exercises`. */
  results: Pick<ExerciseResult, 'verdict' | 'score'>[];
  /** The notes that ask for a look. */
  concerns: Note[];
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

  constructor(readonly modules: CourseModule[]) {
    this.exercises = modules.flatMap(({ name: module, exercises }) =>
      exercises.map(({ name }) => ({ module, name, marked: 0, passed: 0, wrongAnswers: new WrongAnswers() })),
    );
  }

  add({ id, name, assessment, notes }: MarkedStudent): void {
    for (const [index, { verdict, examples }] of assessment.exercises.entries()) {
      const tally = this.exercises[index];
      if (!tally || verdict === 'error') continue;
      tally.marked += 1;
      if (verdict === 'pass') tally.passed += 1;
      else tally.wrongAnswers.add(examples, this.students.length);
    }
    const results = assessment.exercises.map(({ verdict, score }) => ({ verdict, score }));
    this.students.push({ id, name, mark: assessment.mark, results, concerns: notes.filter(({ flag }) => flag) });
  }

  /** Those that are not empty, lowest first. */
  get marks(): number[] {
    return this.students.flatMap(({ mark }) => mark ?? []).sort((a, b) => a - b);
  }

  /** Empty marks first. */
  get needingALook(): StudentRow[] {
    const flagged = this.students.filter(({ mark, concerns }) => mark === null || concerns.length > 0);
    return flagged.sort((a, b) => Number(b.mark === null) - Number(a.mark === null));
  }
}

/** Never 100% unless all passed, nor 0% unless none did. */
export function passRate({ passed, marked }: ExerciseTally): string {
  if (marked === 0) return '-';
  const percent = Math.round((100 * passed) / marked);
  return `${passed === 0 || passed === marked ? percent : Math.min(99, Math.max(1, percent))}%`;
}
