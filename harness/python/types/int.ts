import type { Context } from '../context.ts';
import { MOST_DIGITS, quote } from '../formatting/repr.ts';
import { bitLength, magnitude } from '../numbers/integers.ts';
import { floatToInt, isTrue, numberOf, textOf, toInt } from '../operations/convert.ts';
import { multiplyInts } from '../operations/numeric.ts';
import { typeName } from '../operations/type-of.ts';
import { codePointsOf, slicePoints } from '../text/code-points.ts';
import { digitsValue, scanInt } from '../text/numerals.ts';
import type { TypeDefinition } from '../values/definition.ts';
import { typeError, valueError } from '../values/exception.ts';
import { PyObject, type Value } from '../values/object.ts';
import { mapReadings } from '../values/open.ts';
import { newTuple } from '../values/sequence.ts';
import { constructorOf, expects, NONE } from '../values/signature.ts';
import { NUMBER_PROTOCOL } from './protocol.ts';

function parseInteger(cx: Context, text: string, base: number): bigint {
  cx.allocate(text.length);
  const numeral = scanInt(text, base);
  if (!numeral) {
    throw valueError(`invalid literal for int() with base ${base}: ${slicePoints(codePointsOf(quote(text)), 0, 200)}`);
  }
  const { digits, radix, isNegative } = numeral;
  if (digits.length > MOST_DIGITS && !Number.isInteger(Math.log2(radix))) {
    throw valueError(
      `Exceeds the limit (${MOST_DIGITS} digits) for integer string conversion: value has ${digits.length} digits; use sys.set_int_max_str_digits() to increase the limit`,
    );
  }
  multiplyInts(cx, digits.length * Math.log2(radix));
  return digitsValue(digits, radix) * (isNegative ? -1n : 1n);
}

function convert(cx: Context, value: Value): bigint {
  const text = textOf(value);
  if (text !== undefined) return parseInteger(cx, text, 10);
  const n = numberOf(value) ?? (value instanceof PyObject ? (value.toInt?.(cx) ?? value.toIndex?.()) : undefined);
  if (n !== undefined) return typeof n === 'number' ? floatToInt(n) : n;
  throw typeError(`int() argument must be a string, a bytes-like object or a real number, not '${typeName(value)}'`);
}

function construct(cx: Context, _type: Value, value?: Value, givenBase?: Value): Value {
  if (givenBase === undefined) return value === undefined ? 0n : mapReadings(value, (one) => convert(cx, one));
  if (value === undefined) throw typeError('int() missing string argument');
  const base = toInt(givenBase);
  if (base !== 0n && (base < 2n || base > 36n)) throw valueError('int() base must be >= 2 and <= 36, or 0');
  const text = textOf(value);
  if (text === undefined) throw typeError("int() can't convert non-string with explicit base");
  return parseInteger(cx, text, Number(base));
}

function binaryDigits(cx: Context, n: bigint): string {
  cx.allocate(bitLength(n));
  return magnitude(n).toString(2);
}

export const INT: TypeDefinition<bigint | boolean> = {
  construct: [constructorOf('x=, /, base='), construct],
  methods: {
    ...NUMBER_PROTOCOL,
    as_integer_ratio: [NONE, (_cx, self) => newTuple([BigInt(self), 1n])],
    bit_count: [NONE, (cx, self) => BigInt(binaryDigits(cx, BigInt(self)).replaceAll('0', '').length)],
    bit_length: [NONE, (cx, self) => (self ? BigInt(binaryDigits(cx, BigInt(self)).length) : 0n)],
    conjugate: [NONE, (_cx, self) => BigInt(self)],
    is_integer: [NONE, () => true],
  },
  since: { is_integer: 12 },
  properties: {
    denominator: () => 1n,
    imag: () => 0n,
    numerator: (_cx, self) => BigInt(self),
    real: (_cx, self) => BigInt(self),
  },
  lacks: 'from_bytes to_bytes',
};

export const BOOL: TypeDefinition = { construct: [expects(0, 1), (cx, _type, value = false) => isTrue(cx, value)] };
