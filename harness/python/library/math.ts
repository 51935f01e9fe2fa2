import { decompose } from '../../support/index.ts';
import type { Context } from '../context.ts';
import * as elementary from '../numbers/elementary.ts';
import { bitLength, nearestFloat } from '../numbers/integers.ts';
import { sumOfProducts } from '../numbers/summation.ts';
import { binary } from '../operations/arithmetic.ts';
import { intOf, toFloat } from '../operations/convert.ts';
import { collect } from '../operations/iterate.ts';
import { ELEMENTARY_STEPS, isNegative, realPower } from '../operations/numeric.ts';
import { type Method, mapTable } from '../values/definition.ts';
import { error, typeError, valueError } from '../values/exception.ts';
import { LibraryModule } from '../values/module.ts';
import type { Keywords, Value } from '../values/object.ts';
import { newTuple } from '../values/sequence.ts';
import { ANY, expects, named, ONE, rejectKeywords } from '../values/signature.ts';
import { INTEGER_FUNCTIONS } from './math-integers.ts';

const domainError = () => valueError('math domain error');

/** Where C gives `nan` or an infinity for ordinary arguments, Python raises. A pole is outside the domain. */
function checked(result: number, args: readonly number[], isPole = false): number {
  if (Number.isNaN(result) && !args.some(Number.isNaN)) throw domainError();
  if (Number.isFinite(result) || !args.every(Number.isFinite)) return result;
  throw isPole ? domainError() : error('OverflowError', 'math range error');
}

function ofOne(work: (x: number, cx: Context) => Value): Method<null> {
  return [ONE, (cx, _, value) => work(toFloat(cx, value), cx)];
}

function ofTwo(work: (x: number, y: number, cx: Context) => number): Method<null> {
  return [expects(2), (cx, _, x, y) => work(toFloat(cx, x), toFloat(cx, y), cx)];
}

function transcendental(work: (x: number) => number, name: string): Method<null> {
  const run = (cx: Context, _: null, value: Value) => {
    const x = toFloat(cx, value);
    cx.spend(ELEMENTARY_STEPS);
    return checked(work(x), [x], name === 'atanh' || name === 'log1p');
  };
  return [ONE, run];
}

/** A logarithm also takes an int that is too large for a float. */
function logarithm(cx: Context, work: (x: number) => number, value: Value): number {
  const n = intOf(value);
  cx.spend(ELEMENTARY_STEPS);
  if (n !== undefined && n <= 0n) throw domainError();
  if (n !== undefined && !Number.isFinite(Number(n))) {
    const bits = bitLength(n);
    return work(nearestFloat(n, 1n, -bits)) + work(2) * bits;
  }
  const x = toFloat(cx, value);
  return checked(work(x), [x], true);
}

function log(cx: Context, _: null, args: readonly Value[], keywords: Keywords): Value {
  if ((keywords.size > 0 || args.length < 1 || args.length > 2) && cx.since(12))
    expects(1, 2)('math.log', args, keywords);
  rejectKeywords('log', keywords);
  if (args.length < 1 || args.length > 2) throw typeError('math.log requires 1 to 2 arguments');
  const [top = 0, bottom = 1] = args.map((value) => logarithm(cx, elementary.log, value));
  return binary(cx, '/', top, bottom);
}

function toFloats(cx: Context, values: readonly Value[]): number[] {
  cx.spend(values.length * 4);
  return values.map((value) => toFloat(cx, value));
}

function hypot(cx: Context, sides: readonly number[]): number {
  cx.spend(8 * ELEMENTARY_STEPS);
  return elementary.hypot(sides);
}

function dist(cx: Context, _: null, first: Value, second: Value): number {
  const [from, to] = [collect(cx, first), collect(cx, second)];
  if (from.length !== to.length) throw valueError('both points must have the same number of dimensions');
  const sides = toFloats(cx, from).map((x, axis) => x - toFloat(cx, to[axis] ?? null));
  return hypot(cx, sides);
}

function fsum(cx: Context, _: null, iterable: Value): number {
  const terms = toFloats(cx, collect(cx, iterable));
  const special = terms.filter((term) => !Number.isFinite(term));
  if (special.includes(Infinity) && special.includes(-Infinity)) throw valueError('-inf + inf in fsum');
  if (special.length > 0) return special.reduce((a, b) => a + b);
  const sum = elementary.exactSum(terms);
  if (Number.isFinite(sum) && Number.isFinite(terms.reduce((a, b) => a + b, 0))) return sum;
  throw error('OverflowError', 'intermediate overflow in fsum');
}

function prod(cx: Context, _: null, iterable: Value, start: Value = 1n): Value {
  return collect(cx, iterable).reduce((product, item) => binary(cx, '*', product, item), start);
}

function sumprod(cx: Context, _: null, first: Value, second: Value): Value {
  const [left, right] = [collect(cx, first), collect(cx, second)];
  if (left.length !== right.length) throw valueError('Inputs are not the same length');
  return sumOfProducts(
    cx,
    left.map((item, at) => [item, right[at] ?? null]),
  );
}

function isclose(cx: Context, _: null, ...args: (Value | undefined)[]): boolean {
  const [a = 0, b = 0, relative = 1e-9, absolute = 0] = args.map((arg) => (arg === undefined ? arg : toFloat(cx, arg)));
  if (relative < 0 || absolute < 0) throw valueError('tolerances must be non-negative');
  if (a === b || !Number.isFinite(a) || !Number.isFinite(b)) return a === b;
  return [relative * a, relative * b, absolute].some((tolerance) => Math.abs(a - b) <= Math.abs(tolerance));
}

function ldexp(cx: Context, _: null, value: Value, twos: Value): number {
  const [x, shift] = [toFloat(cx, value), intOf(twos)];
  if (shift === undefined) throw typeError('Expected an int as second argument to ldexp.');
  if (x === 0 || !Number.isFinite(x)) return x;
  const [mantissa, exponent] = decompose(x);
  return checked(nearestFloat(mantissa, 1n, exponent + Number(shift)), [x]);
}

function frexp(x: number): Value {
  const [fraction, exponent] = elementary.fractionAndExponent(x);
  return newTuple([fraction, BigInt(exponent)]);
}

function copySign(x: number, sign: number, cx: Context): number {
  if (Number.isNaN(sign) && !Number.isNaN(x)) cx.refuseIfMeant('the sign of nan', /\b(is)?nan\b/i);
  return isNegative(sign) ? -Math.abs(x) : Math.abs(x);
}

const isInfinite = (x: number) => Math.abs(x) === Infinity;

const { acos, acosh, asin, asinh, cos, cosh, exp, sin, sinh, tan, tanh } = elementary;
const { atanh, expm1, log1p } = Math;
const atan = (x: number) => elementary.atan2(x, 1);
const exp2 = (x: number) => elementary.power(2, x);

export const MATH = new LibraryModule('math', {
  functions: {
    ...INTEGER_FUNCTIONS,
    ...mapTable({ acos, asin, atan, cos, sin, tan, exp, exp2, expm1, log1p }, transcendental),
    ...mapTable({ acosh, asinh, atanh, cosh, sinh, tanh }, transcendental),
    atan2: ofTwo((y, x, cx) => {
      cx.spend(ELEMENTARY_STEPS);
      return elementary.atan2(y, x);
    }),
    copysign: ofTwo(copySign),
    degrees: ofOne((x) => x * (180 / Math.PI)),
    dist: [expects(2), dist],
    fabs: ofOne(Math.abs),
    fmod: ofTwo((x, y) => checked(x % y, [x, y])),
    frexp: ofOne(frexp),
    fsum: [ONE, fsum],
    hypot: [ANY, (cx, _, ...sides) => hypot(cx, toFloats(cx, sides))],
    isclose: [named('a, b, *, rel_tol=, abs_tol='), isclose],
    isfinite: ofOne(Number.isFinite),
    isinf: ofOne(isInfinite),
    isnan: ofOne(Number.isNaN),
    ldexp: [expects(2), ldexp],
    log,
    log10: [ONE, (cx, _, value) => logarithm(cx, elementary.log10, value)],
    log2: [ONE, (cx, _, value) => logarithm(cx, elementary.log2, value)],
    modf: ofOne((x, cx) => newTuple([copySign(isInfinite(x) ? 0 : x % 1, x, cx), Math.trunc(x)])),
    pow: ofTwo((x, y, cx) => checked(realPower(cx, x, y), [x, y], x === 0)),
    prod: [named('iterable, /, *, start='), prod],
    radians: ofOne((x) => x * (Math.PI / 180)),
    sqrt: ofOne((x) => checked(Math.sqrt(x), [x])),
    sumprod: [expects(2), sumprod],
  },
  since: { sumprod: 12 },
  values: { e: Math.E, inf: Infinity, nan: Number.NaN, pi: Math.PI, tau: 2 * Math.PI },
  lacks: 'cbrt erf erfc fma gamma lgamma nextafter remainder ulp',
});
