/** Mistakes about what the methods of JavaScript's own library do. */
import type { Node } from 'oxc-parser';
import { isFunction } from '../../sandbox/index.ts';
import { type Evidence, turnedUp } from '../evidence.ts';
import {
  calledName,
  cited,
  consumerOf,
  functionOf,
  literalOf,
  methodCallOf,
  nameOf,
  placeOf,
  quoted,
  resultsOf,
  variableOf,
} from '../syntax.ts';
import { differsInNumbers } from './text.ts';

const LEAVE_UNCHANGED = 'concat slice filter toSorted toReversed replace replaceAll trim toUpperCase toLowerCase';

export function droppedResult({ code }: Evidence): string | undefined {
  const call = code.methodCalls(...LEAVE_UNCHANGED.split(' ')).find(({ node, receiver, args }) => {
    // A callback may be there for its effects.
    const isDropped =
      consumerOf(node)?.type === 'ExpressionStatement' && !args.some((arg) => isFunction(arg) && !arg.expression);
    return isDropped && /^(array|string)$/.test(code.kindOf(receiver) ?? '');
  });
  return (
    call &&
    `${call.method} at ${placeOf(call.node)} does not change ${quoted(call.receiver)}. It gives a new value, which is not kept.`
  );
}

/** What `replace` was to remove is still there. */
export function replacedOnce({ code, mismatches }: Evidence): string | undefined {
  const call = code.methodCalls('replace').find(({ args: [pattern] }) => {
    const text = literalOf(pattern);
    const shown = typeof text === 'string' ? JSON.stringify(text).slice(1, -1) : '';
    return shown && mismatches.some(({ want, got }) => got.includes(shown) && !want.includes(shown));
  });
  return call && `replace at ${placeOf(call.node)} replaces only the first occurrence. replaceAll replaces them all.`;
}

export function joinedWithCommas(evidence: Evidence): string | undefined {
  const call = evidence.code.methodCalls('join').find(({ args }) => args.length === 0);
  if (!call || !turnedUp(/,(?! )/, evidence)) return undefined;
  return `join() at ${placeOf(call.node)} puts commas between the items. Give it the separator: join('') for none.`;
}

export function lostDecimals({ code, mismatches }: Evidence): string | undefined {
  const call = code
    .all('CallExpression')
    .find((node) => [calledName(node), nameOf(node.arguments[0])].includes('parseInt'));
  const isCut = mismatches.some((mismatch) => differsInNumbers(mismatch, (want, got) => Math.trunc(want) === got));
  return call && isCut ? `parseInt at ${placeOf(call)} drops the decimals. Number(text) keeps them.` : undefined;
}

export function wrongComparator({ code, mismatches }: Evidence): string | undefined {
  for (const { node, method, args } of mismatches.length > 0 ? code.methodCalls('sort', 'toSorted') : []) {
    const comparator = functionOf(args[0]);
    if (!comparator) continue;
    const operations = resultsOf(comparator).flatMap((result) => (result?.type === 'BinaryExpression' ? result : []));
    const subtraction = operations.find(({ operator, left }) => operator === '-' && code.kindOf(left) === 'string');
    // Strings of digits subtract well.
    if (subtraction && mismatches.some(({ want }) => /'\p{L}/u.test(want) && !/'[\d.-]+'/.test(want))) {
      return `${cited(subtraction)} subtracts strings, which gives no order. Write ${quoted(subtraction.left)}.localeCompare(${quoted(subtraction.right)}).`;
    }
    const isKey = comparator.params.length === 1 && comparator.params[0]?.type !== 'RestElement';
    if (!isKey && !operations.some(({ operator }) => /^[<>]=?$/.test(operator))) continue;
    return `The function given to ${method} at ${placeOf(node)} must take two items and return a number, negative if the first goes first: (a, b) => a - b. It is not ${isKey ? "Python's key" : 'a test that gives true or false'}.`;
  }
  return undefined;
}

/** The names tell what the student takes each to be. */
export function swappedPair({ code }: Evidence): string | undefined {
  const areNamed = ([first, second]: (Node | null)[], firstName: RegExp, secondName: RegExp) =>
    firstName.test(nameOf(first) ?? '') && secondName.test(nameOf(second) ?? '');
  const each = code.methodCalls('forEach').find(({ receiver, args: [callback] }) => {
    const parameters = functionOf(callback)?.params ?? [];
    return /^(Map|dict)$/.test(code.kindOf(receiver) ?? '') && areNamed(parameters, /^k(ey)?$/, /^v(al(ue)?)?$/);
  });
  if (each) return `A Map's forEach, at ${placeOf(each.node)}, gives the value first and then the key.`;
  const loop = code.all('ForOfStatement').find((node) => {
    const pattern = variableOf(node);
    const { method, receiver } = methodCallOf(node.right) ?? {};
    const isOverArray = method === 'entries' && receiver && code.kindOf(receiver) === 'array';
    return (
      isOverArray &&
      pattern?.type === 'ArrayPattern' &&
      areNamed(pattern.elements, /^(?!(i|j|k|n|idx|index|pos\w*)$)\w/, /^(i|idx|index)$/)
    );
  });
  return loop && `entries() at ${placeOf(loop)} gives the index first and then the item.`;
}
