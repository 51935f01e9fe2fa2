import type { Context } from '../context.ts';
import { percentFormat } from '../formatting/percent.ts';
import { str } from '../formatting/repr.ts';
import { magnitude } from '../numbers/integers.ts';
import type { BinaryOperator } from '../syntax/ast.ts';
import { mapSpellings, OPEN_CHARACTER_BYTES } from '../text/spellings.ts';
import { type Raised, typeError } from '../values/exception.ts';
import { PyObject, type UnaryOperation, type Value } from '../values/object.ts';
import { either, newStr, OpenKey, OpenStr, OpenValue, readingsOf, tryEach } from '../values/open.ts';
import { PySequence } from '../values/sequence.ts';
import { intToFloat, numberOf, repeatCount, textOf } from './convert.ts';
import { floatArithmetic, intArithmetic } from './numeric.ts';
import { typeName } from './type-of.ts';

export function unary(cx: Context, operation: UnaryOperation, operand: Value): Value {
  const results = tryEach(readingsOf(operand), (reading) =>
    reading instanceof PyObject ? reading.unary?.(cx, operation) : unaryOnNumber(operation, numberOf(reading)),
  );
  if (results.length > 0) return either(results);
  throw typeError(
    `bad operand type for ${operation === 'abs' ? 'abs()' : `unary ${operation}`}: '${typeName(operand)}'`,
  );
}

function unaryOnNumber(operation: UnaryOperation, n: bigint | number | undefined): Value | undefined {
  if (n === undefined || operation === '+') return n;
  if (operation === '-') return -n;
  if (operation === 'abs') return typeof n === 'bigint' ? magnitude(n) : Math.abs(n);
  return typeof n === 'bigint' ? ~n : undefined;
}

export function binary(cx: Context, operator: BinaryOperator, left: Value, right: Value): Value {
  const result = tryOperator(cx, operator, left, right);
  if (result === undefined) throw mismatch(operator, operator === '**' ? '** or pow()' : operator, left, right);
  return result;
}

/** `left OPERATOR= right`. */
export function inPlace(cx: Context, operator: BinaryOperator, left: Value, right: Value): Value {
  const changed = left instanceof PyObject ? left.inPlace?.(cx, operator, right) : undefined;
  const result = changed !== undefined ? changed : tryOperator(cx, operator, left, right);
  if (result === undefined) throw mismatch(operator, `${operator}=`, left, right);
  return result;
}

/** Applies an operation to every pair of readings, so that the result is open where they disagree. */
function onReadings(left: Value, right: Value, operate: (a: Value, b: Value) => Value | undefined): Value | undefined {
  const pairs = readingsOf(left).flatMap((a) => readingsOf(right).map((b) => [a, b] as const));
  const results = tryEach(pairs, ([a, b]) => operate(a, b));
  return results.length > 0 ? either(results) : undefined;
}

function tryOperator(cx: Context, operator: BinaryOperator, left: Value, right: Value): Value | undefined {
  if (typeof left !== 'object' && typeof right !== 'object') return onScalars(cx, operator, left, right);
  if (operator === '%' && textOf(left) !== undefined && !(left instanceof OpenKey)) {
    return onScalars(cx, operator, left, right);
  }
  let result = left instanceof PyObject ? left.binary?.(cx, operator, right) : undefined;
  if (result === undefined && right instanceof PyObject) result = right.reflected?.(cx, operator, left);
  if (result !== undefined) return result;
  if (!(left instanceof OpenValue || right instanceof OpenValue)) return onScalars(cx, operator, left, right);
  cx.spend(4);
  // Nobody repeats the text of a key, and a large factor would fill the memory with it.
  const isKeyProduct = operator === '*' && numberOf(left) !== undefined && numberOf(right) !== undefined;
  return onReadings(left, right, (a, b) =>
    isKeyProduct && (typeof a === 'string' || typeof b === 'string') ? undefined : onScalars(cx, operator, a, b),
  );
}

function onScalars(cx: Context, operator: BinaryOperator, left: Value, right: Value): Value | undefined {
  const template = operator === '%' ? textOf(left) : undefined;
  if (template !== undefined) return newStr(percentFormat(cx, template, right));
  const a = numberOf(left);
  const b = numberOf(right);
  if (a === undefined || b === undefined) {
    if (operator === '*') return repeat(cx, left, right) ?? repeat(cx, right, left);
    return operator === '+' ? concatenate(cx, left, right) : undefined;
  }
  if (typeof a !== 'bigint' || typeof b !== 'bigint') {
    return '<<>>&|^@'.includes(operator) ? undefined : floatArithmetic(cx, operator, intToFloat(a), intToFloat(b));
  }
  const result = intArithmetic(cx, operator, a, b);
  return typeof left === 'boolean' && typeof right === 'boolean' && '&|^'.includes(operator) ? result === 1n : result;
}

function concatenate(cx: Context, left: Value, right: Value): Value | undefined {
  const a = textOf(left);
  const b = textOf(right);
  if (a === undefined || b === undefined) return undefined;
  const isOpen = left instanceof OpenStr || right instanceof OpenStr;
  cx.checkSize((a.length + b.length) * (isOpen ? OPEN_CHARACTER_BYTES : 1));
  // The engine joins two strings without copying either.
  cx.allocate(32 + Math.min(a.length, b.length));
  const joined = cx.codePoints.join(a, b);
  return isOpen ? new OpenStr([OpenStr.rawText(left) ?? a, OpenStr.rawText(right) ?? b], joined) : joined;
}

function repeat(cx: Context, value: Value, times: Value): Value | undefined {
  const text = textOf(value);
  const count = text === undefined ? undefined : repeatCount(times);
  if (text === undefined || count === undefined) return undefined;
  cx.allocate(text.length * count);
  return newStr(mapSpellings(str(cx, value), (spelling) => spelling.repeat(count)));
}

function mismatch(operator: BinaryOperator, symbol: string, left: Value, right: Value): Raised {
  const isSequence = (value: Value) => value instanceof PySequence || textOf(value) !== undefined;
  if (operator === '+' && isSequence(left)) {
    const noun = left instanceof PySequence && left.kind === 'tuple' ? 'tuple' : typeName(left);
    return typeError(`can only concatenate ${noun} (not "${typeName(right)}") to ${noun}`);
  }
  const isInPlaceOnContainer = symbol === '*=' && left instanceof PyObject && left.length !== undefined;
  if (operator === '*' && (isSequence(left) || (isSequence(right) && !isInPlaceOnContainer))) {
    return typeError(`can't multiply sequence by non-int of type '${typeName(isSequence(left) ? right : left)}'`);
  }
  return typeError(`unsupported operand type(s) for ${symbol}: '${typeName(left)}' and '${typeName(right)}'`);
}
