import { createHash } from 'node:crypto';
import type { CourseModule } from '../../course/index.ts';
import { gradeFor, type MarkedStudent } from '../../grading/index.ts';
import { InputError, itemAt } from '../../support/index.ts';
import { CsvTable } from '../csv-table.ts';
import type { EarlierRun, WorksheetRecord } from '../output/earlier-run.ts';
import { emptySubmission, type Submission } from '../submissions/layouts.ts';
import { claimOn } from './authorship.ts';
import { canvasSheet, isCanvasHeader } from './canvas-gradebook.ts';
import { type Claim, joinComment, type OurComment, splitComment } from './comment.ts';
import { type FilledRow, withFilledRows } from './filled-rows.ts';
import { comparable, isMoodleHeader, moodleSheet, UNKNOWN_LANGUAGE } from './moodle-worksheet.ts';
import { numberIn, type Person, type Sheet } from './sheet.ts';

export interface WorksheetOptions {
  modules: CourseModule[];
  /** The assignment, in a Canvas gradebook. */
  column?: string;
  overwriteGrades?: boolean;
  /** The run has an overrides file, so a mark that is no longer in it was taken out on purpose. */
  hasOverrides?: boolean;
  earlier?: EarlierRun;
}

/** The instructor's own Moodle worksheet or Canvas gradebook, to be filled in. */
export class Worksheet {
  /** About the file as a whole. */
  readonly warnings = new Set<string>();
  /** For the next run. Rows that this run leaves alone keep what the last one knew of them. */
  readonly record: WorksheetRecord;
  private readonly earlierRecord?: WorksheetRecord;
  private readonly matches = new Map<string, { submission: Submission; people: Person[] }>();

  /** Checks all that could go wrong later, so that no class is marked in vain. */
  static read(file: string, options: WorksheetOptions): Worksheet {
    const table = CsvTable.read(file, (cells) => isMoodleHeader(cells) || isCanvasHeader(cells));
    if (!table) {
      const kinds =
        'a Moodle grading worksheet (with an "Identifier" column) nor a Canvas gradebook ("Student,ID,...")';
      throw new InputError(`this is neither ${kinds}, or it is in another language. ${UNKNOWN_LANGUAGE}`, {
        file,
        line: 1,
      });
    }
    if (!isMoodleHeader(table.header.cells)) return new Worksheet(table, canvasSheet(table, options.column), options);
    if (options.column !== undefined) throw table.error("--column is for a Canvas gradebook, and this is Moodle's");
    return new Worksheet(table, moodleSheet(table), options);
  }

  private constructor(
    private readonly table: CsvTable,
    private readonly sheet: Sheet,
    private readonly options: WorksheetOptions,
  ) {
    const { assignment } = sheet;
    const earlier = options.earlier?.worksheet;
    if (earlier?.assignment === assignment) this.earlierRecord = earlier;
    const checksum = createHash('sha256').update(table.write()).digest('hex');
    this.record = { assignment, checksum, rows: { ...this.earlierRecord?.rows } };
    if (table.separator !== ',') {
      const separator = table.separator === ';' ? 'semicolons' : 'tabs';
      this.warnings.add(`The worksheet is separated by ${separator}. If the upload asks, say so.`);
    }
  }

  get platform(): Sheet['platform'] {
    return this.sheet.platform;
  }

  /** Finds each submission's rows, and gives the submissions with what those rows tell of them. */
  match(submissions: Submission[]): Submission[] {
    const matched = this.sheet.match(submissions);
    if (matched.size === 0) {
      const problem = `no row has the id of any submission, such as "${submissions[0]?.id}"`;
      throw new InputError(`${problem}. Is it from the same assignment?`, { file: this.table.file });
    }
    if (matched.size > 1 && [...matched].every(hasAnotherName)) {
      this.warnings.add(
        'No name in the download is the one in its row of the worksheet. Are they from the same assignment?',
      );
    }
    return submissions.map((submission) => {
      const people = matched.get(submission);
      return people ? this.enrol(submission, people) : submission;
    });
  }

  /** The team that handed in for this participant. */
  teamOf(id: string): Submission | undefined {
    return [...this.matches.values()].find(({ people }) => people.some((person) => person.id === id))?.submission;
  }

  /** An empty submission for a row that has none, so that it can be given a mark. A team's member has no such id. */
  addAbsentee(id: string): Submission | undefined {
    const people = this.sheet.people.filter((person) => person.id === id && !person.team);
    if (!people[0]) return undefined;
    return this.enrol(emptySubmission({ id, name: people[0].name ?? id, platform: this.platform }), people);
  }

  /** Writes the student's grade and comment, and gives the student as the platform will have them. */
  fill(student: MarkedStudent): MarkedStudent {
    const people = this.matches.get(student.id)?.people;
    if (!people) {
      const note = {
        text: 'The worksheet has no row for this submission.',
        flag: 'not in worksheet',
        instructorOnly: true,
      };
      return { ...student, notes: [...student.notes, note] };
    }
    const rows = people.map((person) => this.fillRow(person, student));
    return withFilledRows(student, rows, this.options.earlier?.students.has(student.id) ?? false);
  }

  toString(): string {
    return this.table.write(this.sheet.columns);
  }

  private enrol(submission: Submission, people: Person[]): Submission {
    for (const person of people) this.sheet.maximumFor(person);
    const { name, team, late, draft } = itemAt(people, 0);
    const isTeam = team !== undefined && comparable(team) === comparable(submission.name);
    const known = {
      ...submission,
      name: (isTeam ? team : name) ?? submission.name,
      late: submission.late || late,
      draft,
    };
    this.matches.set(submission.id, { submission: known, people });
    return known;
  }

  private fillRow(person: Person, student: MarkedStudent): FilledRow {
    const { table, sheet, options } = this;
    const { id, row } = person;
    const maximum = sheet.maximumFor(person);
    const { theirs, ours: comment } = splitComment(row.cells[sheet.commentColumn ?? -1] ?? '', id);
    const keptEarlier = options.earlier?.students.has(student.id) ? this.earlierRecord?.rows[id]?.kept : undefined;
    const before = this.gradeIn(person, keptEarlier);
    const found = this.claimOn(before, comment, person, student);
    const lacksOverrides = found?.overridden === true && !options.hasOverrides;
    const kept = before !== '' && (!found || lacksOverrides) && !(options.overwriteGrades && student.mark !== null);
    // An empty mark leaves the cell alone: Moodle skips a blank, so it could not take back an earlier grade.
    const written =
      kept || student.mark === null
        ? found
        : { grade: gradeFor(student.mark, maximum), overridden: student.overrides !== undefined };
    const after = written && written !== found ? String(written.grade) : before;
    if (after !== '' && (written !== found || person.neverGraded)) table.set(row, sheet.gradeColumn, after);
    if (sheet.commentColumn !== undefined && !(kept && lacksOverrides)) {
      table.set(row, sheet.commentColumn, joinComment(theirs, student, id, written ?? (kept ? 'kept' : undefined)));
    }
    this.record.rows[id] = { found, written, kept: kept && !found ? before : undefined };
    return { person, maximum, before, found, comment, kept, after, keptEarlier };
  }

  /** A worksheet from before anyone was graded must not undo a grade that a later one showed to be the instructor's. */
  private gradeIn({ row, neverGraded }: Person, keptEarlier: string | undefined): string {
    const cell = row.cells[this.sheet.gradeColumn]?.trim().replace(/^-$/, '') ?? '';
    if (cell !== '' || !neverGraded || keptEarlier === undefined) return cell;
    this.warnings.add(
      'This worksheet is older than one that an earlier run was given. The grades kept then are kept, but uploading it would erase newer comments. Download a fresh one.',
    );
    return keptEarlier;
  }

  private claimOn(
    cell: string,
    comment: OurComment | undefined,
    person: Person,
    student: MarkedStudent,
  ): Claim | undefined {
    const grade = numberIn(cell);
    if (grade === undefined) return undefined;
    const { earlier, modules } = this.options;
    return claimOn(grade, {
      comment,
      record: this.earlierRecord?.rows[person.id],
      sameFile: this.earlierRecord?.checksum === this.record.checksum,
      unrecorded: earlier?.wroteWithoutRecord ? earlier.students.get(student.id) : undefined,
      maximum: this.sheet.maximumFor(person),
      assessment: student.assessment,
      proportional: modules.filter(({ credit }) => credit === 'proportional').map(({ name }) => name),
    });
  }
}

function hasAnotherName([{ name, platform }, [person]]: [Submission, Person[]]): boolean {
  const inRow = person?.team ?? person?.name;
  return (
    platform === 'Moodle' &&
    inRow !== undefined &&
    !/^Participante?$/.test(name) &&
    comparable(inRow) !== comparable(name)
  );
}
