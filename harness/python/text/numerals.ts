/** What `int` and `float` accept as text. */
import { strip } from './split.ts';

const PREFIXES: Readonly<Record<string, number>> = { '0b': 2, '0o': 8, '0x': 16 };
const FLOAT = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/;

/** In lower case, without the space around it, and with the digits of any script as ASCII. */
function normalise(text: string): string {
  // Unlike `str.strip`, these leave the ASCII separators alone.
  const bare = ['\x1c', '\x1d', '\x1e', '\x1f'].some((mark) => text.includes(mark)) ? text : strip(text);
  return bare.replace(/\P{ASCII}/gu, asciiDigit).toLowerCase();
}

/** Unicode keeps each script's digits together, from zero to nine. */
function asciiDigit(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  let run = 0;
  while (/\p{Nd}/u.test(String.fromCodePoint(code - run))) run++;
  return run === 0 ? '?' : String((run - 1) % 10);
}

export function parseFloatText(text: string): number | undefined {
  const plain = normalise(text).replace(/(?<=\d)_(?=\d)/g, '');
  if (/^[-+]?inf(inity)?$/.test(plain)) return plain.startsWith('-') ? -Infinity : Infinity;
  if (/^[-+]?nan$/.test(plain)) return Number.NaN;
  return FLOAT.test(plain) ? Number(plain) : undefined;
}

export interface Numeral {
  isNegative: boolean;
  digits: string;
  radix: number;
}

/** With base 0, the text's own prefix decides. */
export function scanInt(text: string, base: number): Numeral | undefined {
  const plain = normalise(text);
  const unsigned = plain.replace(/^[-+]/, '');
  const declared = PREFIXES[unsigned.slice(0, 2)];
  const radix = base || (declared ?? 10);
  const digits = (declared === radix ? unsigned.replace(/^.._?/, '') : unsigned).replace(/(?<=[^_])_(?=[^_])/g, '');
  if (!new RegExp(`^[${'0123456789abcdefghijklmnopqrstuvwxyz'.slice(0, radix)}]+$`).test(digits)) return undefined;
  if (base === 0 && declared === undefined && /^0+[1-9]/.test(digits)) return undefined;
  return { isNegative: plain.startsWith('-'), digits, radix };
}

export function digitsValue(digits: string, radix: number): bigint {
  if (digits.length <= 10) return BigInt(Number.parseInt(digits, radix));
  const half = digits.length >> 1;
  const high = digitsValue(digits.slice(0, -half), radix);
  return high * BigInt(radix) ** BigInt(half) + digitsValue(digits.slice(-half), radix);
}
