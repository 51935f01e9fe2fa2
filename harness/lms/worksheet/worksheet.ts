import { readFileSync } from 'node:fs';
import { type MarkedStudent, type Note, notesForStudent } from '../../grading/index.ts';
import { escapeHtml, groupBy, InputError } from '../../support/index.ts';
import { unreadable } from '../../support/node/index.ts';
import { CsvTable } from '../csv-table.ts';
import type { Submission } from '../submissions/layouts.ts';
import { canvasSlots, isCanvasHeader } from './canvas-gradebook.ts';
import { isMoodleHeader, moodleSlots } from './moodle-worksheet.ts';
import type { Slot } from './worksheet-slot.ts';

/** The brackets let a second run replace its own comment and keep the instructor's. */
const OUR_COMMENT = /\s*\[docgrade:[^\]]*\]/g;

/** The instructor's own Moodle worksheet or Canvas gradebook, to be filled in. */
export class Worksheet {
  /** By the submission's id. */
  private readonly slots: Map<string, Slot[]>;

  /** Checks all that could go wrong later, so that no class is marked in vain. */
  static read(file: string, submissions: Submission[], column?: string): Worksheet {
    const table = CsvTable.read(readBytes(file), file, (cells) => isMoodleHeader(cells) || isCanvasHeader(cells));
    if (!table) {
      const moodle = 'a Moodle grading worksheet in English, Spanish or Catalan (with an "Identifier" column)';
      throw new InputError(`this is neither ${moodle} nor a Canvas gradebook ("Student,ID,...")`, { file, line: 1 });
    }
    const isMoodle = isMoodleHeader(table.header.cells);
    if (isMoodle && column !== undefined) throw table.error("--column is for a Canvas gradebook, and this is Moodle's");
    const slots = isMoodle ? moodleSlots(table, submissions) : canvasSlots(table, submissions, column);
    if (slots.length > 0) return new Worksheet(table, slots);
    const problem = `no row has the id of any submission, such as "${submissions[0]?.id}"`;
    throw new InputError(`${problem}. Is it from the same assignment?`, { file });
  }

  private constructor(
    private readonly table: CsvTable,
    slots: Slot[],
  ) {
    this.slots = groupBy(slots, ({ submission }) => submission.id);
  }

  get separator(): string {
    return this.table.separator;
  }

  notesOn({ id }: MarkedStudent): Note[] {
    if (this.slots.has(id)) return [];
    return [{ text: 'The worksheet has no row for this submission.', flag: 'not in worksheet', instructorOnly: true }];
  }

  /** An empty mark leaves the cell alone, so it never erases a mark given by hand. */
  fill(student: MarkedStudent): void {
    const { mark } = student.assessment;
    for (const { row, maximum, markColumn, commentColumn } of this.slots.get(student.id) ?? []) {
      if (mark !== null) this.table.set(row, markColumn, String(scaled(mark, maximum)));
      if (commentColumn === undefined) continue;
      const theirs = row.cells[commentColumn]?.replace(OUR_COMMENT, '').trimEnd();
      const ours = `[docgrade: ${asComment(commentOn(student))}]`;
      this.table.set(row, commentColumn, theirs ? `${theirs} ${ours}` : ours);
    }
  }

  toString(): string {
    return this.table.toString();
  }
}

/** From whole hundredths, so that a half rounds up whatever its binary form. */
function scaled(mark: number, maximum: number): number {
  return Math.round((Math.round(mark * 100) * maximum) / 10) / 100;
}

function commentOn(student: MarkedStudent): string {
  const { mark, exercises, modules } = student.assessment;
  const failed = exercises
    .filter(({ verdict }) => verdict === 'fail')
    .map(({ module, name }) => (modules.length > 1 ? `${module}/${name}` : name));
  const passed = exercises.filter(({ verdict }) => verdict === 'pass');
  return [
    mark === null ? 'Not marked automatically.' : `${passed.length} of ${exercises.length} exercises passed.`,
    ...(failed.length > 0 ? [`Failed: ${failed.join(', ')}.`] : []),
    ...notesForStudent(student),
  ].join(' ');
}

/** Moodle stores a comment as HTML. A `]` would end ours early, and a Spanish Excel starts a new cell at each `;`. */
function asComment(text: string): string {
  return escapeHtml(text.replace(/\p{Cc}/gu, ' ')).replace(
    /[\]=+@]|(?<=[;\]=+@-] *)-/g,
    (sign) => `&#${sign.charCodeAt(0)};`,
  );
}

function readBytes(file: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw unreadable(file, error);
  }
}
