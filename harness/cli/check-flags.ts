import { type Command, InvalidArgumentError, Option } from 'commander';
import type { PlanOptions } from '../course/index.ts';
import { OPTION_NAMES, type OptionName, type Options } from '../transcript/index.ts';
import { withInputs } from './input-flags.ts';
import { type PythonFlags, withPythonFlags } from './python-flags.ts';

const FORMATS = ['text', 'doctest', 'json', 'junit', 'gradescope'] as const;

export interface CheckFlags extends PlanOptions, PythonFlags {
  /** As typed. */
  targets: string[];
  format: (typeof FORMATS)[number];
  verbose?: boolean;
  failFast?: boolean;
  option?: OptionName[];
  watch?: boolean;
  /** False with `--no-types`. */
  types: boolean;
}

export function withCheckFlags(command: Command): Command {
  return withPythonFlags(withInputs(command))
    .addOption(new Option('--format <format>', 'the kind of report').choices(FORMATS).default('text'))
    .option('-v, --verbose', 'list every example and every failure')
    .option('-f, --fail-fast', 'stop each transcript at its first failure')
    .option('-o, --option <flag>', 'a doctest option, such as ELLIPSIS (may repeat)', addOption)
    .option('--no-types', "leave out TypeScript's diagnostics under a failure")
    .option('--watch', 'keep running, and check again what a save affects');
}

function addOption(value: string, earlier: CheckFlags['option'] = []): CheckFlags['option'] {
  const name = OPTION_NAMES.find((known) => known === value);
  if (name) return [...earlier, name];
  throw new InvalidArgumentError(`The options are ${OPTION_NAMES.join(', ')}.`);
}

export function doctestOptions({ option = [], failFast }: CheckFlags): Options {
  return Object.fromEntries([...option, ...(failFast ? ['FAIL_FAST'] : [])].map((name) => [name, true]));
}
