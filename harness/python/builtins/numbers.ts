import { divideToEven, roundFloat, scaleByTen } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { characterOf, intDigits, radixPrefix } from '../formatting/digits.ts';
import { bitLength, magnitude, modulo } from '../numbers/integers.ts';
import { binary, unary } from '../operations/arithmetic.ts';
import { call } from '../operations/call.ts';
import { floatToInt, intOf, numberOf, textOf, toInt, toSmallInt } from '../operations/convert.ts';
import { multiplyInts } from '../operations/numeric.ts';
import { typeName } from '../operations/type-of.ts';
import { countPoints } from '../text/code-points.ts';
import type { Method, Methods } from '../values/definition.ts';
import { error, typeError, valueError } from '../values/exception.ts';
import { PyObject, type Value } from '../values/object.ts';
import { mapReadings } from '../values/open.ts';
import { newTuple } from '../values/sequence.ts';
import { expects, named, ONE } from '../values/signature.ts';

/** Calls a method such as `__round__`, if the value is an object of a solution that has it. */
export function callSpecial(cx: Context, value: Value, name: string, args: Value[] = []): Value | undefined {
  const method = value instanceof PyObject ? value.getAttribute?.(cx, name) : undefined;
  return method === undefined ? undefined : call(cx, method, args);
}

function round(cx: Context, value: Value, places: Value): Value {
  const n = numberOf(value);
  if (n === undefined) {
    const own = callSpecial(cx, value, '__round__', places === null ? [] : [places]);
    if (own === undefined) throw typeError(`type ${typeName(value)} doesn't define __round__ method`);
    return own;
  }
  if (places === null) return typeof n === 'bigint' ? n : Number.isFinite(n) ? scaleByTen(n, 0) : floatToInt(n);
  const digits = toInt(places);
  if (typeof n === 'bigint') {
    if (digits >= 0n) return n;
    const unit = toInt(binary(cx, '**', 10n, -digits));
    return divideToEven(n, unit) * unit;
  }
  const rounded = roundFloat(n, Number(digits));
  if (Number.isFinite(n) && !Number.isFinite(rounded))
    throw error('OverflowError', 'rounded value too large to represent');
  return rounded;
}

function divmod(cx: Context, _: null, left: Value, right: Value): Value {
  const [a, b] = [numberOf(left), numberOf(right)];
  if (a === undefined || b === undefined) {
    const own = callSpecial(cx, left, '__divmod__', [right]);
    if (own !== undefined) return own;
    throw typeError(`unsupported operand type(s) for divmod(): '${typeName(left)}' and '${typeName(right)}'`);
  }
  if (b === 0 || (b === 0n && typeof a === 'number')) throw error('ZeroDivisionError', 'float divmod()');
  return newTuple([binary(cx, '//', left, right), binary(cx, '%', left, right)]);
}

function inverse(n: bigint, modulus: bigint): bigint {
  let [a, b, x, y] = [modulo(n, modulus), modulus, 1n, 0n];
  while (b !== 0n) [a, b, x, y] = [b, a % b, y, x - (a / b) * y];
  if (a !== 1n) throw valueError('base is not invertible for the given modulus');
  return x;
}

function modularPower(cx: Context, base: bigint, exponent: bigint, modulus: bigint): bigint {
  if (modulus === 0n) throw valueError('pow() 3rd argument cannot be 0');
  const bits = bitLength(modulus);
  if (exponent < 0n) cx.spend(bits * (1 + bits / 128));
  const factor = exponent < 0n ? inverse(base, magnitude(modulus)) : base % modulus;
  let result = 1n;
  for (const bit of magnitude(exponent).toString(2)) {
    multiplyInts(cx, 4 * bits);
    result = (result * result * (bit === '1' ? factor : 1n)) % modulus;
  }
  return modulo(result, modulus);
}

function pow(cx: Context, _: null, base: Value, exponent: Value, modulus: Value = null): Value {
  if (modulus === null) return binary(cx, '**', base, exponent);
  const operands = [base, exponent, modulus];
  const [b, e, m] = operands.map(intOf);
  if (b !== undefined && e !== undefined && m !== undefined) return modularPower(cx, b, e, m);
  if (operands.some((operand) => typeof operand === 'number')) {
    throw typeError('pow() 3rd argument not allowed unless all arguments are integers');
  }
  throw typeError(`unsupported operand type(s) for ** or pow(): '${operands.map(typeName).join("', '")}'`);
}

function inRadix(type: string): Method<null> {
  const spell = (cx: Context, _: null, value: Value) => {
    const n = toInt(value);
    cx.allocate(bitLength(n));
    return (n < 0n ? '-' : '') + radixPrefix(type) + intDigits(n, type);
  };
  return [ONE, spell];
}

function chr(cx: Context, _: null, code: Value): string {
  const n = toInt(code);
  if (BigInt.asIntN(32, n) !== n && !cx.since(13)) toSmallInt(n);
  const character = characterOf(cx, n);
  if (character === undefined) throw valueError('chr() arg not in range(0x110000)');
  return character;
}

function ord(_cx: Context, _: null, value: Value): bigint {
  const text = textOf(value);
  if (text === undefined) throw typeError(`ord() expected string of length 1, but ${typeName(value)} found`);
  const length = countPoints(text);
  if (length !== 1) throw typeError(`ord() expected a character, but string of length ${length} found`);
  return BigInt(text.codePointAt(0) ?? 0);
}

export const ON_NUMBERS: Methods<null> = {
  abs: [ONE, (cx, _, value) => unary(cx, 'abs', value)],
  bin: inRadix('b'),
  chr: [ONE, chr],
  divmod: [expects(2), divmod],
  hex: inRadix('x'),
  oct: inRadix('o'),
  ord: [ONE, ord],
  pow: [named('base, exp, mod='), pow],
  round: [named('number, ndigits='), (cx, _, value, places = null) => mapReadings(value, (n) => round(cx, n, places))],
};
