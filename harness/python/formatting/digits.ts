/** The digits of ints and floats, for `format` and `%`. */

import { floatRepr, scaleByTen } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { magnitude } from '../numbers/integers.ts';
import { intText } from './repr.ts';

const SURROGATE_SIGN = /(\\u|0x)d[89a-f]|\b5[5-7]\d{3}\b|surrogate/i;
const RADIXES: Readonly<Record<string, number>> = { b: 2, o: 8, x: 16, X: 16 };

/** An int without its sign, in the base of a format type: `b`, `o`, `x`, `X`, or else decimal. */
export function intDigits(n: bigint, type: string): string {
  const radix = RADIXES[type];
  const digits = radix ? magnitude(n).toString(radix) : intText(magnitude(n));
  return type === 'X' ? digits.toUpperCase() : digits;
}

export function radixPrefix(type: string): string {
  return type in RADIXES ? `0${type}` : '';
}

/** The character with this code, or `undefined` when there is none. */
export function characterOf(cx: Context, code: bigint): string | undefined {
  // Two of them in a row would fuse into one character of a JavaScript string.
  if (code >= 0xd800n && code <= 0xdfffn) cx.refuseIfMeant('surrogate code points', SURROGATE_SIGN);
  return code >= 0n && code <= 0x10ffffn ? String.fromCodePoint(Number(code)) : undefined;
}

/** No float has a digit other than zero past this place. */
const EXACT_PLACES = 1100;

function scaledDigits(x: number, places: number): string {
  const exact = Math.min(places, EXACT_PLACES);
  return String(scaleByTen(x, exact)) + '0'.repeat(places - exact);
}

/** The first `count` digits, rounded, and the power of ten of the first. */
function significant(x: number, count: number): [digits: string, exponent: number] {
  if (x === 0) return ['0'.repeat(count), 0];
  // The logarithm can be one off beside a power of ten, and rounding can carry into a new digit.
  for (let exponent = Math.floor(Math.log10(x)) - 1; ; exponent++) {
    const digits = scaledDigits(x, count - 1 - exponent);
    if (digits.length <= count) return [digits, exponent];
  }
}

function withPoint(digits: string, places: number, keepsPoint: boolean): string {
  const padded = digits.padStart(places + 1, '0');
  const split = padded.length - places;
  return `${padded.slice(0, split)}${places > 0 || keepsPoint ? '.' : ''}${padded.slice(split)}`;
}

function exponentText(exponent: number): string {
  return `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

/** The `g` style. With `likeRepr`, a whole number keeps `.0`, as when a format has a precision and no type. */
function general(x: number, precision: number, alternate: boolean, likeRepr: boolean): string {
  const [digits, exponent] = significant(x, precision);
  const isFixed = exponent >= -4 && exponent < (likeRepr ? precision - 1 : precision);
  const full = withPoint(digits, isFixed ? precision - 1 - exponent : precision - 1, true);
  const body = alternate ? full : full.replace(/\.?0*$/, '');
  if (!isFixed) return body + exponentText(exponent);
  return likeRepr && !body.includes('.') ? `${body}.0` : body;
}

/** A float without its sign, in the style `e`, `f` or `g`, in either case, or in that of no type. */
export function floatDigits(x: number, type: string, precision: number | undefined, alternate: boolean): string {
  const style = type.toLowerCase();
  if (style !== type) return floatDigits(x, style, precision, alternate).toUpperCase();
  const size = Math.abs(x);
  if (!Number.isFinite(size) || (style === '' && precision === undefined)) {
    return alternate ? floatRepr(size).replace(/^(\d)e/, '$1.e') : floatRepr(size);
  }
  const places = precision ?? 6;
  if (style === 'f') return withPoint(scaledDigits(size, places), places, alternate);
  if (style !== 'e') return general(size, Math.max(places, 1), alternate, style === '');
  const [digits, exponent] = significant(size, places + 1);
  return withPoint(digits, places, alternate) + exponentText(exponent);
}
