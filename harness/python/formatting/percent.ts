/** `template % values`. */

import type { OpenText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { floatToInt, intOf, numberOf, textOf, toFloat } from '../operations/convert.ts';
import { isNegative } from '../operations/numeric.ts';
import { getItem } from '../operations/subscript.ts';
import { typeName } from '../operations/type-of.ts';
import { countPoints, slicePoints } from '../text/code-points.ts';
import { eitherText, joinText, mapSpellings } from '../text/spellings.ts';
import { error, typeError, valueError } from '../values/exception.ts';
import { PyObject, type Value } from '../values/object.ts';
import { readingsOf, tryEach } from '../values/open.ts';
import { PySequence, tupleItems } from '../values/sequence.ts';
import { characterOf, floatDigits, intDigits, radixPrefix } from './digits.ts';
import { FIELD_STEPS } from './format.ts';
import { ascii, repr, str } from './repr.ts';
import { Scanner } from './scanner.ts';

interface Specifier {
  flags: string;
  width: number;
  precision: number | undefined;
  type: string;
}

export function percentFormat(cx: Context, template: string, values: Value): OpenText {
  const items = tupleItems(values);
  const isOpen = values instanceof PySequence && values.kind === 'open';
  const mapping = values instanceof PyObject && values.getItem && (isOpen || !items) ? values : undefined;
  const readings = [
    ...(items ? [{ items, mapping: undefined }] : []),
    ...(!items || isOpen ? [{ items: [values], mapping }] : []),
  ];
  return eitherText(
    tryEach(readings, (reading) => new Filler(cx, template, reading.items.slice(), reading.mapping).fill()),
  );
}

class Filler extends Scanner {
  #used = 0;

  constructor(
    private readonly cx: Context,
    template: string,
    private values: readonly Value[],
    private readonly mapping: Value | undefined,
  ) {
    super(template);
  }

  fill(): OpenText {
    const parts: OpenText[] = [];
    this.cx.allocate(this.text.length);
    for (;;) {
      parts.push(this.take(/[^%]*/y));
      if (!this.take(/%/y)) break;
      parts.push(this.take(/%/y) || this.#field());
    }
    if (this.#used < this.values.length && this.mapping === undefined) {
      throw typeError('not all arguments converted during string formatting');
    }
    return joinText(parts);
  }

  #nextValue(): Value {
    const value = this.values[this.#used++];
    if (value === undefined) throw typeError('not enough arguments for format string');
    return value;
  }

  #readKey(): void {
    if (this.mapping === undefined) throw typeError('format requires a mapping');
    const key = this.takeEnclosed(/[^()]*[()]/y, '(');
    if (key === undefined) throw valueError('incomplete format key');
    this.values = [getItem(this.cx, this.mapping, key)];
    this.#used = 0;
  }

  #readNumber(): number {
    if (!this.take(/\*/y)) return Number(this.take(/\d*/y));
    const n = intOf(this.#nextValue());
    if (n === undefined) throw typeError('* wants int');
    return Number(n);
  }

  #field(): OpenText {
    if (this.take(/\(/y)) this.#readKey();
    const flags = this.take(/[-+ #0]*/y);
    const width = this.#readNumber();
    const precision = this.take(/\./y) ? Math.max(0, this.#readNumber()) : undefined;
    this.take(/[hlL]/y);
    const type = this.take(/./suy);
    if (!type) throw valueError('incomplete format');
    const value = this.#nextValue();
    if (!'srac diuoxX eEfFgG'.includes(type) || type === ' ') {
      const shown = /[ -~]/.test(type) ? type : '?';
      const index = countPoints(this.text.slice(0, this.at)) - 1;
      throw valueError(
        `unsupported format character '${shown}' (0x${type.codePointAt(0)?.toString(16)}) at index ${index}`,
      );
    }
    this.cx.spend(FIELD_STEPS);
    this.cx.allocate(Math.abs(width) + ('srac'.includes(type) ? 0 : (precision ?? 0)));
    const specifier = { flags: width < 0 ? `${flags}-` : flags, width: Math.abs(width), precision, type };
    const text = convert(this.cx, value, specifier);
    if (typeof text === 'string') this.cx.allocate(text.length);
    return text;
  }
}

function convert(cx: Context, value: Value, specifier: Specifier): OpenText {
  const { type, width, precision } = specifier;
  if (type === 'c') return pad(toCharacter(cx, value), specifier);
  const show = { s: str, r: repr, a: ascii }[type];
  if (!show) return eitherText(tryEach(readingsOf(value), (reading) => convertNumber(cx, reading, specifier)));
  if (width === 0 && precision === undefined) return show(cx, value);
  return mapSpellings(show(cx, value), (text) => pad(slicePoints(cx.codePoints.of(text), 0, precision), specifier));
}

function toCharacter(cx: Context, value: Value): string {
  const text = textOf(value);
  if (text !== undefined && countPoints(text) === 1) return text;
  const code = intOf(value);
  if (code === undefined) throw typeError('%c requires int or char');
  const character = characterOf(cx, code);
  if (character === undefined) throw error('OverflowError', '%c arg not in range(0x110000)');
  return character;
}

function pad(text: string, { flags, width }: Specifier): string {
  const spaces = ' '.repeat(Math.max(0, width - countPoints(text)));
  return flags.includes('-') ? text + spaces : spaces + text;
}

function convertNumber(cx: Context, value: Value, specifier: Specifier): string {
  const { flags, type, precision, width } = specifier;
  const alternate = flags.includes('#');
  const number = 'eEfFgG'.includes(type) ? toFloat(cx, value) : toWhole(cx, value, type);
  const digits =
    typeof number === 'number'
      ? floatDigits(number, type, precision, alternate)
      : intDigits(number, type).padStart(precision ?? 0, '0');
  const sign = isNegative(Number(number)) ? '-' : (['+', ' '].find((flag) => flags.includes(flag)) ?? '');
  const prefix = sign + (alternate ? radixPrefix(type) : '');
  const isZeroFilled = flags.includes('0') && !flags.includes('-');
  return pad(prefix + (isZeroFilled ? digits.padStart(width - prefix.length, '0') : digits), specifier);
}

function toWhole(cx: Context, value: Value, type: string): bigint {
  const isDecimal = 'diu'.includes(type);
  const n = isDecimal
    ? (numberOf(value) ?? (value instanceof PyObject ? (value.toInt?.(cx) ?? value.toIndex?.()) : undefined))
    : intOf(value);
  if (n === undefined) {
    throw typeError(
      `%${type} format: ${isDecimal ? 'a real number' : 'an integer'} is required, not ${typeName(value)}`,
    );
  }
  return typeof n === 'number' ? floatToInt(n) : n;
}
