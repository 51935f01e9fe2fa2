/** The `is...` methods of `str`. */
import { Unsupported } from '../syntax/errors.ts';
import { strip } from './split.ts';

/** Unicode's decimal digits, and those such as ² and ① that are digits without being decimal. */
const DIGITS =
  /^[\p{Nd}\u00b2\u00b3\u00b9\u1369-\u1371\u19da\u2070\u2074-\u2079\u2080-\u2089\u2460-\u2468\u2474-\u247c\u2488-\u2490\u24ea\u24f5-\u24fd\u24ff\u2776-\u277e\u2780-\u2788\u278a-\u2792\u{10a40}-\u{10a43}\u{10e60}-\u{10e68}\u{11052}-\u{1105a}\u{1f100}-\u{1f10a}]+$/u;

function isNumeric(text: string): boolean {
  if (!/^[\p{N}\p{Script=Han}]+$/u.test(text)) return false;
  // JavaScript does not know which of them are numerals.
  if (/\P{N}/u.test(text)) throw new Unsupported('str.isnumeric on Chinese characters');
  return true;
}

function isTitle(text: string): boolean {
  const misplaced = /(?<=\p{Cased})[\p{Uppercase}\p{Lt}]|(?<!\p{Cased})\p{Lowercase}/u;
  return /\p{Cased}/u.test(text) && !misplaced.test(text);
}

export const CHARACTER_TESTS: Readonly<Record<string, (text: string) => boolean>> = {
  isalnum: (text) => /^[\p{L}\p{N}]+$/u.test(text),
  isalpha: (text) => /^\p{L}+$/u.test(text),
  isascii: (text) => !/\P{ASCII}/u.test(text),
  isdecimal: (text) => /^\p{Nd}+$/u.test(text),
  isdigit: (text) => DIGITS.test(text),
  isidentifier: isIdentifier,
  islower: (text) => /\p{Lowercase}/u.test(text) && !/[\p{Uppercase}\p{Lt}]/u.test(text),
  isnumeric: isNumeric,
  isprintable: (text) => !/(?! )[\p{C}\p{Z}]/u.test(text),
  isspace: (text) => text !== '' && strip(text) === '',
  istitle: isTitle,
  isupper: (text) => /\p{Uppercase}/u.test(text) && !/[\p{Lowercase}\p{Lt}]/u.test(text),
};

export function isIdentifier(text: string): boolean {
  return /^[_\p{XID_Start}]\p{XID_Continue}*$/u.test(text);
}
