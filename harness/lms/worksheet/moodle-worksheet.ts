import { groupBy } from '../../support/index.ts';
import { type CsvRow, type CsvTable, columnOf, plainTitle } from '../csv-table.ts';
import { isDefaultGroup, type Submission } from '../submissions/layouts.ts';
import { matchById, maximumIn, type Person, type Sheet } from './sheet.ts';

/** In English, Spanish and Catalan, spelt as Moodle's upload wants them. */
const TITLES = {
  identifier: ['Identifier', 'Identificador'],
  name: ['Full name', 'Nombre completo', 'Nom complet'],
  email: ['Email address', 'Dirección de correo', 'Adreça electrònica'],
  status: ['Status', 'Estado', 'Estat'],
  group: ['Group', 'Grupo', 'Grup'],
  grade: ['Grade', 'Calificación', 'Qualificació'],
  maximum: ['Maximum Grade', 'Maximum grade', 'Calificación máxima', 'Qualificació màxima'],
  scale: ['Scale', 'Escala'],
  editable: ['Grade can be changed', 'La calificación puede ser cambiada', 'Es pot canviar la qualificació'],
  submitted: ['Last modified (submission)', 'Última modificación (entrega)', 'Darrera modificació (tramesa)'],
  graded: ['Last modified (grade)', 'Última modificación (calificación)', 'Darrera modificació (qualificació)'],
  comments: [
    'Feedback comments',
    'Comentarios de retroalimentación',
    'Comentaris de retroalimentació',
    'Comentaris de la retroacció',
    'Comentaris de retroacció.',
    'Comentaris de retroacció',
  ],
};

const DRAFT = /^(draft|borrador|esborrany)\b/i;
/** A part of the status that is a length of time: `2 days late`, `2 dies tard`. An overdue notice only ends in one. */
const LATE = /(^| - )\d|\b(late|tarde?)( - |\s*$)/i;

export const UNKNOWN_LANGUAGE =
  'docgrade reads Moodle in English, Spanish and Catalan. Choose one of those in your Moodle preferences, download the worksheet again, and upload it in that language too.';

export function isMoodleHeader(cells: string[]): boolean {
  return cells.length > 1 && columnOf(cells, TITLES.identifier) >= 0;
}

/** Repairs what Moodle would refuse, and throws where that cannot be done. */
export function moodleSheet(table: CsvTable): Sheet {
  const at = (title: keyof typeof TITLES) => columnOf(table.header.cells, TITLES[title]);
  requireColumns(table, at);
  table.tidy();
  respellHeader(table);
  const columns = {
    identifier: at('identifier'),
    name: at('name'),
    group: at('group'),
    status: at('status'),
    editable: at('editable'),
    graded: at('graded'),
  };
  const people = table.rows.map((row): Person => {
    const cell = (title: keyof typeof columns) => row.cells[columns[title]]?.trim() ?? '';
    return {
      id: participantOf(cell('identifier'), table, row),
      row,
      name: cell('name') || undefined,
      team: cell('group') || undefined,
      late: LATE.test(cell('status')),
      draft: DRAFT.test(cell('status')),
      locked: cell('editable').toLowerCase() === 'no',
      neverGraded: cell('graded') === '-',
    };
  });
  const maximumColumn = at('maximum');
  return {
    platform: 'Moodle',
    // Moodle numbers the participants afresh in each assignment.
    assignment: 'Moodle',
    people,
    gradeColumn: at('grade'),
    commentColumn: at('comments') < 0 ? undefined : at('comments'),
    maximumFor: ({ row }) => maximumIn(table, row, maximumColumn),
    match(submissions) {
      if (people.some(({ team }) => team)) return matchTeams(submissions, people, table);
      if (!submissions.some(isDefaultGroup)) return matchById(submissions, people);
      throw table.error(
        'the submissions are from teams, and there is no "Group" column. Is it from the same assignment?',
      );
    },
  };
}

function requireColumns(table: CsvTable, at: (title: keyof typeof TITLES) => number): void {
  const needed = ['grade', 'maximum', 'graded'] as const;
  // Other languages share `Identificador` with Spanish.
  if (needed.every((title) => at(title) < 0) && columnOf(table.header.cells, ['Identifier']) < 0) {
    throw table.error(`this worksheet is in another language. ${UNKNOWN_LANGUAGE}`);
  }
  if (at('maximum') < 0 && at('scale') >= 0) {
    throw table.error(
      'the assignment is graded on a scale, and docgrade gives points. In its settings, make the type of grade "Point".',
    );
  }
  const absent = needed.find((title) => at(title) < 0);
  if (!absent) return;
  const titles = TITLES[absent].filter((title) => title !== 'Maximum Grade').join('" or "');
  const why =
    absent === 'graded'
      ? 'Moodle refuses a worksheet without it. Download it again, and delete no column.'
      : 'The assignment must be graded in points.';
  throw table.error(`there is no column "${titles}". ${why}`);
}

function respellHeader(table: CsvTable): void {
  const known = Object.values(TITLES).flat();
  for (const [column, cell] of table.header.cells.entries()) {
    const spelling = known.includes(cell) ? cell : known.find((title) => plainTitle(title) === plainTitle(cell));
    table.set(table.header, column, spelling ?? cell);
  }
}

function participantOf(identifier: string, table: CsvTable, row: CsvRow): string {
  const [, id] = /^\D*(\d+)$/.exec(identifier) ?? [];
  if (id === undefined) throw table.error(`"${identifier}" is not an identifier such as "Participant 123"`, row);
  return id;
}

/** A team's number is not a participant's, though the two may be equal, so only the group's name joins them. */
function matchTeams(submissions: Submission[], people: Person[], table: CsvTable): Map<Submission, Person[]> {
  const byTeam = groupBy(people, ({ team = '' }) => comparable(team));
  const teams = groupBy(submissions, ({ name }) => comparable(name));
  const matched = new Map<Submission, Person[]>();
  for (const [name, [submission, ...namesakes]] of teams) {
    const members = name === '' ? undefined : byTeam.get(name);
    if (!members) continue;
    const spellings = [...new Set(members.map(({ team }) => `"${team}"`))];
    if (namesakes.length > 0 || spellings.length > 1) {
      const problem = `two teams have the same name in the download (${spellings.join(', ')})`;
      throw table.error(`${problem}, so their rows cannot be told apart. Rename one, and download both files again.`);
    }
    matched.set(submission, members);
  }
  if (matched.size > 0) return matched;
  // No team at all: the instructor may have added the column to a worksheet of individuals.
  const isTheirs = ([{ name, platform }, [person]]: [Submission, Person[]]) =>
    !platform || /^Participante?$/.test(name) || comparable(name) === comparable(person?.name ?? '');
  return new Map([...matchById(submissions, people)].filter(isTheirs));
}

/** In a download, Moodle escapes a name as HTML, drops what a file name cannot hold, and turns `_` into a space. */
export function comparable(name: string): string {
  return name
    .normalize('NFC')
    .replace(/&(?!(amp|lt|gt|#\d+);)/g, 'amp;')
    .replaceAll('<', 'lt;')
    .replaceAll('>', 'gt;')
    .replace(/quot;|[&"`|':\\/\p{Cc}]/gu, '')
    .replace(/[_\s]+/g, ' ')
    .trim();
}
