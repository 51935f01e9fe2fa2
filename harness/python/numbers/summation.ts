/** `sum` and `math.sumprod`, which from 3.12 on keep the rounding errors of their floats. */
import { decompose } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { binary } from '../operations/arithmetic.ts';
import { numberOf } from '../operations/convert.ts';
import type { Value } from '../values/object.ts';
import { either, OpenValue, readingsOf } from '../values/open.ts';
import { fitsWord, nearestFloat } from './integers.ts';

const isFloat = (value: Value) => typeof value === 'number';

/** CPython takes its quick path, the only one that compensates, while it meets floats and ints of one word. */
function isQuick(value: Value): boolean {
  const n = numberOf(value);
  return typeof n === 'bigint' ? fitsWord(n) : n !== undefined;
}

/** What `a + b` loses to rounding, by Neumaier's method. CPython adds an int without keeping it. */
function roundingError(a: Value | undefined, b: Value | undefined): number {
  if (typeof a !== 'number' || typeof b !== 'number') return 0;
  return Math.abs(a) >= Math.abs(b) ? a - (a + b) + b : b - (a + b) + a;
}

export function sumOf(cx: Context, items: Iterable<Value>, start: Value): Value {
  let total = start;
  // A solution's whole numbers may be ints or floats, so the error is kept for both readings.
  let [lostAsInts, lostAsFloats] = [0, 0];
  let isCompensated = typeof start !== 'boolean';
  const settle = () => {
    isCompensated = false;
    const naive = total;
    if (typeof naive !== 'number') return;
    const sums = [lostAsInts, lostAsFloats].map((lost) => (lost && Number.isFinite(lost) ? naive + lost : naive));
    if (sums.some((sum) => !Object.is(sum, naive)) && cx.since(12)) total = either(sums);
  };
  for (const item of items) {
    if (isCompensated && !(isQuick(item) && isQuick(total))) settle();
    if (isCompensated) {
      lostAsInts += roundingError(total, item);
      lostAsFloats += roundingError(readingsOf(total).find(isFloat), readingsOf(item).find(isFloat));
    }
    total = binary(cx, '+', total, item);
  }
  if (isCompensated) settle();
  return total;
}

type Pair = readonly [Value, Value];

/** Every product of two finite floats is a whole multiple of two to this power. */
const LEAST_EXPONENT = -2148;

export function sumOfProducts(cx: Context, pairs: readonly Pair[]): Value {
  if (pairs.some((pair) => pair.some((value) => value instanceof OpenValue))) {
    const asInts = (value: Value) => numberOf(value) ?? value;
    const asFloats = (value: Value) => readingsOf(value).find(isFloat) ?? asInts(value);
    return either(
      [asInts, asFloats].map((read) =>
        sumOfProducts(
          cx,
          pairs.map(([a, b]) => [read(a), read(b)]),
        ),
      ),
    );
  }
  // As in CPython: the leading pairs of ints, then those with a float, which are rounded once, then any others.
  const endOf = (from: number, test: (pair: Pair) => boolean) => {
    const end = pairs.findIndex((pair, at) => at >= from && !test(pair));
    return end < 0 ? pairs.length : end;
  };
  const firstFloat = endOf(0, (pair) => pair.every((value) => typeof value === 'bigint'));
  const firstOther = endOf(firstFloat, (pair) => pair.some(isFloat) && pair.every(isFiniteNumber));
  const add = (total: Value, [a, b]: Pair) => binary(cx, '+', total, binary(cx, '*', a, b));

  const ints = pairs.slice(0, firstFloat).reduce(add, 0n);
  cx.spend(16 * (firstOther - firstFloat));
  const exact = pairs.slice(firstFloat, firstOther).reduce((total, [a, b]) => {
    const [[first, firstTwos], [second, secondTwos]] = [decompose(Number(a)), decompose(Number(b))];
    return total + ((first * second) << BigInt(firstTwos + secondTwos - LEAST_EXPONENT));
  }, 0n);
  const numbers = firstOther > firstFloat ? binary(cx, '+', ints, nearestFloat(exact, 1n, LEAST_EXPONENT)) : ints;
  return pairs.slice(firstOther).reduce(add, numbers);
}

function isFiniteNumber(value: Value): boolean {
  return numberOf(value) !== undefined && Number.isFinite(Number(value));
}
