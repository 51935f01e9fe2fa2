import type { PlanOptions } from '../course/index.ts';
import type { OptionName, Options } from '../transcript/index.ts';

export const FORMATS = ['text', 'doctest', 'json', 'junit', 'gradescope'] as const;

export interface CheckFlags extends PlanOptions {
  /** As typed. */
  targets: string[];
  format: (typeof FORMATS)[number];
  verbose?: boolean;
  failFast?: boolean;
  option?: OptionName[];
  watch?: boolean;
}

export function doctestOptions({ option = [], failFast }: CheckFlags): Options {
  return Object.fromEntries([...option, ...(failFast ? ['FAIL_FAST'] : [])].map((name) => [name, true]));
}
