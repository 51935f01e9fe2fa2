import { availableParallelism } from 'node:os';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type ArchiveLimits, DEFAULT_ARCHIVE_LIMITS } from '../lms/index.ts';
import { type PythonFlags, withPythonFlags } from './python-flags.ts';

export interface GradeFlags extends ArchiveLimits, PythonFlags {
  course?: string;
  only?: string[];
  out: string;
  jobs: number;
  worksheet?: string;
  column?: string;
  oneOf?: string[];
  overrides?: string;
  overwriteGrades?: boolean;
  revealHidden?: boolean;
  similarity?: boolean;
  /** False with `--no-types`. */
  types: boolean;
}

const EXAMPLES = `
Examples:
  docgrade grade class.zip --only tanks --worksheet Grades.csv
                             Moodle's download, with its worksheet filled in
  docgrade grade submissions.zip --worksheet Grades.csv --column "Exam 1"
                             Canvas's download, with its gradebook filled in
  docgrade grade class.zip --one-of tanks,bus --overrides mine.csv
                             two exam shifts, with your own marks for a few
  docgrade grade repos       a folder for each student

Exit code: 0 if every student has a mark, whatever it is. 2 if a mark was left
empty, or if nothing could be graded.`;

export function register(program: Command): void {
  const { maxMb, maxCodeMb, maxFiles, maxNesting } = DEFAULT_ARCHIVE_LIMITS;
  const jobs = new Option('--jobs <n>', 'how many students to mark at once').argParser(wholeNumber);
  const command = program
    .command('grade')
    .description("mark a class's submissions, and write what the platform takes back")
    .argument('<submissions>', "a zip or a folder: Moodle's or Canvas's download, or a folder for each student")
    .option('--course <dir>', 'the folder that holds doctests/ (default: the course you are in)')
    .option('--only <modules>', 'the modules to mark, with commas between (default: all)', addModules)
    .option('--one-of <modules>', 'exam shifts: mark each student on the one that they handed in', addModules)
    .option('--out <dir>', 'where the results go', 'marks')
    .addOption(jobs.default(availableParallelism(), 'the number of cores'))
    .option('--worksheet <csv>', "Moodle's grading worksheet or Canvas's gradebook, to fill in")
    .option('--column <assignment>', "the assignment's title or number in Canvas's gradebook")
    .option('--overrides <csv>', 'your own decisions, in the columns id,exercise,mark,file,comment')
    .option('--overwrite-grades', 'replace the grades in the worksheet that docgrade did not write')
    .option('--reveal-hidden', 'show students their hidden failures, for after the exam')
    .option('--similarity', 'show the most alike pairs in the gradebook')
    .option('--no-types', "leave TypeScript's diagnostics out of the feedback");
  withPythonFlags(command)
    .optionsGroup('Limits on each submission:')
    .option('--max-mb <n>', 'all its files, unpacked', wholeNumber, maxMb)
    .option('--max-code-mb <n>', 'its source files', wholeNumber, maxCodeMb)
    .option('--max-files <n>', 'the number of files', wholeNumber, maxFiles)
    .option('--max-nesting <n>', 'zips within zips', wholeNumber, maxNesting)
    .addHelpText('after', EXAMPLES)
    .action(grade);
}

async function grade(submissions: string, flags: GradeFlags): Promise<void> {
  const { runGrade } = await import('./run-grade.ts');
  process.exitCode = await runGrade(submissions, flags);
}

function addModules(value: string, earlier: string[] = []): string[] {
  const names = value.split(',').flatMap((name) => name.trim() || []);
  if (names.length === 0) throw new InvalidArgumentError('Give the name of a module, such as tanks.');
  return [...earlier, ...names];
}

function wholeNumber(value: string): number {
  if (/^[1-9]\d{0,8}$/.test(value)) return Number(value);
  throw new InvalidArgumentError('Give a whole number, 1 or more.');
}
