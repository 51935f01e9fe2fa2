import { resolve } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type CourseModule, LANGUAGES, type Language, type PlannedModule } from '../course/index.ts';
import { findPython, type Installation, isPythonSolution } from '../cpython/index.ts';
import { InputError } from '../support/index.ts';

export interface PythonFlags {
  language?: Language[];
  python?: string;
  /** False with `--no-isolation`. */
  isolation?: boolean;
}

export function withPythonFlags(command: Command): Command {
  return command
    .option(
      '--language <names>',
      'typescript, python, or both with a comma (default: as in grading.json)',
      addLanguages,
    )
    .option('--python <path>', 'the Python for Python solutions (default: DOCGRADE_PYTHON, python3 or python)')
    .option('--no-isolation', 'run Python solutions without bubblewrap, with all your rights');
}

/** For a command that has no use for Python, so that `--language python` is answered and not just unknown. */
export function typeScriptOnly(command: Command): Command {
  const parse = (value: string): Language[] => {
    if (!addLanguages(value).includes('python')) return ['typescript'];
    throw new InvalidArgumentError(`docgrade ${command.name()} works with TypeScript only.`);
  };
  return command.addOption(new Option('--language <names>').argParser(parse).hideHelp());
}

/** For `GradingOptions.python` in `check`. None unless a solution is in Python. */
export function pythonForCheck(
  flags: PythonFlags & { hidden?: boolean },
  plan: PlannedModule[],
): Installation | undefined {
  const modules = plan
    .filter(({ module, solutions }) => isPythonSolution(solutions, module))
    .map(({ module }) => module);
  return installationFor(flags, modules, flags.hidden ? 'required' : 'preferred');
}

/** For `GradingOptions.python` in `grade`. None unless a module allows Python. */
export function pythonForGrade(flags: PythonFlags, modules: CourseModule[]): Installation | undefined {
  return installationFor(
    flags,
    modules.filter(({ languages }) => languages.includes('python')),
    'required',
  );
}

function installationFor(flags: PythonFlags, modules: CourseModule[], isolation: 'required' | 'preferred') {
  if (modules.length === 0) return undefined;
  const secrets = modules.flatMap(({ transcripts }) => transcripts.map(({ path }) => resolve(path)));
  const found = findPython({ path: flags.python, isolation: flags.isolation === false ? 'off' : isolation, secrets });
  if (found.kind === 'not-isolated') throw new InputError(`${found.problem}.`);
  return found;
}

function addLanguages(value: string, earlier: Language[] = []): Language[] {
  const names = value.split(',').map((name) => {
    const language = LANGUAGES.find((known) => known === name.trim().toLowerCase());
    if (language) return language;
    throw new InvalidArgumentError(`The languages are ${LANGUAGES.join(' and ')}.`);
  });
  return [...new Set([...earlier, ...names])];
}
