import { type ClassTally, PASS_MARK, passRate, type StudentRow } from '../grading/index.ts';
import { type Colours, counted, indented, wrap } from './layout.ts';
import { terminalLine } from './terminal-text.ts';

const BAR_WIDTH = 20;
const STUDENTS_LISTED = 20;

/** What `grade` prints when it is done. `files` are the paths that it wrote. */
export function formatClassSummary(tally: ClassTally, warnings: string[], files: string[], colours: Colours): string {
  const sections = [
    [colours.bold('Pass rate'), ...indented(passRates(tally, colours), 2)],
    needingALook(tally, colours),
    ...warnings.map((warning) => wrap(`Warning: ${terminalLine(warning)}`).map(colours.yellow)),
    [colours.bold('Written'), ...indented(files.map(terminalLine), 2)],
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

function needingALook({ needingALook: students }: ClassTally, colours: Colours): string[] {
  if (students.length === 0) return [];
  const listed = students.slice(0, STUDENTS_LISTED).flatMap((student) => studentLines(student, colours));
  const more = students.length - STUDENTS_LISTED;
  const rest = more > 0 ? [`and ${more} more, at the top of the gradebook`] : [];
  return [colours.bold(`Need a look (${students.length})`), ...indented([...listed, ...rest], 2)];
}

function studentLines({ id, name, mark, concerns }: StudentRow, colours: Colours): string[] {
  const who = terminalLine(id === name ? name : `${name} (${id})`);
  const reasons = concerns.flatMap(({ text }) => wrap(terminalLine(text), ''));
  return [`${who}: ${mark === null ? colours.yellow('no mark') : mark.toFixed(2)}`, ...indented(reasons, 2)];
}

function headline({ students, marks, passed, mean }: ClassTally): string {
  const all = counted(students.length, 'student');
  const marked = marks.length === students.length ? all : `${marks.length} of ${all}`;
  if (mean === null) return `Marked ${marked}.`;
  return `Marked ${marked}: ${passed} with ${PASS_MARK} or more, mean ${mean.toFixed(2)}.`;
}
