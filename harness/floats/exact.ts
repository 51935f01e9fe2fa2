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
