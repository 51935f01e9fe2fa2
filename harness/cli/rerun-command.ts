import { join, sep } from 'node:path';
import { doctestsFolder, type PlannedModule } from '../course/index.ts';
import type { ExerciseResult } from '../grading/index.ts';
import type { CheckFlags } from './check-flags.ts';
import type { PythonFlags } from './python-flags.ts';

/** The command that checks this exercise alone, in the same way. */
export function rerunCommand(exercise: ExerciseResult, plan: PlannedModule[], flags: CheckFlags & PythonFlags): string {
  const planned = plan.find(({ module }) => module.name === exercise.module);
  const transcripts = (planned?.module.transcripts ?? []).filter(({ examples }) =>
    examples.some(({ countsFor }) => countsFor.includes(exercise.name)),
  );
  // A hidden transcript follows from its published namesake.
  const targets = transcripts
    .filter((transcript, index) => !transcript.hidden || transcripts[index - 1]?.name !== transcript.name)
    .map(({ name, path, docstring }) => {
      // In a course, the path of a Python file would offer that file itself as the solution.
      const within = docstring && planned && isCourseModule(planned, exercise.module) ? exercise.module : path;
      return within.replace(/^-/, './-') + (name === exercise.name && !docstring ? '' : `:${exercise.name}`);
    });
  const valued = (flag: string, value?: string) => (value === undefined ? [] : [flag, value]);
  const languages = planned?.module.languages ?? [];
  // A solution that was named as a target went before its namesake in the other language.
  const isLanguageChosen = flags.language || (languages.length > 1 && planned?.chosenSolutions !== flags.solutions);
  const words = [
    ...new Set(targets),
    ...valued('--course', flags.course),
    ...valued('--solutions', planned?.chosenSolutions),
    ...valued('--module', flags.module),
    ...valued('--language', isLanguageChosen ? languages.join(',') : undefined),
    ...valued('--python', flags.python),
    ...(flags.isolation === false ? ['--no-isolation'] : []),
    ...(flags.option ?? []).flatMap((name) => ['-o', name]),
    ...(flags.hidden ? ['--hidden'] : []),
    ...(flags.docComments ? ['--doc-comments'] : []),
  ];
  return `${isOffPath() ? 'npx ' : ''}docgrade check ${words.map(quoted).join(' ')}`;
}

function isCourseModule({ course, home, solutions }: PlannedModule, name: string): boolean {
  return course !== undefined && home === join(doctestsFolder(course), name) && !solutions.folders.includes(home);
}

/** Under npm or npx, or from a project's own `node_modules`, the command is not on the user's PATH. */
function isOffPath(): boolean {
  const [project = '', inside] = (process.argv[1] ?? '').split(`${sep}node_modules${sep}`);
  return Boolean(process.env.npm_execpath) || (inside !== undefined && (process.cwd() + sep).startsWith(project + sep));
}

function quoted(word: string): string {
  if (/^[\p{L}\p{N}_./:,+-]+$/u.test(word)) return word;
  return process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}
