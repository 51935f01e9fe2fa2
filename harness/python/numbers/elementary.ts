/**
 * Correctly rounded powers, logarithms and circular functions. JavaScript's own are often one unit off in the last
 * place, which shows in a `repr`; the C library under CPython is almost always the nearest float, as these are.
 * They work in fixed point, and leave zeros, infinities and the edges of the domain to `Math`.
 */
import { decompose } from './exact.ts';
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
