import type { CourseModule } from '../course/index.ts';
import { exerciseKey, finalMarks, type MarkedStudent, type Note } from '../grading/index.ts';
import { groupBy, InputError, listOf, nearestTo, suggestion } from '../support/index.ts';
import { type CsvRow, CsvTable, columnOf, plainTitle } from './csv-table.ts';
import type { FilePick } from './submissions/read-submission.ts';

const COLUMNS = ['id', 'exercise', 'mark', 'file', 'comment'] as const;
/** A column with one of these titles holds marks, which must not be passed over. */
const WORDS_FOR_MARK = ['grade', 'score', 'points', 'nota', 'calificación', 'qualificació'];

/** One line of the overrides file. */
export interface Override {
  id: string;
  /** More than one only where each shift has an exercise of that name. None for the student as a whole. */
  exercises: { module: string; name: string }[];
  mark?: number;
  file: string;
  comment: string;
  place: { file: string; line: number };
}

/** The instructor's own file of decisions, which docgrade only reads. Its ids are not checked here. */
export function readOverrides(
  file: string,
  modules: CourseModule[],
  shifts: string[],
): { lines: Override[]; warnings: string[] } {
  const table = CsvTable.read(file, (cells) => columnOf(cells, ['id']) >= 0);
  if (!table) throw new InputError(`there is no header with "id". Start with: ${COLUMNS.join(',')}`, { file, line: 1 });
  const unread = unknownTitles(table);
  const lines = table.rows.map((row): Override => {
    const cell = (title: (typeof COLUMNS)[number]) => row.cells[columnOf(table.header.cells, [title])]?.trim() ?? '';
    const place = { file, line: row.line };
    if (cell('id') === '') throw table.error('the id is empty', row);
    requireWholeCells(table, row);
    const exercises = cell('exercise') === '' ? [] : exercisesCalled(cell('exercise'), modules, shifts, place);
    const mark = markIn(cell('mark'), place);
    return { id: cell('id').normalize('NFC'), exercises, mark, file: cell('file'), comment: cell('comment'), place };
  });
  const warnings =
    unread.length > 0 ? [`In ${file}, only ${COLUMNS.join(', ')} are read, and not ${listOf(unread)}.`] : [];
  return { lines, warnings };
}

/** A column such as `name` is the instructor's own business, but one that was meant for us is a mistake. */
function unknownTitles(table: CsvTable): string[] {
  const titles = table.header.cells.map(plainTitle).filter((title) => title !== '');
  const repeated = COLUMNS.find((title) => titles.indexOf(title) !== titles.lastIndexOf(title));
  if (repeated) throw table.error(`there are two columns "${repeated}"`);
  const unknown = titles.filter((title) => !COLUMNS.some((known) => known === title));
  for (const title of unknown) {
    const meant = WORDS_FOR_MARK.includes(title) ? 'mark' : nearestTo(title, COLUMNS);
    if (meant && !titles.includes(meant)) throw table.error(`"${title}" is not a column. Did you mean "${meant}"?`);
  }
  return unknown.map((title) => `"${title}"`);
}

/** Typed without quotes in a file of commas, `7,5` would be a 7, and the start of the next cell. */
function requireWholeCells(table: CsvTable, row: CsvRow): void {
  const { cells: titles } = table.header;
  const markColumn = columnOf(titles, ['mark']);
  const [mark = '', next = ''] = markColumn < 0 ? [] : row.cells.slice(markColumn);
  const fillsNextColumn = markColumn + 1 >= titles.length || columnOf(titles, ['file', 'comment']) === markColumn + 1;
  if (table.separator === ',' && fillsNextColumn && /^\d+,\d\d?$/.test(`${mark},${next}`.trim())) {
    throw table.error(`the comma in ${mark},${next} separates two cells. Write ${mark}.${next} instead.`, row);
  }
  if (row.cells.slice(titles.length).some((cell) => cell.trim() !== '')) {
    const counts = `the row has ${row.cells.length} fields and the header has ${titles.length}`;
    throw table.error(`${counts}. Put quotation marks around a cell with "${table.separator}" in it.`, row);
  }
}

function markIn(cell: string, place: Override['place']): number | undefined {
  if (cell === '') return undefined;
  const mark = /^\+?(\d+[.,'’]?\d*|[.,]\d+)$/.test(cell) ? Number(cell.replace(/[,'’]/, '.')) : Number.NaN;
  if (mark <= 10) return Math.round(Number((mark * 100).toPrecision(12))) / 100;
  throw new InputError(`the mark must be a number from 0 to 10, not "${cell}"`, place);
}

function exercisesCalled(
  typed: string,
  modules: CourseModule[],
  shifts: string[],
  place: Override['place'],
): Override['exercises'] {
  const all = modules.flatMap(({ name: module, exercises }) => exercises.map(({ name }) => ({ module, name })));
  const called = (fold: (text: string) => string) =>
    all.filter((exercise) => [exercise.name, exerciseKey(exercise)].map(fold).includes(fold(typed)));
  const exact = called((text) => text);
  const matches = exact.length > 0 ? exact : called(plainTitle);
  if (matches.length === 0) {
    const names = all.map(typed.includes('/') ? exerciseKey : ({ name }) => name);
    const help = suggestion(typed, names) || ` The run has ${listOf(all.map(exerciseKey), 10)}.`;
    throw new InputError(`no exercise "${typed}" is being marked.${help}`, place);
  }
  if (matches.length === 1 || matches.every(({ module }) => shifts.includes(module))) return matches;
  throw new InputError(`"${typed}" could be ${listOf(matches.map(exerciseKey))}. Write one of those.`, place);
}

/** The lines of each student. Throws if two of them give different marks for the same thing. */
export function overridesById(lines: Override[]): Map<string, Override[]> {
  const marked = new Map<string, Override>();
  for (const line of lines.filter(({ mark }) => mark !== undefined)) {
    for (const what of line.exercises.length > 0 ? line.exercises.map(exerciseKey) : ['the whole']) {
      const earlier = marked.get(`${line.id}\n${what}`) ?? line;
      marked.set(`${line.id}\n${what}`, earlier);
      if (earlier.mark === line.mark) continue;
      throw new InputError(`line ${earlier.place.line} already gives ${line.id} a mark for ${what}`, line.place);
    }
  }
  return groupBy(lines, ({ id }) => id);
}

export function picksIn(lines: Override[]): FilePick[] {
  return lines
    .filter(({ file }) => file !== '')
    .map(({ file, exercises, place }) => ({
      path: file,
      modules: exercises.length > 0 ? exercises.map(({ module }) => module) : undefined,
      place,
    }));
}

/** The student with the marks and comments of their lines. */
export function withOverrides(student: MarkedStudent, lines: Override[]): MarkedStudent {
  if (lines.length === 0) return student;
  const own = new Set(student.assessment.exercises.map(exerciseKey));
  const exercises = new Map<string, number>();
  const notes: Note[] = [];
  let whole: number | undefined;
  for (const line of lines) {
    const keys = line.exercises.map(exerciseKey).filter((key) => own.has(key));
    const [exercise] = line.exercises;
    if (exercise && keys.length === 0) {
      throw new InputError(`${exerciseKey(exercise)} is not in the shift that ${line.id} handed in`, line.place);
    }
    if (!exercise) whole = line.mark ?? whole;
    else if (line.mark !== undefined) for (const key of keys) exercises.set(key, line.mark);
    if (line.comment)
      notes.push({ text: `From your instructor${exercise ? `, on ${exercise.name}` : ''}: ${line.comment}` });
  }
  const overrides = whole !== undefined || exercises.size > 0 ? { whole, exercises } : undefined;
  const { mark } = finalMarks(student.assessment, overrides);
  return { ...student, mark, overrides, notes: [...student.notes, ...notes] };
}
