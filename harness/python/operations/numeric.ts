/** The operators on ints and floats. Each gives `undefined` for an operator that its type lacks. */

import type { Context } from '../context.ts';
import { Complex } from '../numbers/complex.ts';
import { power } from '../numbers/elementary.ts';
import { bitLength, fitsWord, floorDivide, magnitude, modulo, nearestFloat } from '../numbers/integers.ts';
import type { BinaryOperator } from '../syntax/ast.ts';
import { error, valueError } from '../values/exception.ts';
import type { Value } from '../values/object.ts';
import { intToFloat } from './convert.ts';

/** What a correctly rounded power or logarithm costs, against a loop turn. */
export const ELEMENTARY_STEPS = 50;
const LARGEST_EXACT = 2n ** 53n;

/** Pays for building an int of this many bits. */
function allocateInt(cx: Context, bits: number): void {
  cx.allocate(bits / 8);
}

/** Pays for a product or quotient of this many bits, which takes more than linear time. */
export function multiplyInts(cx: Context, bits: number): void {
  allocateInt(cx, bits);
  cx.spend((bits / 256) ** 1.5);
}

export function intArithmetic(cx: Context, operator: BinaryOperator, a: bigint, b: bigint): Value | undefined {
  if (!fitsWord(a) || !fitsWord(b)) {
    const [aBits, bBits] = [bitLength(a), bitLength(b)];
    cx.allocate((aBits + bBits) / 4);
    if ('*//%'.includes(operator)) multiplyInts(cx, Math.min(aBits, bBits));
  }
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      return trueDivide(a, b);
    case '//':
      if (b === 0n) throw error('ZeroDivisionError', 'integer division or modulo by zero');
      return floorDivide(a, b);
    case '%':
      if (b === 0n) throw error('ZeroDivisionError', 'integer modulo by zero');
      return modulo(a, b);
    case '**':
      return b < 0n ? floatPower(cx, intToFloat(a), intToFloat(b)) : intPower(cx, a, b);
    case '<<':
    case '>>':
      if (b < 0n) throw valueError('negative shift count');
      if (operator === '>>' || a === 0n) return a >> b;
      allocateInt(cx, Number(b));
      return a << b;
    case '&':
      return a & b;
    case '|':
      return a | b;
    case '^':
      return a ^ b;
    default:
      return undefined;
  }
}

function trueDivide(a: bigint, b: bigint): number {
  if (b === 0n) throw error('ZeroDivisionError', 'division by zero');
  if (magnitude(a) <= LARGEST_EXACT && magnitude(b) <= LARGEST_EXACT) return Number(a) / Number(b);
  const quotient = nearestFloat(a, b);
  if (!Number.isFinite(quotient)) throw error('OverflowError', 'integer division result too large for a float');
  return quotient;
}

function intPower(cx: Context, base: bigint, exponent: bigint): bigint {
  if (magnitude(base) <= 1n) return exponent === 0n ? 1n : base ** (2n - (exponent & 1n));
  multiplyInts(cx, (bitLength(base) - 0.5) * Number(exponent));
  return base ** exponent;
}

export function floatArithmetic(cx: Context, operator: BinaryOperator, a: number, b: number): Value | undefined {
  switch (operator) {
    case '+':
      return a + b;
    case '-':
      return a - b;
    case '*':
      return a * b;
    case '/':
      if (b === 0) throw error('ZeroDivisionError', 'float division by zero');
      return a / b;
    case '//':
      if (b === 0) throw error('ZeroDivisionError', 'float floor division by zero');
      return floatQuotient(a, b);
    case '%':
      if (b === 0) throw error('ZeroDivisionError', 'float modulo').rewordedIn(13, 'float modulo by zero');
      return floatModulo(a, b);
    case '**':
      return floatPower(cx, a, b);
    default:
      return undefined;
  }
}

export function isNegative(x: number): boolean {
  return x < 0 || Object.is(x, -0);
}

function floatModulo(a: number, b: number): number {
  const remainder = a % b;
  if (remainder === 0) return b < 0 ? -0 : 0;
  return remainder < 0 !== b < 0 ? remainder + b : remainder;
}

function floatQuotient(a: number, b: number): number {
  const remainder = a % b;
  const nearlyWhole = (a - remainder) / b - (remainder !== 0 && remainder < 0 !== b < 0 ? 1 : 0);
  if (nearlyWhole === 0) return isNegative(a / b) ? -0 : 0;
  const whole = Math.floor(nearlyWhole);
  return nearlyWhole - whole > 0.5 ? whole + 1 : whole;
}

/** C's `pow`, which unlike JavaScript's gives 1 for 1 to any power. */
export function realPower(cx: Context, base: number, exponent: number): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Number.POSITIVE_INFINITY)) return 1;
  if (exponent !== 2 && exponent !== 0.5) cx.spend(ELEMENTARY_STEPS);
  return power(base, exponent);
}

function floatPower(cx: Context, base: number, exponent: number): Value | undefined {
  const areFinite = Number.isFinite(base) && Number.isFinite(exponent);
  if (areFinite && base === 0 && exponent < 0)
    throw error('ZeroDivisionError', '0.0 cannot be raised to a negative power');
  if (areFinite && base < 0 && !Number.isInteger(exponent)) {
    cx.refuseIfMeant('complex numbers', /\dj\b|complex|conjugate/);
    return new Complex(base).binary(cx, '**', exponent);
  }
  const result = realPower(cx, base, exponent);
  if (areFinite && !Number.isFinite(result)) throw error('OverflowError', 34n, 'Numerical result out of range');
  return result;
}
