import { type CsvTable, columnOf } from '../csv-table.ts';
import { matchById, maximumIn, type Person, type Sheet } from './sheet.ts';

/** `Exam 1 (4821)`. Canvas's own totals have no number. */
const ASSIGNMENT = /^(.*?)\s*\((\d+)\)\s*$/s;

/** Canvas can give the name in one column or in two. */
const NAME_TITLES = ['Student', 'LastName', 'FirstName'];

export function isCanvasHeader(cells: string[]): boolean {
  return columnOf(cells, NAME_TITLES) >= 0 && columnOf(cells, ['ID']) >= 0;
}

/** `column` is an assignment's title, its number, or both as in the header. A lone assignment needs no naming. */
export function canvasSheet(table: CsvTable, column?: string): Sheet {
  table.tidy();
  const titles = table.header.cells;
  const gradeColumn = assignmentColumn(table, column);
  const points = table.rows.find(({ cells }) => columnOf(cells, ['Points Possible']) >= 0);
  if (!points) throw table.error('there is no "Points Possible" row to give the maximum');
  const maximum = maximumIn(table, points, gradeColumn);
  const [idColumn, nameColumns] = [columnOf(titles, ['ID']), NAME_TITLES.map((title) => columnOf(titles, [title]))];
  const people = table.rows.flatMap((row): Person[] => {
    const id = row.cells[idColumn]?.trim();
    const name = nameColumns.flatMap((at) => row.cells[at]?.trim() || []).join(', ');
    return id ? [{ id, row, name: name || undefined }] : [];
  });
  // The importer applies every column that it is given, so an old value in another would undo a newer one.
  const firstAssignment = titles.findIndex((title) => ASSIGNMENT.test(title));
  const identifying = [...titles.keys()].slice(0, columnOf(titles, ['Section']) + 1 || firstAssignment);
  return {
    platform: 'Canvas',
    assignment: `Canvas ${ASSIGNMENT.exec(titles[gradeColumn] ?? '')?.[2]}`,
    people,
    gradeColumn,
    columns: [...identifying.filter((at) => at < firstAssignment), idColumn, gradeColumn],
    maximumFor: () => maximum,
    match: (submissions) => matchById(submissions, people),
  };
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
