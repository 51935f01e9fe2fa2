import { type CsvRow, type CsvTable, columnOf } from '../csv-table.ts';
import type { Submission } from '../submissions/layouts.ts';
import { maximumIn, type Slot } from './worksheet-slot.ts';

/** In English, Spanish and Catalan. */
const TITLES = {
  identifier: ['Identifier', 'Identificador'],
  group: ['Group', 'Grupo', 'Grup'],
  grade: ['Grade', 'Calificación', 'Qualificació'],
  maximum: ['Maximum grade', 'Calificación máxima', 'Qualificació màxima'],
  comments: [
    'Feedback comments',
    'Comentarios de retroalimentación',
    'Comentaris de retroalimentació',
    'Comentaris de la retroacció',
    'Comentaris de retroacció.',
    'Comentaris de retroacció',
  ],
};

export function isMoodleHeader(cells: string[]): boolean {
  return cells.length > 1 && columnOf(cells, TITLES.identifier) >= 0;
}

export function moodleSlots(table: CsvTable, submissions: Submission[]): Slot[] {
  const markColumn = required(table, TITLES.grade);
  const maximumColumn = required(table, TITLES.maximum);
  const comments = columnOf(table.header.cells, TITLES.comments);
  const commentColumn = comments < 0 ? undefined : comments;
  const submissionOf = matcher(table, submissions);
  return table.rows.flatMap((row) => {
    const submission = submissionOf(row, participantOf(table, row));
    if (!submission) return [];
    return { submission, row, maximum: maximumIn(table, row, maximumColumn), markColumn, commentColumn };
  });
}

/** A team's number is not a participant's, though the two may be equal: where there are teams, the group decides. */
function matcher(table: CsvTable, submissions: Submission[]) {
  const groupColumn = columnOf(table.header.cells, TITLES.group);
  const groupOf = (row: CsvRow) => asInFileName(row.cells[groupColumn] ?? '');
  const groups = new Set(table.rows.map(groupOf));
  const teams = new Map<string, Submission>();
  const individuals = new Map<string, Submission>();
  for (const submission of submissions) {
    const name = asInFileName(submission.name);
    if (name === '' || !groups.has(name)) individuals.set(submission.id, submission);
    else if (teams.has(name)) throw table.error(`two teams are called "${name}", so their rows cannot be told apart`);
    else teams.set(name, submission);
  }
  return (row: CsvRow, personId: string) =>
    teams.size > 0 && groupOf(row) !== '' ? teams.get(groupOf(row)) : individuals.get(personId);
}

/** In a download, Moodle turns a name's `_` into spaces and drops what a file name cannot hold. */
function asInFileName(name: string): string {
  return name
    .normalize('NFC')
    .replace(/[&<>"`|':\\/]/g, '')
    .replace(/[_\s]+/g, ' ')
    .trim();
}

function participantOf(table: CsvTable, row: CsvRow): string {
  const identifier = row.cells[columnOf(table.header.cells, TITLES.identifier)] ?? '';
  const [, id] = /^\D*(\d+)\s*$/.exec(identifier) ?? [];
  if (id === undefined) throw table.error(`"${identifier}" is not an identifier such as "Participant 123"`, row);
  return id;
}

function required(table: CsvTable, titles: string[]): number {
  const column = columnOf(table.header.cells, titles);
  if (column >= 0) return column;
  throw table.error(`there is no column "${titles.join('" or "')}". The assignment must be graded in points.`);
}
