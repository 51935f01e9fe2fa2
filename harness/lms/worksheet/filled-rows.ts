import {
  exerciseKey,
  gradeFor,
  KEPT_GRADE,
  type MarkChange,
  type MarkedStudent,
  markFor,
  type Note,
} from '../../grading/index.ts';
import { itemAt } from '../../support/index.ts';
import { changeSince } from '../output/earlier-run.ts';
import { isAmong } from './authorship.ts';
import type { Claim, OurComment } from './comment.ts';
import { numberIn, type Person } from './sheet.ts';

/** What was in one person's row, and what became of it. */
export interface FilledRow {
  person: Person;
  maximum: number;
  /** The grade that was there. Empty if there was none. */
  before: string;
  /** Present if docgrade wrote that grade. */
  found?: Claim;
  comment?: OurComment;
  kept: boolean;
  after: string;
  /** The grade that the last run kept in this row. */
  keptEarlier?: string;
}

/** The student as the platform will have them. A team has a row for each member. */
export function withFilledRows(student: MarkedStudent, rows: FilledRow[], inEarlierResults: boolean): MarkedStudent {
  const { maximum, kept, after } = itemAt(rows, 0);
  const isUniform = rows.every((row) => row.kept === kept && row.after === after);
  const grade = {
    maximum,
    shown: (isUniform && after) || undefined,
    kept: rows
      .filter((row) => row.kept)
      .map(({ person, before }) => ({ name: person.name ?? person.id, grade: before })),
    offered: student.mark,
  };
  const notes = [...student.notes, ...rows.flatMap((row) => noteOn(row, student, rows.length > 1) ?? [])];
  if (isUniform && kept) return { ...student, mark: markIn(after, maximum), grade, notes, change: undefined };

  const changed = rows.filter((row) => row.before !== '' && numberIn(row.before) !== numberIn(row.after));
  const byHand = changed.find(({ found }) => !found);
  let { change } = student;
  if (byHand) change = { from: markIn(byHand.before, maximum), byHand: true, exercises: [] };
  else if (changed[0] && !inEarlierResults) change = changeByComment(changed[0], student);
  return { ...student, grade, notes, change };
}

/** Null for what is no number, such as Canvas's `EX`. */
function markIn(cell: string, maximum: number): number | null {
  const grade = numberIn(cell);
  return grade === undefined ? null : markFor(grade, maximum);
}

/** Our comment names the exercises that failed, but not what each earned, so one that fails still is left out. */
function changeByComment({ before, maximum, comment }: FilledRow, student: MarkedStudent): MarkChange | undefined {
  const failed = comment?.outcome?.failed;
  const scores = new Map<string, number>();
  for (const exercise of failed ? student.assessment.exercises : []) {
    const key = exerciseKey(exercise);
    if (!isAmong(key, failed ?? [])) scores.set(key, 1);
    else if (exercise.verdict !== 'fail') scores.set(key, 0);
  }
  return changeSince({ mark: markIn(before, maximum), scores, byHand: false }, student);
}

function noteOn(row: FilledRow, { mark, overrides }: MarkedStudent, inTeam: boolean): Note | undefined {
  const { person, maximum, before, after, found, kept, keptEarlier } = row;
  const whose = inTeam ? ` for ${person.name ?? person.id}` : '';
  const note = (flag: string, text: string): Note => ({ text, flag, instructorOnly: true });
  if (kept) {
    const offered = mark === null ? 'no mark' : `${gradeFor(mark, maximum)} out of ${maximum}`;
    const why = found ? ' It came from an overrides file, and this run has none.' : '';
    const source = overrides ? 'With the overrides, docgrade' : 'docgrade';
    return note(KEPT_GRADE, `Kept the grade ${before}${whose}. ${source} would give ${offered}.${why}`);
  }
  if (keptEarlier !== undefined && (before === '' || found)) {
    const gone = `The last run kept the grade ${keptEarlier}${whose}, and this worksheet does not have it.`;
    return note('grade no longer kept', `${gone} If it is an old one, download it again.`);
  }
  if (mark === null && before !== '') {
    return note(
      'old grade',
      `The platform still has the grade ${before}${whose} from an earlier run. Replace it by hand or by an override.`,
    );
  }
  if (person.locked && numberIn(before) !== numberIn(after)) {
    return { text: 'Moodle does not let this grade be changed, so it may show another one.', flag: 'locked grade' };
  }
  return undefined;
}
