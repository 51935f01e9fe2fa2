/** The `datetime` module: the constructors and methods of `date`, `time` and `datetime`. */
import { START_TIME } from '../../../support/index.ts';
import type { Context } from '../../context.ts';
import { fitsWord } from '../../numbers/integers.ts';
import { textOf, toInt, toText } from '../../operations/convert.ts';
import { typeName } from '../../operations/type-of.ts';
import { Unsupported } from '../../syntax/errors.ts';
import { countPoints } from '../../text/code-points.ts';
import type { Method, Signature, TypeDefinition } from '../../values/definition.ts';
import { error, typeError, valueError } from '../../values/exception.ts';
import { LibraryModule } from '../../values/module.ts';
import type { Value } from '../../values/object.ts';
import { newStr, readingsOf } from '../../values/open.ts';
import { PySequence } from '../../values/sequence.ts';
import { NONE, named, ONE, takes } from '../../values/signature.ts';
import { ExtensionType, type PyType, TYPES } from '../../values/type.ts';
import {
  type DateFields,
  dateFieldsOf,
  isoCalendarOf,
  isoWeeksIn,
  isoYearStart,
  LAST_YEAR,
  type TimeFields,
  weekdayOf,
} from './calendar.ts';
import { dateFromIso, dateTimeFromIso, strptime, timeFromIso } from './parsing.ts';
import { strftime } from './strftime.ts';
import { DAY } from './temporal.ts';
import { PyTimeDelta, TIME_DELTA } from './time-delta.ts';
import { MIDNIGHT, PyDate, PyDateTime, PyTime } from './values.ts';

type Arguments = (Value | undefined)[];

const DATE_PARAMETERS = 'year, month, day';
const TIME_PARAMETERS = 'hour=, minute=, second=, microsecond=, tzinfo=, *, fold=';
const FIRST_DAY: DateFields = [1, 1, 1];
const LAST_DAY: DateFields = [LAST_YEAR, 12, 31];
const LAST_MOMENT: TimeFields = [23, 59, 59, 999_999];

function toField(value: Value | undefined, otherwise = 0): number {
  if (value === undefined) return otherwise;
  const n = toInt(value);
  if (!fitsWord(n)) throw error('OverflowError', 'Python int too large to convert to C long');
  if (BigInt.asIntN(32, n) === n) return Number(n);
  throw error('OverflowError', `signed integer is ${n > 0n ? 'greater than maximum' : 'less than minimum'}`);
}

/** Here and in `toTimeFields`, `base` gives the fields that were left out. */
function toDateFields([year, month, day]: Arguments, base = FIRST_DAY): DateFields {
  return [toField(year, base[0]), toField(month, base[1]), toField(day, base[2])];
}

function toTimeFields([hour, minute, second, microsecond, zone, fold]: Arguments, base = MIDNIGHT): TimeFields {
  const fields: TimeFields = [
    toField(hour, base[0]),
    toField(minute, base[1]),
    toField(second, base[2]),
    toField(microsecond, base[3]),
  ];
  checkNoZone(zone);
  if (toField(fold) !== 0) throw new Unsupported('time zones');
  return fields;
}

/** No value of ours is a time zone, so any but `None` is CPython's error. */
function checkNoZone(zone: Value = null): void {
  if (zone === null) return;
  throw typeError(`tzinfo argument must be None or of a tzinfo subclass, not type '${typeName(zone)}'`);
}

/** A class method of `date` makes a `datetime` when it is called on that class. */
function onDay(type: PyType, ordinal: number): PyDate {
  return type === DATE ? new PyDate(...dateFieldsOf(ordinal)) : new PyDateTime(dateFieldsOf(ordinal), MIDNIGHT);
}

function today(_cx: Context, type: PyType, zone?: Value): PyDate {
  checkNoZone(zone);
  const now = PyDateTime.at(START_TIME);
  return type === DATE ? new PyDate(...now.dateFields) : now;
}

function fromOrdinal(_cx: Context, type: PyType, value: Value): PyDate {
  if (toField(value) < 1) throw valueError('ordinal must be >= 1');
  return onDay(type, toField(value));
}

function fromIsoCalendar(_cx: Context, type: PyType, ...args: Value[]): PyDate {
  const [year, week, weekday] = toDateFields(args);
  if (year < 1 || year > LAST_YEAR) throw valueError(`Year is out of range: ${year}`);
  if (week < 1 || week > isoWeeksIn(year)) throw valueError(`Invalid week: ${week}`);
  if (weekday < 1 || weekday > 7) throw valueError(`Invalid day: ${weekday} (range is [1, 7])`);
  return onDay(type, isoYearStart(year) + 7 * (week - 1) + weekday - 1);
}

const ISO_CALENDAR_DATE = new ExtensionType('IsoCalendarDate', TYPES.tuple, 'datetime');

class IsoCalendarDate extends PySequence {
  override readonly fields = ['year', 'week', 'weekday'];

  override get type(): PyType {
    return ISO_CALENDAR_DATE;
  }

  override getAttribute(_cx: Context, name: string): Value | undefined {
    return this.read()[this.fields.indexOf(name)];
  }

  override repr(): string {
    return `datetime.IsoCalendarDate(${this.fields.map((name, at) => `${name}=${this.read()[at]}`).join(', ')})`;
  }
}

const STRFTIME: Method<PyDate | PyTime> = [
  named('format'),
  (cx, self, given) => {
    const template = toText(given, 'strftime() argument 1');
    return template && newStr(self.format(cx, template));
  },
];

function fieldsOf<Self>(read: (self: Self) => readonly number[], names: string[]): TypeDefinition<Self>['properties'] {
  return Object.fromEntries(names.map((name, at) => [name, (_cx: Context, self: Self) => BigInt(read(self)[at] ?? 0)]));
}

/** CPython checks that each field is an int as it comes to it, and leaves a constructor's name out of its complaints. */
function withFields(header: string): Signature {
  const signature = named(header, 'function');
  const fieldCount = header.split(', tzinfo')[0]?.split(',').length;
  return (name, args, keywords) => {
    if (args.length + keywords.size <= header.split(',').length)
      for (const arg of args.slice(0, fieldCount)) toField(arg);
    return signature(name, args, keywords);
  };
}

const DATE_DEFINITION: TypeDefinition<PyDate> = {
  construct: [withFields(DATE_PARAMETERS), (_cx, _type, ...args) => new PyDate(...toDateFields(args))],
  methods: {
    ctime: [NONE, (cx, self) => newStr(strftime(cx, '%c', self.dateFields, self.timeFields))],
    isocalendar: [NONE, (_cx, self) => new IsoCalendarDate('tuple', isoCalendarOf(self.ordinal).map(BigInt))],
    isoformat: [NONE, (_cx, self) => new PyDate(...self.dateFields).str()],
    isoweekday: [NONE, (_cx, self) => BigInt(weekdayOf(self.ordinal) + 1)],
    replace: [named('year=, month=, day='), (_cx, self, ...args) => new PyDate(...toDateFields(args, self.dateFields))],
    strftime: STRFTIME,
    toordinal: [NONE, (_cx, self) => BigInt(self.ordinal)],
    weekday: [NONE, (_cx, self) => BigInt(weekdayOf(self.ordinal))],
  },
  classMethods: {
    fromisocalendar: [named('year, week, day'), fromIsoCalendar],
    fromisoformat: [ONE, dateFromIso],
    fromordinal: [takes(1), fromOrdinal],
    today: [NONE, today],
  },
  properties: fieldsOf((self) => self.dateFields, ['year', 'month', 'day']),
  constants: {
    max: () => new PyDate(...LAST_DAY),
    min: () => new PyDate(...FIRST_DAY),
    resolution: () => new PyTimeDelta(DAY),
  },
  lacks: 'fromtimestamp timetuple',
};

const TIME_PROPERTIES: TypeDefinition<PyTime | PyDateTime>['properties'] = {
  ...fieldsOf<PyTime | PyDateTime>((self) => self.timeFields, ['hour', 'minute', 'second', 'microsecond']),
  fold: () => 0n,
  tzinfo: () => null,
};

const TIME_DEFINITION: TypeDefinition<PyTime> = {
  construct: [withFields(TIME_PARAMETERS), (_cx, _type, ...args) => new PyTime(...toTimeFields(args))],
  methods: {
    isoformat: [
      named('timespec='),
      (_cx, self, spec = 'auto') => self.isoformat(toText(spec, 'isoformat() argument 1')),
    ],
    replace: [named(TIME_PARAMETERS), (_cx, self, ...args) => new PyTime(...toTimeFields(args, self.timeFields))],
    strftime: STRFTIME,
  },
  classMethods: { fromisoformat: [ONE, timeFromIso] },
  properties: TIME_PROPERTIES,
  constants: {
    max: () => new PyTime(...LAST_MOMENT),
    min: () => new PyTime(...MIDNIGHT),
    resolution: () => new PyTimeDelta(1n),
  },
  lacks: 'dst tzname utcoffset',
};

function newDateTime(args: Arguments, base?: PyDateTime): PyDateTime {
  return new PyDateTime(toDateFields(args, base?.dateFields), toTimeFields(args.slice(3), base?.timeFields));
}

function combine(_cx: Context, _type: PyType, first: Value, second: Value, zone?: Value): PyDateTime {
  const date = readingsOf(first).find((reading) => reading instanceof PyDate);
  const time = readingsOf(second).find((reading) => reading instanceof PyTime);
  const nameOf = (value: Value) => (value === null ? 'None' : typeName(value));
  if (!date) throw typeError(`combine() argument 1 must be datetime.date, not ${nameOf(first)}`);
  if (!time) throw typeError(`combine() argument 2 must be datetime.time, not ${nameOf(second)}`);
  checkNoZone(zone);
  return new PyDateTime(date.dateFields, time.timeFields);
}

function isoformat(_cx: Context, self: PyDateTime, given: Value = 'T', timespec: Value = 'auto'): string {
  const separator = textOf(given);
  if (separator === undefined || countPoints(separator) !== 1) {
    throw typeError(
      `isoformat() argument 1 must be a unicode character, not ${given === null ? 'None' : typeName(given)}`,
    );
  }
  return self.isoformat(separator, toText(timespec, 'isoformat() argument 2'));
}

const DATE_TIME_DEFINITION: TypeDefinition<PyDateTime> = {
  construct: [withFields(`${DATE_PARAMETERS}, ${TIME_PARAMETERS}`), (_cx, _type, ...args) => newDateTime(args)],
  methods: {
    date: [NONE, (_cx, self) => new PyDate(...self.dateFields)],
    isoformat: [named('sep=, timespec='), isoformat],
    replace: [named(`year=, month=, day=, ${TIME_PARAMETERS}`), (_cx, self, ...args) => newDateTime(args, self)],
    time: [NONE, (_cx, self) => self.time],
  },
  classMethods: {
    combine: [named('date, time, tzinfo='), combine],
    fromisoformat: [ONE, dateTimeFromIso],
    now: [named('tz='), today],
    strptime: [
      takes(2),
      (cx, _type, text, template) =>
        strptime(cx, toText(text, 'strptime() argument 1'), toText(template, 'strptime() argument 2')),
    ],
  },
  properties: TIME_PROPERTIES,
  constants: {
    max: () => new PyDateTime(LAST_DAY, LAST_MOMENT),
    min: () => new PyDateTime(FIRST_DAY, MIDNIGHT),
    resolution: () => new PyTimeDelta(1n),
  },
  lacks: 'astimezone dst timestamp timetz tzname utcfromtimestamp utcnow utcoffset utctimetuple',
};

export const DATE: PyType = new ExtensionType('date', undefined, 'datetime', DATE_DEFINITION);
export const TIME: PyType = new ExtensionType('time', undefined, 'datetime', TIME_DEFINITION);
export const DATE_TIME: PyType = new ExtensionType('datetime', DATE, 'datetime', DATE_TIME_DEFINITION);

export const TEMPORAL_TYPES = { date: DATE, datetime: DATE_TIME, time: TIME, timedelta: TIME_DELTA };

export const DATETIME_MODULE = new LibraryModule('datetime', {
  values: { ...TEMPORAL_TYPES, MAXYEAR: BigInt(LAST_YEAR), MINYEAR: 1n },
  lacks: 'UTC timezone tzinfo',
});
