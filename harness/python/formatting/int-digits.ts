import { magnitude } from '../numbers/integers.ts';
import { Unsupported } from '../syntax/unsupported.ts';
import { intText } from './repr.ts';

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
export function characterOf(code: bigint): string | undefined {
  // Two of them in a row would fuse into one character of a JavaScript string.
  if (code >= 0xd800n && code <= 0xdfffn) throw new Unsupported('surrogate code points');
  return code >= 0n && code <= 0x10ffffn ? String.fromCodePoint(Number(code)) : undefined;
}
