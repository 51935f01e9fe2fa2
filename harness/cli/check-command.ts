import { type Command, InvalidArgumentError, Option } from 'commander';
import { planCheck } from '../course/index.ts';
import { OPTION_NAMES } from '../transcript/index.ts';
import { type CheckFlags, FORMATS } from './check-flags.ts';
import { withInputs } from './input-flags.ts';
import { runCheck } from './run-check.ts';

const EXAMPLES = `
Examples:
  docgrade check                    everything in this folder or course
  docgrade check fill_up.test       one transcript, with no set-up needed
  docgrade check tanks --watch      one module, again after each save
  docgrade check tanks:fill_up      one exercise or tag of a module
  docgrade check --solutions mine   your own solutions instead of the course's
  docgrade check page.txt --module tanks
                                    examples that lack their import line

Exit code: 0 if all passed, 1 if something failed, 2 if something could not run.`;

export function register(program: Command): void {
  withInputs(program.command('check'))
    .description('run transcripts against solutions, and show what passes')
    .addOption(new Option('--format <format>', 'the kind of report').choices(FORMATS).default('text'))
    .option('-v, --verbose', 'list every example and every failure')
    .option('-f, --fail-fast', 'stop each transcript at its first failure')
    .option('-o, --option <flag>', 'a doctest option, such as ELLIPSIS (may repeat)', addOption)
    .option('--watch', 'keep running, and check again what a save affects')
    .addHelpText('after', EXAMPLES)
    .action((targets: string[], flags: Omit<CheckFlags, 'targets'>) => check({ ...flags, targets }));
}

async function check(flags: CheckFlags): Promise<void> {
  if (flags.watch) {
    const { watchCheck } = await import('./watch-check.ts');
    await watchCheck(flags);
  } else {
    process.exitCode = await runCheck(await planCheck(flags.targets, flags), flags);
  }
}

function addOption(value: string, earlier: CheckFlags['option'] = []): CheckFlags['option'] {
  const name = OPTION_NAMES.find((known) => known === value);
  if (name) return [...earlier, name];
  throw new InvalidArgumentError(`The options are ${OPTION_NAMES.join(', ')}.`);
}
