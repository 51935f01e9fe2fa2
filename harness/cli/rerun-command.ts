import type { PlannedModule } from '../course/index.ts';
import type { ExerciseResult } from '../grading/index.ts';
import type { CheckFlags } from './check-flags.ts';

/** The command that checks this exercise alone, in the same way. */
export function rerunCommand(exercise: ExerciseResult, plan: PlannedModule[], flags: CheckFlags): string {
  const planned = plan.find(({ module }) => module.name === exercise.module);
  const transcripts = (planned?.module.transcripts ?? []).filter(({ examples }) =>
    examples.some(({ countsFor }) => countsFor.includes(exercise.name)),
  );
  // A hidden twin follows from its published transcript.
  const targets = transcripts
    .filter((transcript, index) => !transcript.hidden || transcripts[index - 1]?.name !== transcript.name)
    .map(({ name, path }) => path.replace(/^-/, './-') + (name === exercise.name ? '' : `:${exercise.name}`));
  const valued = (flag: string, value?: string) => (value === undefined ? [] : [flag, value]);
  const words = [
    ...targets,
    ...valued('--course', flags.course),
    ...valued('--solutions', planned?.chosenSolutions),
    ...valued('--module', flags.module),
    ...(flags.option ?? []).flatMap((name) => ['-o', name]),
    ...(flags.hidden ? ['--hidden'] : []),
  ];
  // Under npm or npx, the command is not on the user's own PATH.
  return `${process.env.npm_execpath ? 'npx ' : ''}docgrade check ${words.map(quoted).join(' ')}`;
}

function quoted(word: string): string {
  if (/^[\p{L}\p{N}_./:+-]+$/u.test(word)) return word;
  return process.platform === 'win32' ? `"${word}"` : `'${word.replaceAll("'", "'\\''")}'`;
}
