import { type Evidence, type Hint, hasCrashed } from '../evidence.ts';
import * as classes from './classes.ts';
import * as collections from './collections.ts';
import * as crashes from './crashes.ts';
import * as files from './files.ts';
import * as flow from './flow.ts';
import * as library from './library.ts';
import * as returns from './missing-return.ts';
import * as names from './names.ts';
import * as habits from './python-habits.ts';
import * as syntax from './syntax-errors.ts';
import * as text from './text.ts';
import * as values from './undefined-values.ts';

/** The error of a starter's function, with the function's name. */
export const STUB_MESSAGE = /(?<!\S)(\S{1,80}) is not written yet$/m;

/** The first hint that applies is the one given, so the surest come first. */
export function firstHint(evidence: Evidence): string | undefined {
  for (const hint of hintsFor(evidence)) {
    const sentence = hint(evidence);
    if (sentence) return sentence;
  }
  return undefined;
}

function hintsFor(evidence: Evidence): Hint[] {
  const { execution, session, outcome } = evidence;
  const { traceback = '' } = outcome;
  if (execution.interruption?.kind === 'overrun') return [flow.overrun];
  // With no solution, a failure is the transcript's own.
  if (session.imports.solutionModules.length === 0) return [];
  if (STUB_MESSAGE.test(traceback)) return [];
  const forNames = [
    flow.overrun,
    names.missingFile,
    names.missingExport,
    names.missingMember,
    flow.wrongParameters,
    names.lostToBuiltIn,
  ];
  // Each of these leaves an `undefined` behind, which may crash the solution or spoil its result.
  const forUndefined = [
    files.readAsBytes,
    files.splitAtCrlf,
    files.iteratedText,
    habits.splitWithNoSeparator,
    habits.negativeIndex,
    habits.forInOnArray,
    collections.mapUsedAsObject,
    values.pastTheEnd,
    values.unknownProperty,
    files.emptyLastLine,
  ];
  if (traceback.includes("invalid 'in' operand")) return [habits.inOnArray];
  if (hasCrashed(evidence)) {
    const forCrashes = [
      syntax.pythonSyntax,
      syntax.unclosedBrace,
      files.quotedFileName,
      files.modeForEncoding,
      crashes.pythonName,
      crashes.assignedConstant,
      crashes.changedString,
      crashes.changedTuple,
    ];
    const isAboutUndefined = /undefined|not iterable|not a function/.test(traceback);
    return [
      ...forNames,
      ...forCrashes,
      crashes.notIterable,
      crashes.notAFunction,
      ...(isAboutUndefined ? forUndefined : []),
      values.missingEntry,
    ];
  }
  // First those that account for the whole difference, then those that only find a mistake in the code.
  return [
    ...forNames,
    collections.equalKeys,
    flow.wrongErrorClass,
    files.fileUnderAnotherName,
    classes.missingToString,
    classes.missingOperator,
    returns.printedResult,
    flow.debuggingPrint,
    text.trailingSpace,
    text.pointZero,
    text.fixedDecimals,
    text.lastDigit,
    text.notRounded,
    text.placeholderInQuotes,
    ...forUndefined,
    returns.returnInForEach,
    habits.chainedComparison,
    habits.inOnArray,
    habits.caretForPower,
    habits.floorDivision,
    habits.emptyArrayAsFalse,
    habits.negativeRemainder,
    habits.constantCondition,
    text.numberAsText,
    text.toFixedResult,
    collections.reorderedKeys,
    collections.sortedAsText,
    returns.noReturn,
    returns.callbackWithNoReturn,
    values.nanOrigin,
    collections.arraysComparedByIdentity,
    library.wrongComparator,
    library.swappedPair,
    library.droppedResult,
    library.joinedWithCommas,
    library.lostDecimals,
    collections.objectForTuple,
    collections.sharedRows,
    collections.reassignedParameter,
    library.replacedOnce,
    flow.returnInFirstTurn,
    flow.reversedPlusEquals,
    files.rewrittenInLoop,
  ];
}
