import { divideToEven } from '../../support/index.ts';

export function magnitude(n: bigint): bigint {
  return n < 0n ? -n : n;
}

export function bitLength(n: bigint): number {
  const hex = magnitude(n).toString(16);
  return (hex.length - 1) * 4 + 32 - Math.clz32(Number.parseInt(hex.charAt(0), 16));
}

/** Whether it fits a C `ssize_t`, as CPython's lengths and indices must. */
export function fitsWord(n: bigint): boolean {
  return BigInt.asIntN(64, n) === n;
}

/** The remainder with the sign of the divisor. */
export function modulo(a: bigint, b: bigint): bigint {
  const remainder = a % b;
  return remainder !== 0n && remainder < 0n !== b < 0n ? remainder + b : remainder;
}

export function floorDivide(a: bigint, b: bigint): bigint {
  return (a - modulo(a, b)) / b;
}

export function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  let [x, y] = [a, b];
  while (y !== 0n) [x, y] = [y, x % y];
  return magnitude(x);
}

/** The square root, rounded down. */
export function integerRoot(n: bigint): bigint {
  if (n === 0n) return 0n;
  let root = 1n << BigInt((bitLength(n) + 1) >> 1);
  for (;;) {
    const better = (root + n / root) >> 1n;
    if (better >= root) return root;
    root = better;
  }
}

/** The nearest float to `numerator / denominator * 2 ** exponent`; infinite when too large. */
export function nearestFloat(numerator: bigint, denominator: bigint, exponent = 0): number {
  const sign = numerator < 0n !== denominator < 0n ? -1 : 1;
  if (numerator === 0n) return sign * 0;
  const [top, bottom] = [magnitude(numerator), magnitude(denominator)];
  const over = (shift: number): [bigint, bigint] =>
    shift >= 0 ? [top, bottom << BigInt(shift)] : [top << BigInt(-shift), bottom];
  const estimate = bitLength(top) - bitLength(bottom);
  const [scaledTop, scaledBottom] = over(estimate);
  const bits = exponent + estimate + (scaledTop >= scaledBottom ? 1 : 0);
  if (bits > 1024) return sign * Number.POSITIVE_INFINITY;
  if (bits < -1075) return sign * 0;
  const lastPlace = Math.max(bits - 53, -1074);
  return sign * Number(divideToEven(...over(lastPlace - exponent))) * powerOfTwo(lastPlace);
}

/** Built from its bits, because `2 ** n` is not exact in every engine. */
function powerOfTwo(exponent: number): number {
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, exponent < -1022 ? 1n << BigInt(exponent + 1074) : BigInt(exponent + 1023) << 52n);
  return view.getFloat64(0);
}
