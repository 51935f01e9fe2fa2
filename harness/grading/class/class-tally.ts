import type { CourseModule } from '../../course/index.ts';
import type { ExerciseResult } from '../results.ts';
import type { MarkedStudent, Note } from './student.ts';
import { WrongAnswers } from './wrong-answers.ts';

export const PASS_MARK = 5;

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
  /** The modules for which no student has delivered a file. */
  undelivered: string[];

  constructor(readonly modules: CourseModule[]) {
    this.exercises = modules.flatMap(({ name: module, exercises }) =>
      exercises.map(({ name }) => ({ module, name, marked: 0, passed: 0, wrongAnswers: new WrongAnswers() })),
    );
    this.undelivered = modules.map(({ name }) => name);
  }

  add({ id, name, assessment, notes, missing }: MarkedStudent): void {
    // A refused submission tells nothing of what the class was asked for.
    if (assessment.mark !== null) this.undelivered = this.undelivered.filter((module) => missing.includes(module));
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

  /** Empty marks first. */
  get needingALook(): StudentRow[] {
    const flagged = this.students.filter(({ mark, concerns }) => mark === null || concerns.length > 0);
    return flagged.sort((a, b) => Number(b.mark === null) - Number(a.mark === null));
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
