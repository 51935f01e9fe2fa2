import type { Command } from 'commander';
import { HIDDEN, type PlannedModule, planCheck } from '../course/index.ts';
import { formatGradescopeProblem } from '../report/index.ts';
import { InputError } from '../support/index.ts';
import { type CheckFlags, withCheckFlags } from './check-flags.ts';
import { runCheck } from './run-check.ts';

const EXAMPLES = `
Examples:
  docgrade check                    everything in this folder or course
  docgrade check fill_up.test       one transcript, with no set-up needed
  docgrade check lab.py             the docstrings of lab.py, against lab.ts
  docgrade check tanks --watch      one module, again after each save
  docgrade check tanks:fill_up      one exercise or tag of a module
  docgrade check --solutions mine   your own solutions instead of the course's
  docgrade check page.txt --module tanks
                                    examples that lack their import line

Exit code: 0 if all passed, 1 if something failed, 2 if something could not run.`;

export function register(program: Command): void {
  const command = withCheckFlags(program.command('check'))
    .description('run transcripts against solutions, and show what passes')
    .addHelpText('after', EXAMPLES)
    .action((targets: string[], flags: Omit<CheckFlags, 'targets'>) => check({ ...flags, targets }));
  command.exitOverride((error) => {
    // Commander stops at the first bad argument, so it may not have come to --format.
    const forGradescope = /--format[ =]gradescope/.test(process.argv.join(' '));
    if (error.exitCode !== 0 && forGradescope) process.stdout.write(formatGradescopeProblem(error.message, 'public'));
    throw error;
  });
}

async function check(flags: CheckFlags): Promise<void> {
  if (flags.watch) {
    // Watching has no verdict to wait for: it can end as soon as nobody reads it.
    process.exitCode = 0;
    const { watchCheck } = await import('./watch-check.ts');
    await watchCheck(flags);
  }
  let plan: PlannedModule[] | undefined;
  try {
    plan = await planCheck(flags.targets, flags);
    process.exitCode = await runCheck(plan, flags);
  } catch (error) {
    if (flags.format === 'gradescope') reportToGradescope(error, plan !== undefined);
    throw error;
  }
}

/** Gradescope needs results whatever went wrong. A problem met while running may quote the reference solution. */
function reportToGradescope(error: unknown, wasRunning: boolean): void {
  const problem = error instanceof Error ? error.message : String(error);
  const isPublic = error instanceof InputError && !wasRunning && !problem.includes(`${HIDDEN}/`);
  process.stdout.write(formatGradescopeProblem(problem, isPublic ? 'public' : 'instructor'));
}
