import { type Command, InvalidArgumentError } from 'commander';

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
