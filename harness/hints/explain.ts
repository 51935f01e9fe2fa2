import type { Session } from '../session/index.ts';
import type { Outcome } from '../transcript/index.ts';
import { comparedDifference } from './comparison.ts';
import type { Evidence, FailedExample, Hint } from './evidence.ts';
import {
  bracketsOnMap,
  changedTuple,
  equalKeys,
  objectUsedAsMap,
  reorderedKeys,
  sortedAsText,
} from './mistakes/collections.ts';
import { debuggingPrint, overrun, wrongErrorClass, wrongParameters } from './mistakes/flow.ts';
import { callbackWithNoReturn, noReturn } from './mistakes/missing-return.ts';
import { missingExport, missingFile, missingMember } from './mistakes/names.ts';
import { pythonHabit } from './mistakes/python-habits.ts';
import { lastDigit, notRounded, numberAsText, pointZero, toFixedResult, trailingSpace } from './mistakes/text.ts';

/** The first that applies is the one given, so the surest come first. */
const HINTS: Hint[] = [
  overrun,
  missingFile,
  missingExport,
  missingMember,
  wrongParameters,
  pythonHabit,
  objectUsedAsMap,
  equalKeys,
  changedTuple,
  wrongErrorClass,
  debuggingPrint,
  trailingSpace,
  pointZero,
  numberAsText,
  toFixedResult,
  lastDigit,
  notRounded,
  reorderedKeys,
  bracketsOnMap,
  noReturn,
  callbackWithNoReturn,
  sortedAsText,
];

/** Hints look for small mistakes, and their patterns are not made for long texts. */
const LONGEST_MISMATCH = 5000;

/** What may lead a student from a failure to its cause. It runs none of the solution's code. */
export function explain(failure: FailedExample, session: Session): Pick<Outcome, 'difference' | 'hint'> {
  const { example, execution, outcome, history } = failure;
  const trace = history.traceFor(example.source, execution);
  const compared = comparedDifference(failure, trace, session);
  const output = { want: example.want.replace(/^<BLANKLINE>$/gm, ''), got: outcome.got };
  const mismatches = [...(compared?.mismatches ?? []), ...(execution.interruption ? [] : [output])];
  const evidence: Evidence = {
    ...failure,
    trace,
    mismatches: mismatches.filter(({ want, got }) => want !== got && want.length + got.length < LONGEST_MISMATCH),
    modules: session.imports.solutionModules,
  };
  return { difference: compared?.sentence, hint: firstHint(evidence) };
}

function firstHint(evidence: Evidence): string | undefined {
  const { modules, execution } = evidence;
  // With no solution, a failure is the transcript's own.
  if (modules.length === 0 && execution.interruption?.kind !== 'overrun') return undefined;
  for (const hint of HINTS) {
    const sentence = hint(evidence);
    if (sentence) return sentence;
  }
  return undefined;
}
