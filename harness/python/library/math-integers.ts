/** The functions of `math` whose results are ints. */
import { callSpecial } from '../builtins/numbers.ts';
import type { Context } from '../context.ts';
import { bitLength, fitsWord, greatestCommonDivisor, integerRoot, magnitude } from '../numbers/integers.ts';
import { floatToInt, intOf, toFloat, toInt } from '../operations/convert.ts';
import { multiplyInts } from '../operations/numeric.ts';
import { typeName } from '../operations/type-of.ts';
import type { Method, Methods } from '../values/definition.ts';
import { error, typeError, valueError } from '../values/exception.ts';
import type { Value } from '../values/object.ts';
import { ANY, expects, ONE } from '../values/signature.ts';

function rounder(name: 'ceil' | 'floor' | 'trunc'): Method<null> {
  const run = (cx: Context, _: null, value: Value) => {
    const whole = intOf(value) ?? callSpecial(cx, value, `__${name}__`);
    if (whole !== undefined) return whole;
    if (name === 'trunc' && typeof value !== 'number') {
      throw typeError(`type ${typeName(value)} doesn't define __trunc__ method`);
    }
    return floatToInt(Math[name](toFloat(cx, value)));
  };
  return [ONE, run];
}

/** The product of the `count` ints that end with `last`. */
function fallingProduct(cx: Context, last: bigint, count: bigint): bigint {
  multiplyInts(cx, Number(count) * bitLength(last));
  // Halves keep the factors of like size, which is far quicker than one factor at a time.
  const product = (top: bigint, length: bigint): bigint =>
    length === 1n ? top : product(top, length / 2n) * product(top - length / 2n, length - length / 2n);
  return count === 0n ? 1n : product(last, count);
}

function factorial(cx: Context, _: null, value: Value): bigint {
  const n = toInt(value);
  if (n < 0n) throw valueError('factorial() not defined for negative values');
  if (!fitsWord(n)) throw error('OverflowError', 'factorial() argument should not exceed 9223372036854775807');
  return fallingProduct(cx, n, n);
}

function toChoice(total: Value, chosen: Value): [n: bigint, k: bigint] {
  const [n, k] = [toInt(total), toInt(chosen)];
  if (n < 0n || k < 0n) throw valueError(`${n < 0n ? 'n' : 'k'} must be a non-negative integer`);
  return [n, k];
}

function comb(cx: Context, _: null, total: Value, chosen: Value): bigint {
  const [n, k] = toChoice(total, chosen);
  const fewer = 2n * k < n ? k : n - k;
  return k > n ? 0n : fallingProduct(cx, n, fewer) / fallingProduct(cx, fewer, fewer);
}

function perm(cx: Context, _: null, total: Value, chosen: Value = null): bigint {
  if (chosen === null) return factorial(cx, _, total);
  const [n, k] = toChoice(total, chosen);
  return k > n ? 0n : fallingProduct(cx, n, k);
}

function gcd(cx: Context, a: bigint, b: bigint): bigint {
  cx.spend((bitLength(a) * bitLength(b)) / 512);
  return greatestCommonDivisor(a, b);
}

const lcm = (cx: Context, a: bigint, b: bigint) => (a && b ? magnitude((a / gcd(cx, a, b)) * b) : 0n);

function isqrt(cx: Context, _: null, value: Value): bigint {
  const n = toInt(value);
  if (n < 0n) throw valueError('isqrt() argument must be nonnegative');
  multiplyInts(cx, 8 * bitLength(n));
  return integerRoot(n);
}

export const INTEGER_FUNCTIONS: Methods<null> = {
  ceil: rounder('ceil'),
  comb: [expects(2), comb],
  factorial: [ONE, factorial],
  floor: rounder('floor'),
  gcd: [ANY, (cx, _, ...values) => values.map(toInt).reduce((a, b) => gcd(cx, a, b), 0n)],
  isqrt: [ONE, isqrt],
  lcm: [ANY, (cx, _, ...values) => values.map(toInt).reduce((a, b) => lcm(cx, a, b), 1n)],
  perm: [expects(1, 2), perm],
  trunc: rounder('trunc'),
};
