import { scaleByTen } from './exact.ts';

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
