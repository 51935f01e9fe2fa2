import { joinAssessments, markOf, moduleScore } from '../marks.ts';
import type { Assessment, ExerciseResult, ModuleResult } from '../results.ts';

/** One student's submission, marked: what each of `grade`'s files is written from. */
export interface MarkedStudent {
  id: string;
  name: string;
  /** The final mark: a kept grade, else what the overrides give, else the assessment's. */
  mark: number | null;
  /** As computed, before any decision of the instructor's. */
  assessment: Assessment;
  overrides?: OverriddenMarks;
  /** With a row in the worksheet. */
  grade?: PlatformGrade;
  /** In a regrade, if the mark is not what it was. */
  change?: MarkChange;
  notes: Note[];
  /** The modules for which no file was delivered. */
  missing: string[];
  /** The code that was handed in, the files of the modules first. */
  sources: (SourceText & { module?: string })[];
}

export interface SourceText {
  /** An inner zip counts as a folder: `work.zip/src/tanks.ts`. */
  path: string;
  text: string;
}

/** No note that a student sees quotes a hidden transcript. */
export interface Note {
  text: string;
  /** In a word or two, why the instructor should look at this student. Absent if there is no need. */
  flag?: string;
  /** It tells how a hidden transcript went, or concerns the course, so the student does not see it. */
  instructorOnly?: boolean;
}

/** The marks, from 0 to 10, that the overrides file gives one student. There is at least one. */
export interface OverriddenMarks {
  whole?: number;
  /** By `exerciseKey`. */
  exercises: Map<string, number>;
}

/** A mark is out of 10. A grade is what the platform holds, out of its own maximum. */
export interface PlatformGrade {
  maximum: number;
  /** What the platform shows after the upload. Absent if that is nothing, or differs within a team. */
  shown?: string;
  /** The grades that docgrade did not write and left alone. Each member of a team can have one. */
  kept: { name: string; grade: string }[];
  /** The mark that docgrade would give, overrides included. */
  offered: number | null;
}

export interface MarkChange {
  from: number | null;
  /** The earlier mark was given by hand. */
  byHand: boolean;
  /** Scores from 0 to 1, by `exerciseKey`. */
  exercises: { exercise: string; from: number | null; to: number | null }[];
}

export const KEPT_GRADE = 'kept grade';

export function notesForStudent({ notes }: MarkedStudent): string[] {
  return notes.filter((note) => !note.instructorOnly).map((note) => note.text);
}

export function exerciseKey({ module, name }: Pick<ExerciseResult, 'module' | 'name'>): string {
  return `${module}/${name}`;
}

/** From 0 to 1, with any override. Null where the exercise has no mark. */
export function finalScore(exercise: ExerciseResult, overrides?: OverriddenMarks): number | null {
  const mark = overrides?.exercises.get(exerciseKey(exercise));
  if (mark !== undefined) return Math.round(mark * 100) / 1000;
  return exercise.verdict === 'error' ? null : exercise.score;
}

/** The overall mark and each module's, with the overrides. */
export function finalMarks(assessment: Assessment, overrides?: OverriddenMarks): Pick<Assessment, 'mark' | 'modules'> {
  if (!overrides) return assessment;
  const { mark, modules } = rescored(assessment, (exercise) => finalScore(exercise, overrides));
  return { mark: overrides.whole ?? mark, modules };
}

/** The marks that the same exercises would give with other scores. */
export function rescored(
  assessment: Assessment,
  scoreOf: (exercise: ExerciseResult) => number | null,
): Pick<Assessment, 'mark' | 'modules'> {
  const assess = (module: ModuleResult): Assessment => {
    const exercises = assessment.exercises
      .filter((exercise) => exercise.module === module.name)
      .map((exercise): ExerciseResult => {
        const score = scoreOf(exercise);
        return { ...exercise, verdict: score === null ? 'error' : 'pass', score: score ?? 0 };
      });
    const mark = markOf(moduleScore(exercises));
    return { mark, modules: [{ ...module, mark }], exercises, transcripts: [] };
  };
  return joinAssessments(assessment.modules.map(assess));
}

/** From whole hundredths, so that a half rounds up whatever its binary form. */
export function gradeFor(mark: number, maximum: number): number {
  return Math.round((Math.round(mark * 100) * maximum) / 10) / 100;
}

/** A grade past the maximum, as for extra credit, is a 10. */
export function markFor(grade: number, maximum: number): number {
  return Math.min(10, Math.max(0, Math.round((grade * 1000) / maximum) / 100));
}

/** Whether the instructor has yet to mark this student. One who is excused has no mark, and needs none. */
export function awaitsMark({ mark, grade }: Pick<MarkedStudent, 'mark' | 'grade'>): boolean {
  return mark === null && !(grade?.shown !== undefined && grade.kept.length > 0);
}
