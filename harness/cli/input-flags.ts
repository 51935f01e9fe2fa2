import { type Command, InvalidArgumentError } from 'commander';
import { courseAround, requireCourse } from '../course/index.ts';
import { InputError } from '../support/index.ts';

/** The targets and the flags that say which transcripts and solutions a command works on: `PlanOptions`. */
export function withInputs(command: Command): Command {
  return command
    .argument('[targets...]', 'files, folders, globs, modules, exercises, tags or functions (default: everything here)')
    .option('--course <dir>', 'the folder that holds doctests/')
    .option('--solutions <dir>', 'the folder that holds the solutions')
    .option('--module <name>', 'first run "from <name> import *"', moduleName)
    .option('--hidden', 'include the transcripts in hidden/')
    .option('--doc-comments', "also run the examples in the solutions' /** ... */ comments");
}

function moduleName(value: string): string {
  const name = value.replace(/\.(?:[cm]?[jt]s|py)$/, '');
  if (/^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name)) return name;
  throw new InvalidArgumentError('Give the name of a module, such as tanks. Its folder goes in --solutions.');
}

/** The absolute folder of the course that `--course` names, or else of the one that the user is in. */
export function chosenCourse(flag: string | undefined): string {
  const course = flag === undefined ? courseAround('.') : requireCourse(flag);
  if (course !== undefined) return course;
  throw new InputError('this is not a course: there is no doctests/ folder here or above. Name one with --course.');
}
