/** A finite float as `[mantissa, exponent]`: its exact value is `mantissa * 2 ** exponent`. */
export function decompose(x: number): [mantissa: bigint, exponent: number] {
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, x);
  const biased = (view.getUint16(0) >> 4) & 0x7ff;
  const fraction = BigInt.asUintN(52, view.getBigUint64(0));
  const mantissa = biased === 0 ? fraction : fraction | (1n << 52n);
  return [x < 0 ? -mantissa : mantissa, Math.max(biased, 1) - 1075];
}

/** The nearest integer to a quotient, with ties to even. The divisor is positive. */
export function divideToEven(dividend: bigint, divisor: bigint): bigint {
  if (dividend < 0n) return -divideToEven(-dividend, divisor);
  const quotient = dividend / divisor;
  const twiceRemainder = 2n * (dividend - quotient * divisor);
  return twiceRemainder > divisor || (twiceRemainder === divisor && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** The nearest integer to the exact value of `x * 10 ** digits`, with ties to even. */
export function scaleByTen(x: number, digits: number): bigint {
  const [mantissa, exponent] = decompose(x);
  const numerator = (mantissa << BigInt(Math.max(exponent, 0))) * 10n ** BigInt(Math.max(digits, 0));
  const denominator = (10n ** BigInt(Math.max(-digits, 0))) << BigInt(Math.max(-exponent, 0));
  return divideToEven(numerator, denominator);
}

/** Python's `repr` of a float: `46.0`, `1e-05`, `1e+16`, `inf`. */
export function floatRepr(x: number): string {
  if (Number.isNaN(x)) return 'nan';
  if (!Number.isFinite(x)) return x > 0 ? 'inf' : '-inf';
  if (x === 0) return Object.is(x, -0) ? '-0.0' : '0.0';
  // Both languages print the shortest digits that read back; they differ in when and how they write an exponent.
  const size = Math.abs(x);
  if (size >= 1e-4 && size < 1e16) return Number.isInteger(x) ? `${x}.0` : String(x);
  return x.toExponential().replace(/e([+-])(\d)$/, 'e$10$2');
}

/** Python's `round(x, digits)`: it rounds the float's exact value, and a true tie goes to the even digit. */
export function roundFloat(x: number, digits: number): number {
  if (!Number.isFinite(x) || x === 0 || digits > 323) return x;
  if (digits < -308) return 0 * x;
  // toFixed is exact too, but it breaks ties upwards. A tie is an odd multiple of 2 ** -(digits + 1).
  const size = Math.abs(x);
  const quick = digits >= 0 && digits <= 20 && size < 1e21 && (size * 2 ** (digits + 1)) % 2 !== 1;
  const rounded = Number(quick ? size.toFixed(digits) : `${scaleByTen(size, digits)}e${-digits}`);
  return x < 0 ? -rounded : rounded;
}
