/** `format(value, spec)`. */
import type { OpenText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { fitsWord } from '../numbers/integers.ts';
import { intToFloat } from '../operations/convert.ts';
import { isNegative } from '../operations/numeric.ts';
import { typeName } from '../operations/type-of.ts';
import { countPoints, slicePoints } from '../text/code-points.ts';
import { eitherText, mapSpellings } from '../text/spellings.ts';
import { error, type Raised, typeError, valueError } from '../values/exception.ts';
import { PyObject, type Value } from '../values/object.ts';
import { OpenStr, OpenValue, tryEach } from '../values/open.ts';
import { characterOf, floatDigits, intDigits, radixPrefix } from './digits.ts';
import { str } from './repr.ts';

interface Spec {
  fill: string;
  align: string;
  sign: string;
  /** The `z` option. */
  hidesNegativeZero: boolean;
  alternate: boolean;
  width: number;
  grouping: string;
  precision: number | undefined;
  type: string;
}

/** What laying out one value costs, against a loop turn. */
export const FIELD_STEPS = 24;
const SPEC = /^(?:(.)?([<>=^]))?([-+ ])?(z)?(#)?(0)?(\d*)(,_|_,|[,_])?(?:\.(\d*))?(.*)$/su;

export function format(cx: Context, value: Value, text: string): OpenText {
  if (value instanceof OpenValue) return eitherText(tryEach(value.readings, (reading) => format(cx, reading, text)));
  const own = value instanceof PyObject ? value.format?.(cx, text) : undefined;
  if (own !== undefined) return own;
  if (text === '') return str(cx, value);
  if (value instanceof OpenStr) return mapSpellings(value.text, (spelling) => formatText(cx, spelling, text));
  if (typeof value === 'object') throw typeError(`unsupported format string passed to ${typeName(value)}.__format__`);
  if (typeof value === 'string') return formatText(cx, value, text);
  const spec = parseSpec(cx, text, value, typeof value === 'number' ? '' : 'd');
  if (typeof value !== 'number' && 'bcdoxXn'.includes(spec.type)) return formatInt(cx, BigInt(value), spec);
  if (!'eEfFgGn%'.includes(spec.type)) throw unknownCode(spec.type, value);
  return formatFloat(intToFloat(typeof value === 'boolean' ? Number(value) : value), spec);
}

function parseSpec(cx: Context, text: string, value: Value, defaultType: string): Spec {
  const [, fill, align, sign = '', z, hash, zero, width = '', grouping = '', precision, rest = ''] =
    SPEC.exec(text) ?? [];
  if ([width, precision].some((digits) => digits && !fitsWord(BigInt(digits)))) {
    throw valueError('Too many decimal digits in format string');
  }
  if (grouping.length > 1) throw valueError("Cannot specify both ',' and '_'.");
  if (precision === '') throw valueError('Format specifier missing precision');
  if (countPoints(rest) > 1)
    throw valueError(`Invalid format specifier '${text}' for object of type '${typeName(value)}'`);
  const type = rest || defaultType;
  if (grouping && !'deEfFgG%'.includes(type) && !(grouping === '_' && 'boxX'.includes(type))) {
    throw valueError(`Cannot specify '${grouping}' with '${showCode(type)}'.`);
  }
  const isText = defaultType === 's';
  cx.spend(FIELD_STEPS);
  cx.allocate(Number(width) + (isText ? 0 : Number(precision ?? 0)));
  return {
    fill: fill ?? (zero ? '0' : ' '),
    align: align ?? (isText ? '<' : zero ? '=' : '>'),
    sign,
    hidesNegativeZero: z !== undefined,
    alternate: hash !== undefined,
    width: Number(width),
    grouping,
    precision: precision === undefined ? undefined : Number(precision),
    type,
  };
}

export function showCode(type: string): string {
  return /^[!-\x7f]$/.test(type) ? type : `\\x${type.codePointAt(0)?.toString(16)}`;
}

function unknownCode(type: string, value: Value): Raised {
  return valueError(`Unknown format code '${showCode(type)}' for object of type '${typeName(value)}'`);
}

function formatText(cx: Context, value: string, text: string): string {
  const spec = parseSpec(cx, text, value, 's');
  if (spec.type !== 's') throw unknownCode(spec.type, value);
  const misfit =
    (spec.sign && (spec.sign === ' ' ? 'Space' : 'Sign')) ||
    (spec.hidesNegativeZero && 'Negative zero coercion (z)') ||
    (spec.alternate && 'Alternate form (#)') ||
    (spec.align === '=' && "'=' alignment");
  if (misfit) throw valueError(`${misfit} not allowed in string format specifier`);
  return align('', slicePoints(cx.codePoints.of(value), 0, spec.precision), spec);
}

function formatInt(cx: Context, n: bigint, spec: Spec): string {
  if (spec.precision !== undefined) throw valueError('Precision not allowed in integer format specifier');
  if (spec.hidesNegativeZero) throw valueError('Negative zero coercion (z) not allowed in integer format specifier');
  if (spec.type !== 'c') {
    const prefix = signOf(n < 0n, spec) + (spec.alternate ? radixPrefix(spec.type) : '');
    return layOutNumber(prefix, intDigits(n, spec.type), '', spec);
  }
  if (spec.sign) throw valueError("Sign not allowed with integer format specifier 'c'");
  if (spec.alternate) throw valueError("Alternate form (#) not allowed with integer format specifier 'c'");
  if (!fitsWord(n)) throw error('OverflowError', 'Python int too large to convert to C long');
  const character = characterOf(cx, n);
  if (character === undefined) throw error('OverflowError', '%c arg not in range(0x110000)');
  return align('', character, spec);
}

function formatFloat(x: number, spec: Spec): string {
  const isPercent = spec.type === '%';
  const type = isPercent ? 'f' : spec.type.replace('n', 'g');
  const text = floatDigits(isPercent ? x * 100 : x, type, spec.precision, spec.alternate) + (isPercent ? '%' : '');
  const showsMinus = isNegative(x) && !(spec.hidesNegativeZero && /^[0.]+(?:[eE%]|$)/.test(text));
  const whole = /^\d*/.exec(text)?.[0] ?? '';
  return layOutNumber(signOf(showsMinus, spec), whole, text.slice(whole.length), spec);
}

function signOf(showsMinus: boolean, spec: Spec): string {
  return showsMinus ? '-' : spec.sign.replace('-', '');
}

function layOutNumber(prefix: string, whole: string, rest: string, spec: Spec): string {
  if (!spec.grouping || !whole) return align(prefix, whole + rest, spec);
  const size = 'boxX'.includes(spec.type || 'g') ? 4 : 3;
  // Zeros that pad a number are grouped with its digits.
  const room = spec.fill === '0' && spec.align === '=' ? spec.width - prefix.length - rest.length : 0;
  const digits = whole.padStart(room - Math.floor((room - 1) / (size + 1)), '0');
  const groups: string[] = [];
  for (let end = digits.length; end > 0; end -= size) groups.push(digits.slice(Math.max(0, end - size), end));
  return align(prefix, groups.reverse().join(spec.grouping) + rest, spec);
}

function align(prefix: string, body: string, spec: Spec): string {
  const room = Math.max(0, spec.width - prefix.length - countPoints(body));
  if (spec.align === '=') return prefix + spec.fill.repeat(room) + body;
  const before = spec.align === '<' ? 0 : spec.align === '>' ? room : Math.floor(room / 2);
  return spec.fill.repeat(before) + prefix + body + spec.fill.repeat(room - before);
}
