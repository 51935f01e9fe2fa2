import { constants } from 'node:os';
import { join } from 'node:path';
import { Presets, SingleBar } from 'cli-progress';
import { type CourseModule, doctestsFolder, loadCourse, solutionsFolder } from '../course/index.ts';
import { awaitsMark, ClassTally, type Grader, startGrader } from '../grading/index.ts';
import {
  callRoll,
  classWarnings,
  inspectOutput,
  markClass,
  OUTPUT_FILES,
  OutputFolder,
  openDownload,
  overridesById,
  type Roll,
  readEarlierRun,
  readOverrides,
  Worksheet,
} from '../lms/index.ts';
import type { StartWorker } from '../pool/index.ts';
import { coloursFor, formatClassSummary } from '../report/index.ts';
import { InputError, itemAt } from '../support/index.ts';
import { ClassFiles } from './class-files.ts';
import type { GradeFlags } from './grade-command.ts';
import { chosenCourse } from './input-flags.ts';
import { pythonForGrade } from './python-flags.ts';
import { checkReference } from './reference-check.ts';

/** The course, with its workers started. */
interface Setting {
  flags: GradeFlags;
  modules: CourseModule[];
  shifts: string[];
  grader: Grader;
  /** Rejects if the course is faulty, and otherwise gives the modules that have no reference solution. */
  reference: Promise<string[]>;
}

type ClassInput = Awaited<ReturnType<typeof readClass>>;
type Summary = Parameters<typeof formatClassSummary>[0];

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Marks a class, writes its files, prints the summary, and gives the exit code. */
export async function runGrade(submissions: string, flags: GradeFlags, start?: StartWorker): Promise<number> {
  const shifts = [...new Set(flags.oneOf)];
  requireSoundFlags(flags, shifts);
  const course = chosenCourse(flags.course);
  const only = [...(flags.only ?? []), ...shifts];
  const modules = await loadCourse(course, { only, hidden: true, language: flags.language });
  const grader = startGrader({ modules, jobs: flags.jobs, options: { python: pythonForGrade(flags, modules) } }, start);
  // One worker for the reference and one for the first student. The size of the class decides the rest.
  grader.warmUp(2);
  // The reference runs while the class is read and its first students are marked. Nothing is written until it passes.
  const reference = checkReference(course, modules, grader);
  reference.catch(() => {});
  let download: Awaited<ReturnType<typeof openDownload>> | undefined;
  try {
    download = await openDownload(submissions, instructorsOwn(course, flags));
    const setting = { flags, modules, shifts, grader, reference };
    const summary = await gradeInto(flags.out, await readClass(download, setting), setting);
    process.stdout.write(formatClassSummary(summary, coloursFor(process.stdout)));
    return summary.tally.students.some(awaitsMark) ? 2 : 0;
  } finally {
    await grader.close();
    download?.close();
  }
}

function requireSoundFlags({ worksheet, column, overwriteGrades }: GradeFlags, shifts: string[]): void {
  if (worksheet === undefined && column !== undefined) {
    throw new InputError("--column names a column of Canvas's gradebook. Give that file with --worksheet.");
  }
  if (worksheet === undefined && overwriteGrades) {
    throw new InputError('--overwrite-grades replaces the grades in a worksheet. Give that file with --worksheet.');
  }
  if (shifts.length === 1)
    throw new InputError('--one-of needs two modules or more, such as tanks,bus. For one, use --only.');
}

/** Reads the instructor's files and the last run's results, and checks them against the download. */
async function readClass({ submissions: handedIn, strays }: Roll, { flags, modules, shifts }: Setting) {
  const earlier = await readEarlierRun(join(flags.out, OUTPUT_FILES.results), modules);
  const hasOverrides = flags.overrides !== undefined;
  const { lines = [], warnings = [] } =
    flags.overrides === undefined ? {} : readOverrides(flags.overrides, modules, shifts);
  const isAnonymous = handedIn.every(({ anonymous }) => anonymous);
  if (isAnonymous && flags.worksheet !== undefined) {
    warnings.push(
      "The download is anonymous, and Canvas's gradebook does not know its ids, so no worksheet was filled in. Enter the marks from marks.csv.",
    );
  }
  const worksheet =
    flags.worksheet === undefined || isAnonymous
      ? undefined
      : Worksheet.read(flags.worksheet, { ...flags, modules, earlier, hasOverrides });
  const { submissions, overrides } = callRoll(handedIn, lines, worksheet);
  return { submissions, strays, overrides: overridesById(overrides), hasOverrides, worksheet, earlier, warnings };
}

async function gradeInto(out: string, input: ClassInput, setting: Setting): Promise<Summary> {
  const { worksheet, earlier, submissions } = input;
  const names = Object.values(OUTPUT_FILES).filter((name) => worksheet || name !== OUTPUT_FILES.worksheet);
  const leftovers = await inspectOutput(out, names, setting.flags.overrides);
  const folder = new OutputFolder(out);
  const stop = (signal: (typeof SIGNALS)[number]) => {
    folder.dispose();
    process.exit(128 + constants.signals[signal]);
  };
  for (const signal of SIGNALS) process.once(signal, stop);
  try {
    const tally = new ClassTally(setting.modules, setting.shifts);
    const warnings = await markInto(
      new ClassFiles(folder, tally, { ...setting.flags, worksheet, earlier }),
      tally,
      input,
      setting,
    );
    folder.commit(leftovers);
    for (const [name, spare] of leftovers.edited) {
      warnings.push(`The earlier ${name} may hold changes of yours, which the new one lacks. It is kept as ${spare}.`);
    }
    const paths = { worksheet: join(out, OUTPUT_FILES.worksheet), feedback: join(out, OUTPUT_FILES.feedback) };
    return {
      tally,
      warnings,
      files: names.map((name) => join(out, name)),
      isRegrade: submissions.some(({ id }) => earlier?.students.has(id)),
      upload: worksheet && { platform: worksheet.platform, ...paths },
    };
  } finally {
    for (const signal of SIGNALS) process.off(signal, stop);
    folder.dispose();
  }
}

/** Gives the warnings about the class as a whole. */
async function markInto(files: ClassFiles, tally: ClassTally, input: ClassInput, setting: Setting): Promise<string[]> {
  const { submissions, overrides, worksheet } = input;
  const { flags, reference } = setting;
  const students = markClass(submissions, {
    ...setting,
    overrides,
    types: flags.types,
    jobs: flags.jobs,
    limits: flags,
  });
  for await (const student of withProgressBar(students, submissions.length)) {
    await reference;
    files.add(student, itemAt(submissions, tally.students.length).feedbackPath);
  }
  const circumstances = { ...input, unchecked: await reference, hasWorksheet: worksheet !== undefined };
  const warnings = [...classWarnings(tally, circumstances), ...input.warnings, ...(worksheet?.warnings ?? [])];
  await files.end(warnings);
  return warnings;
}

/** What may lie in the folder of submissions without being a student's. */
function instructorsOwn(course: string, { out, worksheet, overrides }: GradeFlags): string[] {
  const courseFolders = [course, doctestsFolder(course), solutionsFolder(course), join(course, 'fixtures')];
  const results = Object.values(OUTPUT_FILES).map((name) => join(out, name));
  return [...courseFolders, out, ...results, ...[worksheet, overrides].filter((file) => file !== undefined)];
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
