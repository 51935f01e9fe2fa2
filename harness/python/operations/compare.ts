import { matchingReading } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { Unsupported } from '../syntax/errors.ts';
import { compareText } from '../text/code-points.ts';
import { typeError } from '../values/exception.ts';
import { type Ordering, PyObject, type RichComparison, type Value } from '../values/object.ts';
import { OpenStr, OpenValue, plainValue, readingsOf } from '../values/open.ts';
import { PySequence } from '../values/sequence.ts';
import { TYPES } from '../values/type.ts';
import { isTrue, numberOf, textOf } from './convert.ts';
import { typeName } from './type-of.ts';

const LITERALLY = { DONT_ACCEPT_BLANKLINE: true };
const MIRRORED = { '==': '==', '!=': '!=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const;

/** JavaScript compares a bigint with a number exactly, as Python does an int with a float. */
export function compareNumbers(operator: RichComparison, a: bigint | number, b: bigint | number): boolean {
  switch (operator) {
    case '<':
      return a < b;
    case '<=':
      return a <= b;
    case '>':
      return a > b;
    case '>=':
      return a >= b;
    default:
      return (a <= b && a >= b) === (operator === '==');
  }
}

/** Python's `left OPERATOR right`. An object may answer with any value. */
export function compare(cx: Context, operator: RichComparison, left: Value, right: Value): Value {
  if (operator !== '==' && operator !== '!=') return order(cx, operator, left, right);
  const answer = askObjects(cx, operator, left, right);
  return answer !== undefined ? answer : equalScalars(cx, left, right) === (operator === '==');
}

export function equals(cx: Context, left: Value, right: Value): boolean {
  return isTrue(cx, compare(cx, '==', left, right));
}

export function lessThan(cx: Context, left: Value, right: Value): boolean {
  return isTrue(cx, order(cx, '<', left, right));
}

/** How containers compare their items: an object is taken to equal itself. */
export function sameOrEqual(cx: Context, left: Value, right: Value): boolean {
  if (left === right) return true;
  if (Number.isNaN(left) && Number.isNaN(right))
    cx.refuseIfMeant('telling one nan from another in a container', /\b(is)?nan\b/i);
  return equals(cx, left, right);
}

function ask(cx: Context, operator: RichComparison, object: Value, other: Value): Value | undefined {
  if (!(object instanceof PyObject) || !object.compare) return undefined;
  const answer = object.compare(cx, operator, other);
  if (answer !== undefined || operator !== '!=') return answer;
  const isEqual = object.compare(cx, '==', other);
  return isEqual === undefined ? undefined : !isTrue(cx, isEqual);
}

function askObjects(cx: Context, operator: RichComparison, left: Value, right: Value): Value | undefined {
  const answer = ask(cx, operator, left, right);
  return answer !== undefined ? answer : ask(cx, MIRRORED[operator], right, left);
}

function equalScalars(cx: Context, left: Value, right: Value): boolean {
  if (typeof left === 'string' && typeof right === 'string' && left.length === right.length) cx.spend(left.length >> 8);
  if (left === right) return true;
  if (left instanceof OpenValue) return left.readings.some((reading) => equalScalars(cx, reading, right));
  if (right instanceof OpenValue) return equalScalars(cx, right, left);
  if (left instanceof OpenStr || right instanceof OpenStr) return canSpell(left, right) || canSpell(right, left);
  const a = numberOf(left);
  const b = numberOf(right);
  return a !== undefined && b !== undefined && compareNumbers('==', a, b);
}

function canSpell(open: Value, other: Value): boolean {
  const text = textOf(other);
  if (!(open instanceof OpenStr) || text === undefined) return false;
  return open.plain === text || matchingReading(text, open.text, LITERALLY) === text;
}

function order(cx: Context, operator: Ordering, left: Value, right: Value): Value {
  const a = numberOf(left);
  const b = numberOf(right);
  if (a !== undefined && b !== undefined) return compareNumbers(operator, a, b);
  const first = textOf(left);
  const second = textOf(right);
  if (first !== undefined && second !== undefined) {
    cx.spend(Math.min(first.length, second.length) >> 6);
    return compareNumbers(operator, compareText(first, second), 0);
  }
  const answer = askObjects(cx, operator, left, right);
  if (answer !== undefined) return answer;
  throw typeError(`'${operator}' not supported between instances of '${typeName(left)}' and '${typeName(right)}'`);
}

/** Whether CPython keeps one object for this value. Whether two other equal numbers or strings are one depends on their past. */
export function isShared(value: Value): boolean {
  if (typeof value === 'bigint') return value >= -5n && value <= 256n;
  if (typeof value === 'string') return value === '' || (value.length === 1 && value <= '\xff');
  return typeof value !== 'number';
}

function isEmptyTuple(value: Value): boolean {
  return value instanceof PySequence && value.type === TYPES.tuple && value.length() === 0;
}

/** Python's `is`. */
export function isSame(left: Value, right: Value): boolean {
  if (left === right && left instanceof PyObject) return true;
  if (left instanceof OpenValue || right instanceof OpenValue) {
    return readingsOf(left).some((a) => readingsOf(right).some((b) => isSame(a, b)));
  }
  const value = plainValue(left);
  if (!Object.is(value, plainValue(right))) return isEmptyTuple(left) && isEmptyTuple(right);
  if (!isShared(value)) throw new Unsupported(`'is' between two equal values of type ${typeName(value)}`);
  return true;
}
