import { InvalidPython, Unsupported } from './errors.ts';

const DIGITS = String.raw`\d(?:_?\d)*`;
const DECIMAL = new RegExp(String.raw`(?:${DIGITS}(?:\.(?:${DIGITS})?)?|\.${DIGITS})(?:e[-+]?${DIGITS})?`, 'iy');
const PREFIXED: Record<string, { name: string; pattern: RegExp }> = {
  '0x': { name: 'hexadecimal', pattern: /0x(?:_?[\da-f])*/iy },
  '0o': { name: 'octal', pattern: /0o(?:_?[0-7])*/iy },
  '0b': { name: 'binary', pattern: /0b(?:_?[01])*/iy },
};
/** `1if x else 2` is allowed. */
const KEYWORD_AHEAD = /^(?:i[fns]|(?:and|else|for|not|or)(?![\w\x80-\uffff]))/;
const MAX_DECIMAL_DIGITS = 4300;

/** The text of the number that starts at `start`. */
export function scanNumber(source: string, start: number, line: number): string {
  const prefixed = PREFIXED[source.slice(start, start + 2).toLowerCase()];
  const { name, pattern } = prefixed ?? { name: 'decimal', pattern: DECIMAL };
  pattern.lastIndex = start;
  const text = pattern.exec(source)?.[0] ?? '';
  const after = source.slice(start + text.length, start + text.length + 'else?'.length);

  if (!prefixed && /^j/i.test(after)) throw new Unsupported('complex numbers', line);
  const strayDigit = prefixed && /^_?(\d)/.exec(after)?.[1];
  if (strayDigit) throw new InvalidPython(`invalid digit '${strayDigit}' in ${name} literal`, line);
  if (/^0[0_]*[1-9][\d_]*$/.test(text) && !/^[_e]/i.test(after)) {
    const message = 'leading zeros in decimal integer literals are not permitted; use an 0o prefix for octal integers';
    throw new InvalidPython(message, line);
  }
  if ((prefixed && text.length === 2) || (/^\w/.test(after) && !KEYWORD_AHEAD.test(after))) {
    throw new InvalidPython(`invalid ${name} literal`, line);
  }
  return text;
}

export function numberValue(text: string, line: number): bigint | number {
  const digits = text.replaceAll('_', '');
  if (/^0[xob]/i.test(digits)) return BigInt(digits);
  if (/\D/.test(digits)) return Number(digits);
  if (digits.length > MAX_DECIMAL_DIGITS) {
    throw new Unsupported(`an integer literal of more than ${MAX_DECIMAL_DIGITS} digits`, line);
  }
  return BigInt(digits);
}
