/** The values of `date`, `time` and `datetime`. All are naive: they have no time zone. */
import type { OpenText } from '../../../support/index.ts';
import type { Context } from '../../context.ts';
import { floorDivide, modulo } from '../../numbers/integers.ts';
import type { BinaryOperator } from '../../syntax/ast.ts';
import { error, typeError, valueError } from '../../values/exception.ts';
import type { RichComparison, Value } from '../../values/object.ts';
import type { PyType } from '../../values/type.ts';
import {
  DAY_MS,
  type DateFields,
  dateFieldsOf,
  daysInMonth,
  EPOCH_ORDINAL,
  LAST_ORDINAL,
  LAST_YEAR,
  ordinalOf,
  type TimeFields,
} from './calendar.ts';
import { DATE, DATE_TIME, TIME } from './index.ts';
import { strftime } from './strftime.ts';
import { DAY, OpenTemporal, padded, SECOND, Temporal } from './temporal.ts';
import { PyTimeDelta } from './time-delta.ts';

export const MIDNIGHT: TimeFields = [0, 0, 0, 0];

function checkRange(name: string, n: number, least: number, most: number): void {
  if (n < least || n > most) throw valueError(`${name} must be in ${least}..${most}`);
}

export class PyDate extends Temporal {
  readonly ordinal: number;

  constructor(
    readonly year: number,
    readonly month: number,
    readonly day: number,
  ) {
    super();
    if (year < 1 || year > LAST_YEAR) throw valueError(`year ${year} is out of range`);
    checkRange('month', month, 1, 12);
    if (day < 1 || day > daysInMonth(year, month)) throw valueError('day is out of range for month');
    this.ordinal = ordinalOf(year, month, day);
  }

  get type(): PyType {
    return DATE;
  }

  get dateFields(): DateFields {
    return [this.year, this.month, this.day];
  }

  get timeFields(): TimeFields {
    return MIDNIGHT;
  }

  get inMicroseconds(): bigint {
    return BigInt(this.ordinal) * DAY;
  }

  /** As a JavaScript `Date` counts time: whole milliseconds since 1970. */
  get epochMs(): number {
    return Number(this.inMicroseconds / 1000n) - EPOCH_ORDINAL * DAY_MS;
  }

  override binary(_cx: Context, operator: BinaryOperator, right: Value): Value | undefined {
    if (right instanceof PyTimeDelta && (operator === '+' || operator === '-')) return this.moved(right, operator);
    const isDifference = operator === '-' && right instanceof PyDate && right.type === this.type;
    return isDifference ? new PyTimeDelta(this.inMicroseconds - right.inMicroseconds) : undefined;
  }

  override reflected(cx: Context, operator: BinaryOperator, left: Value): Value | undefined {
    return operator === '+' ? this.binary(cx, operator, left) : undefined;
  }

  /** A date moves by the whole days of a duration alone. */
  protected moved({ days }: PyTimeDelta, sign: '+' | '-'): PyDate {
    return new PyDate(...dateFieldsInRange(this.ordinal + (sign === '+' ? days : -days)));
  }

  override compare(cx: Context, operator: RichComparison, other: Value): Value | undefined {
    const isMixed = other instanceof PyDate && other.type !== this.type;
    if (isMixed && operator !== '==' && operator !== '!=' && !cx.since(13)) {
      throw typeError("can't compare datetime.datetime to datetime.date");
    }
    return super.compare(cx, operator, other);
  }

  override repr(): string {
    return `datetime.date(${this.dateFields.join(', ')})`;
  }

  override str(): string {
    return `${padded(this.year, 4)}-${padded(this.month)}-${padded(this.day)}`;
  }

  override format(cx: Context, spec: string): OpenText {
    return spec === '' ? this.str() : strftime(cx, spec, this.dateFields, this.timeFields);
  }
}

function dateFieldsInRange(ordinal: number): DateFields {
  if (ordinal < 1 || ordinal > LAST_ORDINAL) throw error('OverflowError', 'date value out of range');
  return dateFieldsOf(ordinal);
}

/** How many characters of `hh:mm:ss.ffffff` each `timespec` of `isoformat` keeps. */
const TIMESPECS = new Map(Object.entries({ hours: 2, minutes: 5, seconds: 8, milliseconds: 12, microseconds: 15 }));

export class PyTime extends Temporal {
  constructor(
    readonly hour: number,
    readonly minute: number,
    readonly second: number,
    readonly microsecond: number,
  ) {
    super();
    checkRange('hour', hour, 0, 23);
    checkRange('minute', minute, 0, 59);
    checkRange('second', second, 0, 59);
    checkRange('microsecond', microsecond, 0, 999_999);
  }

  get type(): PyType {
    return TIME;
  }

  get timeFields(): TimeFields {
    return [this.hour, this.minute, this.second, this.microsecond];
  }

  get inMicroseconds(): bigint {
    return BigInt((this.hour * 60 + this.minute) * 60 + this.second) * SECOND + BigInt(this.microsecond);
  }

  /** The arguments that `repr` shows: seconds and microseconds only if they are needed. */
  get shownFields(): string {
    return this.timeFields.slice(0, this.microsecond ? 4 : this.second ? 3 : 2).join(', ');
  }

  isoformat(timespec = 'auto'): string {
    const length = TIMESPECS.get(timespec !== 'auto' ? timespec : this.microsecond ? 'microseconds' : 'seconds');
    if (!length) throw valueError('Unknown timespec value');
    const clock = [this.hour, this.minute, this.second].map((n) => padded(n)).join(':');
    return `${clock}.${padded(this.microsecond, 6)}`.slice(0, length);
  }

  override repr(): string {
    return `datetime.time(${this.shownFields})`;
  }

  override str(): string {
    return this.isoformat();
  }

  override format(cx: Context, spec: string): OpenText {
    return spec === '' ? this.str() : strftime(cx, spec, [1900, 1, 1], this.timeFields);
  }
}

export class PyDateTime extends PyDate {
  readonly time: PyTime;

  constructor(date: DateFields, time: TimeFields) {
    super(...date);
    this.time = new PyTime(...time);
  }

  get hour(): number {
    return this.time.hour;
  }

  get minute(): number {
    return this.time.minute;
  }

  get second(): number {
    return this.time.second;
  }

  get microsecond(): number {
    return this.time.microsecond;
  }

  static at(epochMs: number): PyDateTime {
    return PyDateTime.#fromMicroseconds(BigInt(epochMs + EPOCH_ORDINAL * DAY_MS) * 1000n);
  }

  static #fromMicroseconds(count: bigint): PyDateTime {
    const seconds = Number(modulo(count, DAY) / SECOND);
    const time: TimeFields = [
      Math.floor(seconds / 3600),
      Math.floor(seconds / 60) % 60,
      seconds % 60,
      Number(count % SECOND),
    ];
    return new PyDateTime(dateFieldsInRange(Number(floorDivide(count, DAY))), time);
  }

  override get type(): PyType {
    return DATE_TIME;
  }

  override get timeFields(): TimeFields {
    return this.time.timeFields;
  }

  override get inMicroseconds(): bigint {
    return super.inMicroseconds + this.time.inMicroseconds;
  }

  protected override moved({ inMicroseconds }: PyTimeDelta, sign: '+' | '-'): PyDateTime {
    return PyDateTime.#fromMicroseconds(this.inMicroseconds + (sign === '+' ? inMicroseconds : -inMicroseconds));
  }

  isoformat(separator: string, timespec?: string): string {
    return super.str() + separator + this.time.isoformat(timespec);
  }

  override repr(): string {
    return `datetime.datetime(${this.dateFields.join(', ')}, ${this.time.shownFields})`;
  }

  override str(): string {
    return this.isoformat(' ');
  }
}

/** What a JavaScript `Date` is in Python: at midnight, a `date` or a `datetime`. Undefined if Python has no such day. */
export function dateAt(epochMs: number): Value | undefined {
  const ordinal = Math.floor(epochMs / DAY_MS) + EPOCH_ORDINAL;
  if (!(ordinal >= 1 && ordinal <= LAST_ORDINAL)) return undefined;
  const moment = PyDateTime.at(epochMs);
  return epochMs % DAY_MS === 0 ? new OpenTemporal([new PyDate(...moment.dateFields), moment]) : moment;
}
