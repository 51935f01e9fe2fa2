/**
 * Correctly rounded powers, logarithms and circular functions. JavaScript's own are often one unit off in the last
 * place, which shows in a `repr`; the C library under CPython is almost always the nearest float, as these are.
 * They work in fixed point, and leave zeros, infinities and the edges of the domain to `Math`.
 */
import { decompose } from '../../support/index.ts';
import { bitLength, floorDivide, integerRoot, modulo, nearestFloat } from './integers.ts';

const PLACES = 192;
const SHIFT = BigInt(PLACES);
const ONE = 1n << SHIFT;
const LN_2 = 0xb17217f7d1cf79abc9e3b39803f2f6af40f343267298b62dn;
const HALF_PI = 0x1921fb54442d18469898cc51701b839a252049c1114cf98e8n;

const times = (a: bigint, b: bigint) => (a * b) >> SHIFT;
const over = (a: bigint, b: bigint) => (a << SHIFT) / b;
const root = (a: bigint) => integerRoot(a << SHIFT);
const toFloat = (a: bigint, exponent = 0) => nearestFloat(a, 1n, exponent - PLACES);
const isNegligible = (term: bigint) => term >= -1n && term <= 1n;
/** Whether fixed point holds all its bits. Outside this range `Math` has nothing left to round, or is all we have. */
const isModerate = (x: number) => Math.abs(x) > 1e-20 && Math.abs(x) < 1e25;
const isPositive = (x: number) => x > 0 && x < Number.POSITIVE_INFINITY;

function toFixedPoint(x: number): bigint {
  const [mantissa, exponent] = decompose(x);
  return mantissa << BigInt(exponent + PLACES);
}

/** `x + x^3/3 + x^5/5 + ...` is the inverse hyperbolic tangent; with alternating signs, the inverse tangent. */
function oddSeries(x: bigint, sign: 1n | -1n): bigint {
  const factor = sign * times(x, x);
  let sum = 0n;
  for (let power = x, n = 1n; !isNegligible(power); power = times(power, factor), n += 2n) sum += power / n;
  return sum;
}

function naturalLog(x: number): bigint {
  const [mantissa, exponent] = decompose(x);
  const bits = bitLength((mantissa * 3n) / 2n) - 1;
  const nearOne = mantissa << BigInt(PLACES - bits);
  return 2n * oddSeries(over(nearOne - ONE, nearOne + ONE), 1n) + BigInt(exponent + bits) * LN_2;
}

function exponential(x: bigint): number {
  const doublings = floorDivide(x + LN_2 / 2n, LN_2);
  const rest = x - doublings * LN_2;
  let sum = 0n;
  for (let term = ONE, n = 1n; !isNegligible(term); term = times(term, rest) / n++) sum += term;
  return toFloat(sum, Number(doublings));
}

function sine(x: bigint): bigint {
  const angle = modulo(x + 2n * HALF_PI, 4n * HALF_PI) - 2n * HALF_PI;
  const factor = -times(angle, angle);
  let sum = 0n;
  for (let term = angle, n = 2n; !isNegligible(term); term = times(term, factor) / (n * (n + 1n)), n += 2n) sum += term;
  return sum;
}

/** The angle of a point other than the origin. */
function angleOf(y: bigint, x: bigint): bigint {
  if (y < 0n) return -angleOf(-y, x);
  if (x < 0n) return 2n * HALF_PI - angleOf(y, -x);
  if (y > x) return HALF_PI - angleOf(x, y);
  const slope = over(y, x);
  return 2n * oddSeries(over(slope, ONE + root(ONE + times(slope, slope))), -1n);
}

function cosineOfArcsine(x: number): bigint {
  const fixed = toFixedPoint(x);
  return root(ONE - times(fixed, fixed));
}

export function power(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  const size = Math.abs(base);
  const rough = base ** exponent;
  if (!isPositive(size) || !isModerate(exponent) || Number.isNaN(rough)) return rough;
  const sign = base < 0 && exponent % 2 !== 0 ? -1 : 1;
  if (exponent === 0.5) return Math.sqrt(base);
  if (!Number.isInteger(exponent) || Math.abs(exponent) > 64) {
    return sign * exponential(times(toFixedPoint(exponent), naturalLog(size)));
  }
  const [mantissa, twos] = decompose(size);
  const exact = mantissa ** BigInt(Math.abs(exponent));
  return sign * (exponent > 0 ? nearestFloat(exact, 1n, twos * exponent) : nearestFloat(1n, exact, twos * exponent));
}

export const exp = (x: number) => (isModerate(x) ? exponential(toFixedPoint(x)) : Math.exp(x));
export const log = (x: number) => (isPositive(x) ? toFloat(naturalLog(x)) : Math.log(x));
export const log2 = (x: number) => (isPositive(x) ? nearestFloat(naturalLog(x), LN_2) : Math.log2(x));
export const sin = (x: number) => (isModerate(x) ? toFloat(sine(toFixedPoint(x))) : Math.sin(x));
export const cos = (x: number) => (isModerate(x) ? toFloat(sine(toFixedPoint(x) + HALF_PI)) : Math.cos(x));

export function tan(x: number): number {
  return isModerate(x) ? nearestFloat(sine(toFixedPoint(x)), sine(toFixedPoint(x) + HALF_PI)) : Math.tan(x);
}

export function atan2(y: number, x: number): number {
  return isModerate(y) && isModerate(x) ? toFloat(angleOf(toFixedPoint(y), toFixedPoint(x))) : Math.atan2(y, x);
}

export function asin(x: number): number {
  return isModerate(x) && Math.abs(x) < 1 ? toFloat(angleOf(toFixedPoint(x), cosineOfArcsine(x))) : Math.asin(x);
}

export function acos(x: number): number {
  return isModerate(x) && Math.abs(x) < 1 ? toFloat(angleOf(cosineOfArcsine(x), toFixedPoint(x))) : Math.acos(x);
}

// The C library builds these from `log` and `exp` without rounding them correctly, so they follow its arithmetic.

export function log10(x: number): number {
  if (!isPositive(x)) return Math.log10(x);
  const [fraction, exponent] = fractionAndExponent(x);
  const [near, twos] = exponent > 0 ? [2 * fraction, exponent - 1] : [fraction, exponent];
  return twos * 3.694239077158931e-13 + Math.LOG10E * log(near) + twos * 0.30102999566361177;
}

export function cosh(x: number): number {
  const size = Math.abs(x);
  return size > Math.LN2 / 2 && size < 709 ? exp(size) / 2 + 0.5 / exp(size) : Math.cosh(x);
}

export function sinh(x: number): number {
  const size = Math.abs(x);
  return size >= 22 && size < 709 ? (Math.sign(x) * exp(size)) / 2 : Math.sinh(x);
}

export function tanh(x: number): number {
  const size = Math.abs(x);
  if (!(size >= 2 ** -55 && size < 1)) return Math.tanh(x);
  const below = Math.expm1(-2 * size);
  return (Math.sign(x) * -below) / (below + 2);
}

export function asinh(x: number): number {
  const size = Math.abs(x);
  if (!(size > 2 && size < 2 ** 28)) return Math.asinh(x);
  return Math.sign(x) * log(2 * size + 1 / (Math.sqrt(x * x + 1) + size));
}

export const acosh = (x: number) =>
  x > 2 && x < 2 ** 28 ? log(2 * x - 1 / (x + Math.sqrt(x * x - 1))) : Math.acosh(x);

/** C's `frexp`: a fraction of a size from 0.5 up to 1, and the power of two that makes it `x`. */
export function fractionAndExponent(x: number): [fraction: number, exponent: number] {
  if (!isPositive(Math.abs(x))) return [x, 0];
  const [mantissa, exponent] = decompose(x);
  const bits = bitLength(mantissa);
  return [nearestFloat(mantissa, 1n, -bits), exponent + bits];
}

/** Every finite float is a whole multiple of two to this power. */
const LEAST_EXPONENT = -1074;

function inLeastUnits(x: number): bigint {
  const [mantissa, exponent] = decompose(x);
  return mantissa << BigInt(exponent - LEAST_EXPONENT);
}

/** The sum of finite floats, rounded once. */
export function exactSum(terms: readonly number[]): number {
  const sum = terms.reduce((total, term) => total + inLeastUnits(term), 0n);
  return nearestFloat(sum, 1n, LEAST_EXPONENT);
}

export function hypot(sides: readonly number[]): number {
  if (!sides.every(Number.isFinite)) return sides.reduce((length, side) => Math.hypot(length, side), 0);
  const squares = sides.reduce((total, side) => total + inLeastUnits(side) ** 2n, 0n);
  return nearestFloat(integerRoot(squares << (2n * SHIFT)), 1n, LEAST_EXPONENT - PLACES);
}
