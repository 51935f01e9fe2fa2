/** Dates and times from text: `strptime` and `fromisoformat`. */

import type { Context } from '../../context.ts';
import { quote } from '../../formatting/repr.ts';
import { getAttribute } from '../../operations/attribute.ts';
import { textOf } from '../../operations/convert.ts';
import type { BinaryOperator } from '../../syntax/ast.ts';
import { Unsupported } from '../../syntax/errors.ts';
import { SPACES } from '../../text/split.ts';
import { isListed, lookUp } from '../../values/definition.ts';
import { type Raised, typeError, valueError } from '../../values/exception.ts';
import { PyObject, type RichComparison, type Value } from '../../values/object.ts';
import type { PyType } from '../../values/type.ts';
import {
  type DateFields,
  dateFieldsOf,
  isoWeeksIn,
  isoYearStart,
  MONTHS,
  ordinalOf,
  type TimeFields,
  WEEKDAYS,
} from './calendar.ts';
import { SHORTHANDS } from './strftime.ts';
import { MIDNIGHT, PyDate, PyDateTime, PyTime } from './values.ts';

const abbreviations = (names: string[]) => names.map((name) => name.slice(0, 3));

const PATTERNS: Readonly<Record<string, string>> = {
  A: WEEKDAYS.join('|'),
  a: abbreviations(WEEKDAYS).join('|'),
  B: MONTHS.join('|'),
  b: abbreviations(MONTHS).join('|'),
  d: '3[01]|[12]\\d|0?[1-9]| [1-9]',
  f: '\\d{1,6}',
  H: '2[0-3]|[01]?\\d',
  I: '1[0-2]|0?[1-9]',
  j: '36[0-6]|3[0-5]\\d|[12]\\d\\d|0[1-9]\\d|00[1-9]|[1-9]\\d|0?[1-9]',
  M: '[0-5]?\\d',
  m: '1[0-2]|0?[1-9]',
  p: 'am|pm',
  S: '6[01]|[0-5]?\\d',
  u: '[1-7]',
  w: '[0-6]',
  Y: '\\d{4}',
  y: '\\d\\d',
};

function patternFor(cx: Context, template: string): RegExp {
  const seen = new Set<string>();
  const source = template
    .replace(
      /%(.)/gs,
      (whole, code: string) => ('cxX'.includes(code) && SHORTHANDS[code]?.replace('%e', '%d')) || whole,
    )
    .replace(new RegExp(`%(.?)|([${SPACES}]+)|[\\\\.^$*+?(){}[\\]|]`, 'gs'), (whole, code?: string, space?: string) => {
      if (code === undefined) return space ? `[${SPACES}]+` : `\\${whole}`;
      if (code === '%') return code;
      if (code === 'z' || code === 'Z') refuseZones();
      const pattern = lookUp(PATTERNS, code);
      if (!pattern || seen.has(code)) throw new Unsupported(`this use of %${code} in strptime()`);
      seen.add(code);
      return `(?<${code}>${pattern})`;
    });
  cx.spend(source.length);
  return new RegExp(`^${source}`, 'i');
}

export function strptime(cx: Context, text: string, template: string): PyDateTime {
  const match = patternFor(cx, template).exec(text);
  if (!match) throw valueError(`time data ${quote(text)} does not match format ${quote(template)}`);
  if (match[0].length < text.length) throw valueError(`unconverted data remains: ${text.slice(match[0].length)}`);
  const found: Partial<Record<string, string>> = match.groups ?? {};
  const number = (code: string) => (found[code] === undefined ? undefined : Number(found[code]));

  const shortYear = number('y');
  const year = number('Y') ?? (shortYear === undefined ? 1900 : shortYear + (shortYear < 69 ? 2000 : 1900));
  const monthName = (found.B ?? found.b)?.toLowerCase();
  const month = monthName ? MONTHS.findIndex((name) => name.toLowerCase().startsWith(monthName)) + 1 : number('m');
  const dayOfYear = number('j');
  const date: DateFields =
    dayOfYear && year > 0 ? dateFieldsOf(ordinalOf(year, 1, dayOfYear)) : [year, month ?? 1, number('d') ?? 1];
  const hour = number('H') ?? ((number('I') ?? 0) % 12) + (found.I && found.p?.toLowerCase() === 'pm' ? 12 : 0);
  return new PyDateTime(date, [hour, number('M') ?? 0, number('S') ?? 0, microsecondsIn(found.f)]);
}

function microsecondsIn(fraction = ''): number {
  return Number(fraction.slice(0, 6).padEnd(6, '0'));
}

const ISO_DATE = /^(\d{4})(-?)(?:(\d\d)\2(\d\d)|W(\d\d)(?:\2(\d))?)/;
const ISO_TIME = /^(\d\d)(?:(:?)(\d\d)(?:\2(\d\d))?)?(?:[.,](\d+))?(Z|[+-]\d\d[\d:.,]*)?$/;

function invalid(text: string): Raised {
  return valueError(`Invalid isoformat string: ${quote(text)}`);
}

function isoText(value: Value): string {
  const text = textOf(value);
  if (text === undefined) throw typeError('fromisoformat: argument must be str');
  return text;
}

/** The date that starts the text, and the text after it. */
function leadingDate(text: string): [DateFields, string] {
  const [whole, year, , month, day, week, weekday = '1'] = ISO_DATE.exec(text) ?? [];
  if (!whole) throw invalid(text);
  const rest = text.slice(whole.length);
  if (!week) return [[Number(year), Number(month), Number(day)], rest];
  if (Number(week) < 1 || Number(week) > isoWeeksIn(Number(year)) || !/[1-7]/.test(weekday)) throw invalid(text);
  return [dateFieldsOf(isoYearStart(Number(year)) + 7 * (Number(week) - 1) + Number(weekday) - 1), rest];
}

function withTime(cx: Context, text: string, part: string, make: (time: TimeFields) => PyTime | PyDateTime): Value {
  const [whole, hour, , minute = 0, second = 0, fraction, zone] = ISO_TIME.exec(part) ?? [];
  if (!whole) throw invalid(text);
  const naive = make([Number(hour), Number(minute), Number(second), microsecondsIn(fraction)]);
  if (!zone) return naive;
  cx.refuseIfMeant('time zones', /tzinfo|timezone|[T:]\d\d+(\.\d+)?(Z|[+-]\d\d)/);
  return new Zoned(naive, zone);
}

export function dateFromIso(_cx: Context, _type: PyType, value: Value): PyDate {
  const text = isoText(value);
  const [date, rest] = leadingDate(text);
  if (rest !== '') throw invalid(text);
  return new PyDate(...date);
}

export function timeFromIso(cx: Context, _type: PyType, value: Value): Value {
  const text = isoText(value);
  return withTime(cx, text, text.replace(/^T/, ''), (time) => new PyTime(...time));
}

export function dateTimeFromIso(cx: Context, _type: PyType, value: Value): Value {
  const text = isoText(value);
  const [date, rest] = leadingDate(text);
  if (rest === '') return new PyDateTime(date, MIDNIGHT);
  return withTime(cx, text, rest.replace(/^./su, ''), (time) => new PyDateTime(date, time));
}

const SAME_IN_ANY_ZONE = 'year month day hour minute second microsecond date time weekday isoweekday';

function refuseZones(): never {
  throw new Unsupported('time zones');
}

/**
 * What a solution's `toISOString()` becomes in a transcript that has no time zones. It only has to show, and to
 * differ from every naive value, for the wrong answer to fail.
 */
class Zoned extends PyObject {
  constructor(
    private readonly naive: PyTime | PyDateTime,
    private readonly zone: string,
  ) {
    super();
  }

  get type(): PyType {
    return this.naive.type;
  }

  override getAttribute(cx: Context, name: string): Value {
    return isListed(SAME_IN_ANY_ZONE, name) ? getAttribute(cx, this.naive, name) : refuseZones();
  }

  override binary(_cx: Context, _operator: BinaryOperator, other: Value): undefined {
    if (!(other instanceof PyDate)) refuseZones();
  }

  override reflected(cx: Context, operator: BinaryOperator, other: Value): undefined {
    this.binary(cx, operator, other);
  }

  override format(_cx: Context, spec: string): string {
    return spec === '' ? this.str() : refuseZones();
  }

  override compare(_cx: Context, _operator: RichComparison, other: Value): undefined {
    if (other instanceof Zoned) refuseZones();
  }

  override repr(): string {
    return this.naive.repr().replace(/\)$/, `, tzinfo=${this.zone === 'Z' ? 'datetime.timezone.utc' : '...'})`);
  }

  override str(): string {
    return this.naive.str() + this.zone.replace('Z', '+00:00');
  }
}
