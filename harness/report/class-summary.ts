import { awaitsMark, type ClassTally, KEPT_GRADE, PASS_MARK, passRate, type StudentRow } from '../grading/index.ts';
import { changedExercises, keptReasons, markBefore, shownMark } from './class-wording.ts';
import { type Colours, counted, indented, wrap } from './layout.ts';
import { terminalLine } from './terminal-text.ts';

const BAR_WIDTH = 20;
const STUDENTS_LISTED = 20;

export interface ClassSummary {
  tally: ClassTally;
  warnings: string[];
  /** The paths that were written. */
  files: string[];
  /** Some of these students were marked by an earlier run into the same folder. */
  isRegrade: boolean;
  /** With a worksheet. */
  upload?: { platform: 'Moodle' | 'Canvas'; worksheet: string; feedback: string };
}

/** What `grade` prints when it is done. */
export function formatClassSummary(
  { tally, warnings, files, isRegrade, upload }: ClassSummary,
  colours: Colours,
): string {
  const { changed, withKeptGrades } = tally;
  const sections = [
    [colours.bold('Pass rate'), ...indented(passRates(tally, colours), 2)],
    studentList('Need a look', tally.needingALook, (student) => concernLines(student, colours), colours),
    studentList('Kept grades', withKeptGrades, keptLines, colours),
    withKeptGrades.length > 0
      ? wrap('To replace a kept grade, empty its cell in the worksheet. --overwrite-grades replaces them all.', '')
      : [],
    studentList('Changed marks', changed, changeLines, colours),
    isRegrade && changed.length === 0
      ? [`No ${withKeptGrades.length > 0 ? 'other ' : ''}mark has changed since the last run.`]
      : [],
    ...warnings.map((warning) => wrap(`Warning: ${terminalLine(warning)}`).map(colours.yellow)),
    [colours.bold('Written'), ...indented(files.map(terminalLine), 2)],
    upload ? [colours.bold(`To upload to ${upload.platform}`), ...indented(uploadSteps(upload), 2)] : [],
    [colours.bold(headline(tally))],
  ];
  return sections.flatMap((lines) => (lines.length > 0 ? `${lines.join('\n')}\n` : [])).join('\n');
}

function passRates({ exercises }: ClassTally, colours: Colours): string[] {
  const rows = exercises.map((exercise) => ({ exercise, label: terminalLine(`${exercise.module}/${exercise.name}`) }));
  const width = Math.max(...rows.map(({ label }) => label.length));
  return rows.map(({ exercise, label }) => {
    const { passed, marked } = exercise;
    const filled = Math.round((BAR_WIDTH * passed) / (marked || 1));
    const bar = colours.green('█'.repeat(filled)) + colours.dim('░'.repeat(BAR_WIDTH - filled));
    return `${label.padEnd(width)}  ${bar} ${passRate(exercise).padStart(4)}  ${colours.dim(`${passed} of ${marked}`)}`;
  });
}

function studentList(
  title: string,
  students: StudentRow[],
  linesOf: (student: StudentRow) => string[],
  colours: Colours,
): string[] {
  if (students.length === 0) return [];
  const listed = students.slice(0, STUDENTS_LISTED).flatMap(linesOf);
  const more = students.length - STUDENTS_LISTED;
  const rest = more > 0 ? [`and ${more} more, in the gradebook`] : [];
  return [colours.bold(`${title} (${students.length})`), ...indented([...listed, ...rest], 2)];
}

function concernLines(student: StudentRow, colours: Colours): string[] {
  const reasons = student.concerns.filter(({ flag }) => flag !== KEPT_GRADE).map(({ text }) => text);
  return entry(student, awaitsMark(student) ? colours.yellow('no mark') : terminalLine(shownMark(student)), reasons);
}

function keptLines(student: StudentRow): string[] {
  return entry(student, terminalLine(shownMark(student)), keptReasons(student));
}

function changeLines(student: StudentRow): string[] {
  return entry(student, `${markBefore(student)} -> ${terminalLine(shownMark(student))}`, changedExercises(student));
}

function entry({ id, name }: StudentRow, mark: string, details: string[]): string[] {
  const who = terminalLine(id === name ? name : `${name} (${id})`);
  return [
    `${who}: ${mark}`,
    ...indented(
      details.flatMap((text) => wrap(terminalLine(text), '')),
      2,
    ),
  ];
}

/** Moodle silently skips a row that changed after the download, and the feedback zip is such a change. */
function uploadSteps({ platform, ...paths }: NonNullable<ClassSummary['upload']>): string[] {
  const [worksheet, feedback] = [paths.worksheet, paths.feedback].map(terminalLine);
  if (platform === 'Canvas') {
    return [
      `1. In the gradebook, "Import": ${worksheet}`,
      `2. In the assignment, "Re-Upload Submissions": ${feedback}`,
    ];
  }
  return [
    '1. Download a fresh worksheet and grade with it, unless you just did. An old',
    '   one would erase the grades and comments given since.',
    `2. "Upload grading worksheet": ${worksheet}. Tick this box:`,
    '   "Allow updating records that have been modified more recently in Moodle',
    '   than in the spreadsheet"',
    `3. Only then "Upload multiple feedback files in a zip": ${feedback}`,
  ];
}

function headline({ students, marks, passed, mean }: ClassTally): string {
  const all = counted(students.length, 'student');
  const marked = marks.length === students.length ? all : `${marks.length} of ${all}`;
  if (mean === null) return `Marked ${marked}.`;
  return `Marked ${marked}: ${passed} with ${PASS_MARK} or more, mean ${mean.toFixed(2)}.`;
}
