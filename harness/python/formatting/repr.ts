import { floatRepr, type OpenText, plainText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { bitLength, fitsWord, magnitude } from '../numbers/integers.ts';
import { eitherText, mapPieces } from '../text/spellings.ts';
import { valueError } from '../values/exception.ts';
import { PyObject, type Value } from '../values/object.ts';
import { OpenStr, OpenValue } from '../values/open.ts';

/** CPython will not turn a longer int into decimal text, or back. */
export const MOST_DIGITS = 4300;
const PIECE_BYTES = 256;
const ESCAPE_BYTES = 16;
const NEEDS_NO_ESCAPE = /^[ -&(-[\]-~]*$/;
const ESCAPES: Readonly<Record<string, string>> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r', '\t': '\\t', ' ': ' ' };

export function repr(cx: Context, value: Value): OpenText {
  switch (typeof value) {
    case 'string':
      cx.allocate(value.length * (NEEDS_NO_ESCAPE.test(value) ? 1 : ESCAPE_BYTES));
      return quote(value);
    case 'bigint':
      return intText(value);
    case 'number':
      return floatRepr(value);
    case 'boolean':
      return value ? 'True' : 'False';
  }
  if (value === null) return 'None';
  if (value instanceof OpenValue) return eitherText(value.readings.map((reading) => repr(cx, reading)));
  if (value instanceof OpenStr) {
    const mark = quoteMarkFor(value.plain);
    return [mark, mapPieces(value.text, (piece) => escapeText(piece, mark)), mark];
  }
  return value.repr?.(cx) ?? `<${value.type.fullName} object at 0x${cx.addressOf(value).toString(16)}>`;
}

export function str(cx: Context, value: Value): OpenText {
  if (typeof value === 'string') return value;
  if (value instanceof OpenStr) return value.text;
  if (value instanceof OpenValue) return eitherText(value.readings.map((reading) => str(cx, reading)));
  return (value instanceof PyObject ? value.str?.(cx) : undefined) ?? repr(cx, value);
}

export function ascii(cx: Context, value: Value): OpenText {
  return mapPieces(repr(cx, value), (piece) => piece.replace(/\P{ASCII}/gu, escapeCode));
}

/** For an error message. */
export function plainRepr(cx: Context, value: Value): string {
  return plainText(repr(cx, value));
}

/** The `repr` of each item of a container. */
export function reprAll(cx: Context, values: readonly Value[]): OpenText[] {
  return values.slice().map((value) => {
    const text = repr(cx, value);
    cx.allocate(PIECE_BYTES + (typeof text === 'string' ? text.length : 0));
    return text;
  });
}

/** Shows a container, or the placeholder if it is met again inside itself. */
export function showOnce(cx: Context, container: PyObject, placeholder: string, show: () => OpenText): OpenText {
  if (cx.beingShown.has(container)) return placeholder;
  cx.beingShown.add(container);
  try {
    return cx.nested(' while getting the repr of an object', show);
  } finally {
    cx.beingShown.delete(container);
  }
}

export function intText(n: bigint): string {
  if (fitsWord(n)) return String(n);
  const digits = bitLength(n) <= 4 * MOST_DIGITS ? String(magnitude(n)) : undefined;
  if (digits === undefined || digits.length > MOST_DIGITS) {
    throw valueError(
      `Exceeds the limit (${MOST_DIGITS} digits) for integer string conversion; use sys.set_int_max_str_digits() to increase the limit`,
    );
  }
  return n < 0n ? `-${digits}` : digits;
}

export function quote(text: string): string {
  const mark = quoteMarkFor(text);
  return mark + escapeText(text, mark) + mark;
}

function quoteMarkFor(text: string): string {
  return text.includes("'") && !text.includes('"') ? '"' : "'";
}

function escapeText(text: string, mark: string): string {
  if (NEEDS_NO_ESCAPE.test(text)) return text;
  const escaped = text.replace(/[\\\p{C}\p{Z}]/gu, (character) => ESCAPES[character] ?? escapeCode(character));
  return escaped.replaceAll(mark, `\\${mark}`);
}

function escapeCode(character: string): string {
  const hex = (character.codePointAt(0) ?? 0).toString(16);
  if (hex.length <= 2) return `\\x${hex.padStart(2, '0')}`;
  return hex.length <= 4 ? `\\u${hex.padStart(4, '0')}` : `\\U${hex.padStart(8, '0')}`;
}
