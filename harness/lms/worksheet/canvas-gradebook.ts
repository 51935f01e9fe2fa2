import { type CsvTable, columnOf } from '../csv-table.ts';
import type { Submission } from '../submissions/layouts.ts';
import { maximumIn, type Slot } from './worksheet-slot.ts';

/** `Exam 1 (4821)`. Canvas's own totals have no number. */
const ASSIGNMENT = /^(.*?)\s*\((\d+)\)\s*$/s;

/** Canvas can give the name in one column or in two. */
export function isCanvasHeader(cells: string[]): boolean {
  return columnOf(cells, ['Student', 'LastName']) >= 0 && columnOf(cells, ['ID']) >= 0;
}

/** `column` is an assignment's title, its number, or both as in the header. A lone assignment needs no naming. */
export function canvasSlots(table: CsvTable, submissions: Submission[], column?: string): Slot[] {
  const markColumn = assignmentColumn(table, column);
  const points = table.rows.find(({ cells }) => columnOf(cells, ['Points Possible']) >= 0);
  if (!points) throw table.error('there is no "Points Possible" row to give the maximum');
  const maximum = maximumIn(table, points, markColumn);
  const idColumn = columnOf(table.header.cells, ['ID']);
  const byId = new Map(submissions.map((submission) => [submission.id, submission]));
  return table.rows.flatMap((row) => {
    const submission = byId.get(row.cells[idColumn]?.trim() ?? '');
    return submission ? { submission, row, maximum, markColumn } : [];
  });
}

function assignmentColumn(table: CsvTable, asked?: string): number {
  const assignments = table.header.cells.flatMap((heading, column) => {
    const names = ASSIGNMENT.exec(heading);
    return names ? { heading, column, names } : [];
  });
  if (assignments.length === 0) throw table.error('there is no assignment column, such as "Exam 1 (4821)"');
  const matches = assignments.filter(({ names }) => asked === undefined || columnOf(names, [asked]) >= 0);
  const [match] = matches;
  if (match && matches.length === 1) return match.column;
  const choices = (match ? matches : assignments).map(({ heading }) => `"${heading}"`).join(', ');
  const problem = match ? 'there is more than one assignment to choose from' : `there is no assignment "${asked}"`;
  throw table.error(`${problem}. Name one with --column: ${choices}`);
}
