import { groupBy } from '../../support/index.ts';
import type { CsvRow, CsvTable } from '../csv-table.ts';
import type { Submission } from '../submissions/layouts.ts';

/** A platform's table of grades, as read by the file that knows that platform. */
export interface Sheet {
  platform: 'Moodle' | 'Canvas';
  /** Tells this assignment from others in which the same people have the same ids. */
  assignment: string;
  people: Person[];
  gradeColumn: number;
  commentColumn?: number;
  /** Those to upload, if not all. */
  columns?: number[];
  maximumFor(person: Person): number;
  /** Whose each submission is: one person's, or a team's. Those with no row are left out. */
  match(submissions: Submission[]): Map<Submission, Person[]>;
}

/** One row of a sheet. */
export interface Person {
  id: string;
  row: CsvRow;
  /** Absent under blind marking. */
  name?: string;
  team?: string;
  late?: boolean;
  draft?: boolean;
  /** The platform will not take a grade for this row. */
  locked?: boolean;
  /** The platform says that nobody had graded this person when the sheet was downloaded. */
  neverGraded?: boolean;
}

export function matchById(submissions: Submission[], people: Person[]): Map<Submission, Person[]> {
  const byId = groupBy(people, ({ id }) => id);
  return new Map(
    submissions.flatMap((submission) => {
      const own = byId.get(submission.id);
      return own && !submission.anonymous ? [[submission, own]] : [];
    }),
  );
}

/** `1.000` is a thousand in Spanish and one in English. */
const AMBIGUOUS = /^[1-9]\d{0,2}[.,]\d{3}$/;

/** A number as the platforms and Excel write it: `10`, `10.00`, `10,00`, `1.000,00`. */
export function numberIn(cell: string): number | undefined {
  if (!/^-?\d[\d.,\s]*$/.test(cell)) return undefined;
  return Number(cell.replace(/[.,](?=.*[.,])|\s/g, '').replace(',', '.'));
}

export function maximumIn(table: CsvTable, row: CsvRow, column: number): number {
  const cell = row.cells[column]?.trim() ?? '';
  const title = table.header.cells[column];
  if (AMBIGUOUS.test(cell)) {
    throw table.error(`"${cell}" under "${title}" can be read in two ways. Write it with two decimals.`, row);
  }
  const maximum = numberIn(cell) ?? 0;
  if (maximum > 0) return maximum;
  throw table.error(`the maximum under "${title}" must be a number above 0, not "${cell}"`, row);
}
