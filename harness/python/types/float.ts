import { decompose, floatRepr } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { quote } from '../formatting/repr.ts';
import { greatestCommonDivisor, nearestFloat } from '../numbers/integers.ts';
import { intToFloat, numberOf, textOf } from '../operations/convert.ts';
import { isNegative } from '../operations/numeric.ts';
import { typeName } from '../operations/type-of.ts';
import { parseFloatText } from '../text/numerals.ts';
import type { TypeDefinition } from '../values/definition.ts';
import { error, typeError, valueError } from '../values/exception.ts';
import { PyObject, type Value } from '../values/object.ts';
import { mapReadings } from '../values/open.ts';
import { newTuple } from '../values/sequence.ts';
import { expects, NONE, ONE } from '../values/signature.ts';
import { NUMBER_PROTOCOL } from './protocol.ts';

const HEXADECIMAL = /^([-+]?)(?:0x)?(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([-+]?\d+))?$/i;

function convert(cx: Context, value: Value): number {
  const text = textOf(value);
  if (text !== undefined) {
    cx.allocate(text.length);
    const parsed = parseFloatText(text);
    if (parsed === undefined) throw valueError(`could not convert string to float: ${quote(text)}`);
    return parsed;
  }
  const x = numberOf(value) ?? (value instanceof PyObject ? (value.toFloat?.(cx) ?? value.toIndex?.()) : undefined);
  if (x === undefined) throw typeError(`float() argument must be a string or a real number, not '${typeName(value)}'`);
  return intToFloat(x);
}

export function integerRatio(x: number): [top: bigint, bottom: bigint] {
  if (Number.isNaN(x)) throw valueError('cannot convert NaN to integer ratio');
  if (!Number.isFinite(x)) throw error('OverflowError', 'cannot convert Infinity to integer ratio');
  const [mantissa, exponent] = decompose(x);
  const ratio = [mantissa << BigInt(Math.max(exponent, 0)), 1n << BigInt(Math.max(-exponent, 0))] as const;
  const common = greatestCommonDivisor(...ratio);
  return [ratio[0] / common, ratio[1] / common];
}

function toHex(_cx: Context, x: number): string {
  if (!Number.isFinite(x)) return floatRepr(x);
  const sign = isNegative(x) ? '-' : '';
  if (x === 0) return `${sign}0x0.0p+0`;
  const [mantissa, exponent] = decompose(Math.abs(x));
  const digits = mantissa.toString(16).padStart(14, '0');
  return `${sign}0x${digits[0]}.${digits.slice(1)}p${exponent + 52 < 0 ? '' : '+'}${exponent + 52}`;
}

function fromHex(_cx: Context, _type: Value, value: Value): number {
  const text = textOf(value)?.trim();
  if (text === undefined) throw typeError('bad argument type for built-in operation');
  const word = /^[-+]?[in]/i.test(text) ? parseFloatText(text) : undefined;
  if (word !== undefined) return word;
  const [, sign, whole, fraction = '', exponent = '0'] = HEXADECIMAL.exec(text) ?? [];
  if (whole === undefined) throw valueError('invalid hexadecimal floating-point string');
  const size = nearestFloat(BigInt(`0x${whole}${fraction}`), 1n, Number(exponent) - 4 * fraction.length);
  if (!Number.isFinite(size)) throw error('OverflowError', 'hexadecimal value too large to represent as a float');
  return sign === '-' ? -size : size;
}

export const FLOAT: TypeDefinition<number> = {
  construct: [expects(0, 1), (cx, _type, value = 0) => mapReadings(value, (one) => convert(cx, one))],
  methods: {
    ...NUMBER_PROTOCOL,
    as_integer_ratio: [NONE, (_cx, self) => newTuple(integerRatio(self))],
    conjugate: [NONE, (_cx, self) => self],
    hex: [NONE, toHex],
    is_integer: [NONE, (_cx, self) => Number.isInteger(self)],
  },
  classMethods: { fromhex: [ONE, fromHex] },
  properties: { imag: () => 0, real: (_cx, self) => self },
};
