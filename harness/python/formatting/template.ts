/** `template.format(...)`, and the replacement fields that it shares with f-strings. */
import { type OpenText, plainText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { fitsWord } from '../numbers/integers.ts';
import { getAttribute } from '../operations/attribute.ts';
import { getItem } from '../operations/subscript.ts';
import { joinWithin } from '../text/spellings.ts';
import { error, valueError } from '../values/exception.ts';
import type { Value } from '../values/object.ts';
import { newStr } from '../values/open.ts';
import { format, showCode } from './format.ts';
import { ascii, repr, str } from './repr.ts';
import { Scanner } from './scanner.ts';

const MOST_NESTING = 2;

export function formatField(cx: Context, value: Value, conversion: string | undefined, spec: string): OpenText {
  return format(cx, convert(cx, value, conversion), spec);
}

function convert(cx: Context, value: Value, conversion: string | undefined): Value {
  if (conversion === undefined) return value;
  const show = { s: str, r: repr, a: ascii }[conversion];
  if (!show) throw valueError(`Unknown conversion specifier ${showCode(conversion)}`);
  return newStr(show(cx, value));
}

interface Field {
  name: string;
  conversion: string | undefined;
  spec: string;
}

/** Reads from after a `{` to after its `}`. */
function readField(scanner: Scanner): Field {
  const name = scanner.take(/(?:[^[{}:!]|\[[^\]]*\]?)*/y);
  let end = scanner.take(/./sy);
  if (end === '{') throw valueError("unexpected '{' in field name");
  if (end === '') throw valueError("expected '}' before end of string");
  const conversion = end === '!' ? scanner.take(/./suy) : undefined;
  if (conversion === '') throw valueError('end of string while looking for conversion specifier');
  if (conversion !== undefined) end = scanner.take(/./sy);
  if (!':}'.includes(end)) throw valueError("expected ':' after conversion specifier");
  const spec = end === '}' ? '' : scanner.takeEnclosed(/[^{}]*[{}]/y, '{');
  if (spec === undefined) throw valueError("unmatched '{' in format spec");
  return { name, conversion, spec };
}

function fieldIndex(text: string): bigint | undefined {
  if (!/^\d+$/.test(text)) return undefined;
  if (!fitsWord(BigInt(text))) throw valueError('Too many decimal digits in format string');
  return BigInt(text);
}

export class TemplateFiller {
  #numbering: 'automatic' | 'manual' | undefined;
  #nextIndex = 0n;

  /** `format_map` has no `args`. */
  constructor(
    private readonly cx: Context,
    private readonly args: readonly Value[] | undefined,
    private readonly mapping: Value,
  ) {}

  fill(template: string, depth = 0): OpenText {
    if (depth >= MOST_NESTING) throw valueError('Max string recursion exceeded');
    const scanner = new Scanner(template);
    const parts: OpenText[] = [];
    for (;;) {
      parts.push(scanner.take(/[^{}]*/y));
      const mark = scanner.take(/\{\{?|\}\}?/y);
      if (mark === '') return joinWithin(this.cx, parts);
      if (mark.length === 2) parts.push(mark.charAt(0));
      else if (mark === '}' || scanner.isAtEnd) throw valueError(`Single '${mark}' encountered in format string`);
      else parts.push(this.#render(readField(scanner), depth));
    }
  }

  #render({ name, conversion, spec }: Field, depth: number): OpenText {
    this.cx.spend(4);
    const value = convert(this.cx, this.#valueOf(name), conversion);
    return format(this.cx, value, spec.includes('{') ? plainText(this.fill(spec, depth + 1)) : spec);
  }

  #valueOf(name: string): Value {
    const scanner = new Scanner(name);
    let value = this.#argument(scanner.take(/[^.[]*/y));
    while (!scanner.isAtEnd) {
      const mark = scanner.take(/[.[]/y);
      if (!mark) throw valueError("Only '.' or '[' may follow ']' in format field specifier");
      const key = scanner.take(mark === '.' ? /[^.[]*/y : /[^\]]*/y);
      if (mark === '[' && !scanner.take(/\]/y)) throw valueError("Missing ']' in format string");
      if (key === '') throw valueError('Empty attribute in format string');
      value = mark === '.' ? getAttribute(this.cx, value, key) : getItem(this.cx, value, fieldIndex(key) ?? key);
    }
    return value;
  }

  #argument(key: string): Value {
    const index = key === '' ? this.#nextIndex++ : fieldIndex(key);
    if (index === undefined) return getItem(this.cx, this.mapping, key);
    this.#numbering ??= key === '' ? 'automatic' : 'manual';
    if ((this.#numbering === 'automatic') !== (key === '')) {
      const ways = ['manual field specification', 'automatic field numbering'];
      throw valueError(`cannot switch from ${(key === '' ? ways : ways.reverse()).join(' to ')}`);
    }
    if (!this.args) throw valueError('Format string contains positional fields');
    const value = this.args[Number(index)];
    if (value !== undefined) return value;
    throw error('IndexError', `Replacement index ${index} out of range for positional args tuple`);
  }
}
