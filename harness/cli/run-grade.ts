import { constants } from 'node:os';
import { join } from 'node:path';
import { Presets, SingleBar } from 'cli-progress';
import type { CourseModule } from '../course/index.ts';
import { doctestsFolder, loadCourse, solutionsFolder } from '../course/index.ts';
import { startGrader } from '../grading/index.ts';
import type { Roll } from '../lms/index.ts';
import {
  classWarnings,
  inspectOutput,
  markClass,
  OUTPUT_FILES,
  OutputFolder,
  openDownload,
  Worksheet,
} from '../lms/index.ts';
import { coloursFor, formatClassSummary } from '../report/index.ts';
import { InputError } from '../support/index.ts';
import { chosenCourse } from './chosen-course.ts';
import { ClassFiles } from './class-files.ts';
import type { GradeFlags } from './grade-command.ts';
import { checkReference } from './reference-check.ts';

/** A run's input, all of it read and found sound. */
interface ClassInput extends Roll {
  course: string;
  modules: CourseModule[];
  worksheet?: Worksheet;
  flags: GradeFlags;
}

/** Marks a class, writes its files, prints the summary, and gives the exit code. */
export async function runGrade(submissions: string, flags: GradeFlags): Promise<number> {
  if (flags.column !== undefined && flags.worksheet === undefined) {
    throw new InputError("--column names a column of Canvas's gradebook. Give that file with --worksheet.");
  }
  const course = chosenCourse(flags.course);
  const modules = await loadCourse(course, { only: flags.only, hidden: true });
  const download = await openDownload(submissions, instructorsOwn(course, flags));
  try {
    const worksheet =
      flags.worksheet === undefined ? undefined : Worksheet.read(flags.worksheet, download.submissions, flags.column);
    return await gradeInto(flags.out, { ...download, course, modules, worksheet, flags });
  } finally {
    download.close();
  }
}

async function gradeInto(out: string, input: ClassInput): Promise<number> {
  const names = Object.values(OUTPUT_FILES).filter((name) => input.worksheet || name !== OUTPUT_FILES.worksheet);
  const leftovers = await inspectOutput(out, names);
  const folder = new OutputFolder(out);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.once(signal, () => {
      folder.dispose();
      process.exit(128 + constants.signals[signal]);
    });
  }
  try {
    const files = new ClassFiles(folder, input.modules, input.worksheet);
    const warnings = await markInto(files, input);
    folder.commit(leftovers);
    for (const [name, spare] of leftovers.edited) {
      warnings.push(`The earlier ${name} may hold changes of yours, which the new one lacks. It is kept as ${spare}.`);
    }
    const paths = names.map((name) => join(out, name));
    process.stdout.write(formatClassSummary(files.tally, warnings, paths, coloursFor(process.stdout)));
    return files.tally.students.some(({ mark }) => mark === null) ? 2 : 0;
  } finally {
    folder.dispose();
  }
}

/** Gives the warnings about the class as a whole. */
async function markInto(files: ClassFiles, input: ClassInput): Promise<string[]> {
  const { course, modules, submissions, strays, worksheet, flags } = input;
  const jobs = Math.min(flags.jobs, submissions.length);
  const grader = startGrader({ modules, jobs });
  try {
    const unchecked = await checkReference(course, modules, grader);
    const students = markClass(submissions, { modules, grader, jobs, limits: flags });
    for await (const student of withProgressBar(students, submissions.length)) files.add(student);
    const warnings = classWarnings(files.tally, { strays, unchecked, separator: worksheet?.separator });
    files.end(warnings);
    return warnings;
  } finally {
    await grader.close();
  }
}

/** What may lie in the folder of submissions without being a student's. */
function instructorsOwn(course: string, { out, worksheet }: GradeFlags): string[] {
  const courseFolders = [course, doctestsFolder(course), solutionsFolder(course), join(course, 'fixtures')];
  const results = Object.values(OUTPUT_FILES).map((name) => join(out, name));
  return [...courseFolders, out, ...results, ...(worksheet === undefined ? [] : [worksheet])];
}

/** Passes the students on, counting them on standard error if that is a terminal. The bar is erased at the end. */
async function* withProgressBar<Student>(students: AsyncIterable<Student>, total: number): AsyncGenerator<Student> {
  const format = 'Marking {bar} {value} of {total}';
  // With `linewrap` the bar changes no mode of the terminal, so a killed run leaves none changed.
  const bar = new SingleBar({ format, barsize: 30, clearOnComplete: true, linewrap: true }, Presets.shades_classic);
  bar.start(total, 0);
  try {
    for await (const student of students) {
      yield student;
      bar.increment();
    }
  } finally {
    bar.stop();
  }
}
