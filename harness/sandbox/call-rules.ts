import { RECORDER } from './instrument.ts';

/** A `mustCall` rule: the callee has to run during a call of the caller. Both may be one function. */
export interface CallRule {
  caller: string;
  callee: string;
}

/** What was seen of a rule in one example. */
export interface CallRecord extends CallRule {
  /** Whether the solution has a function of the caller's name. */
  defined: boolean;
  ran: boolean;
  /** Whether the callee ran during the caller. */
  called: boolean;
}

/** The script that starts the guest's recorder, before any of the solution's code has run. */
export function startScript(rules: readonly CallRule[]): string {
  const pairs = JSON.stringify(rules.map(({ caller, callee }) => [caller, callee]));
  return `const ${RECORDER} = docgrade.startRecording("${RECORDER}", ${pairs});`;
}

export const TAKE_SCRIPT = `${RECORDER}.take()`;

export function recordsFrom(taken: string, rules: readonly CallRule[]): CallRecord[] {
  const sets = taken.split(' ').map(BigInt);
  return rules.map((rule, index) => {
    const [defined = false, ran = false, called = false] = sets.map((set) => (set >> BigInt(index)) % 2n === 1n);
    return { ...rule, defined, ran, called };
  });
}
