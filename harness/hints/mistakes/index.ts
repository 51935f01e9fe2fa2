import { type Evidence, type Hint, hasCrashed } from '../evidence.ts';
import { missingOperator, missingToString } from './classes.ts';
import * as collections from './collections.ts';
import { assignedConstant, changedString, changedTuple, notAFunction, notIterable, pythonName } from './crashes.ts';
import {
  emptyLastLine,
  fileUnderAnotherName,
  iteratedText,
  quotedFileName,
  readAsBytes,
  rewrittenInLoop,
  splitAtCrlf,
} from './files.ts';
import {
  debuggingPrint,
  overrun,
  returnInFirstTurn,
  reversedPlusEquals,
  wrongErrorClass,
  wrongParameters,
} from './flow.ts';
import * as library from './library.ts';
import { callbackWithNoReturn, noReturn, printedResult, returnInForEach } from './missing-return.ts';
import { lostToBuiltIn, missingExport, missingFile, missingMember } from './names.ts';
import * as habits from './python-habits.ts';
import { pythonSyntax, unclosedBrace } from './syntax-errors.ts';
import * as text from './text.ts';
import { missingEntry, nanOrigin, pastTheEnd, unknownProperty } from './undefined-values.ts';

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
  if (execution.interruption?.kind === 'overrun') return [overrun];
  // With no solution, a failure is the transcript's own.
  if (session.imports.solutionModules.length === 0) return [];
  if (STUB_MESSAGE.test(outcome.traceback ?? '')) return [];
  const forNames = [overrun, missingFile, missingExport, missingMember, wrongParameters, lostToBuiltIn];
  // Each of these leaves an `undefined` behind, which may crash the solution or spoil its result.
  const forUndefined = [
    readAsBytes,
    splitAtCrlf,
    iteratedText,
    habits.splitWithNoSeparator,
    habits.negativeIndex,
    habits.forInOnArray,
    collections.mapUsedAsObject,
    pastTheEnd,
    unknownProperty,
    emptyLastLine,
  ];
  if (hasCrashed(evidence)) {
    const forCrashes = [
      pythonSyntax,
      unclosedBrace,
      quotedFileName,
      pythonName,
      assignedConstant,
      changedString,
      changedTuple,
    ];
    if (outcome.traceback?.includes("invalid 'in' operand")) return [habits.inOnArray];
    const isAboutUndefined = /undefined|not iterable|not a function/.test(outcome.traceback ?? '');
    return [
      ...forNames,
      ...forCrashes,
      notIterable,
      notAFunction,
      ...(isAboutUndefined ? forUndefined : []),
      missingEntry,
    ];
  }
  return [
    ...forNames,
    collections.equalKeys,
    wrongErrorClass,
    fileUnderAnotherName,
    missingToString,
    missingOperator,
    printedResult,
    debuggingPrint,
    text.trailingSpace,
    text.pointZero,
    text.fixedDecimals,
    text.lastDigit,
    text.notRounded,
    text.placeholderInQuotes,
    ...forUndefined,
    returnInForEach,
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
    noReturn,
    callbackWithNoReturn,
    nanOrigin,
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
    returnInFirstTurn,
    reversedPlusEquals,
    rewrittenInLoop,
  ];
}
