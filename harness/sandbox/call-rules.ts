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

/** The request that the guest's recorder answers with its record. */
export const TAKE_REQUEST = RECORDER;

export function recordsFrom(taken: string, rules: readonly CallRule[]): CallRecord[] {
  const [defined = '', ran = '', called = ''] = taken.split(' ');
  return rules.map(({ caller, callee }, index) => {
    const has = (binary: string) => binary.at(-1 - index) === '1';
    return { caller, callee, defined: has(defined), ran: has(ran), called: has(called) };
  });
}
