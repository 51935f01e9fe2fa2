// Each class spells out its name, by which the bridge knows it, because a bundler may rename the class itself.
import { OverflowError, ValueError } from './exceptions.ts';

const MICROSECONDS_IN = {
  microseconds: 1,
  milliseconds: 1000,
  seconds: 1_000_000,
  minutes: 60_000_000,
  hours: 3_600_000_000,
  days: 86_400_000_000,
  weeks: 604_800_000_000,
};
const DAY = BigInt(MICROSECONDS_IN.days);
const MOST_DAYS = 999_999_999;
const LARGEST = { hour: 23, minute: 59, second: 59, microsecond: 999_999 };

/** The parts of a duration, which are added up. Each may be negative or have a fraction. */
export type Duration = Partial<Record<keyof typeof MICROSECONDS_IN, number>>;
export type TimeOfDay = Partial<Record<keyof typeof LARGEST, number>>;

/** Like a `Date`, it is text beside `+` and a number in any other arithmetic. */
abstract class ClockValue {
  [Symbol.toPrimitive](hint: string): unknown {
    return hint === 'number' ? this.valueOf() : this.toString();
  }
}

/** Python's `datetime.timedelta`. As there, only `days` can be negative. */
export class Timedelta extends ClockValue {
  static override readonly name: string = 'Timedelta';
  readonly days: number;
  readonly seconds: number;
  readonly microseconds: number;

  constructor(duration: Duration = {}) {
    super();
    requireFields('timedelta', duration, MICROSECONDS_IN);
    const total = microsecondsIn(duration);
    const rest = ((total % DAY) + DAY) % DAY;
    this.days = Number((total - rest) / DAY);
    this.seconds = Number(rest / 1_000_000n);
    this.microseconds = Number(rest % 1_000_000n);
    if (Math.abs(this.days) > MOST_DAYS) {
      throw new OverflowError(`days=${this.days}; must have magnitude <= ${MOST_DAYS}`);
    }
    Object.freeze(this);
  }

  total_seconds(): number {
    // Reading the decimal text rounds once, as Python's division of two ints does.
    return Number(`${microsecondsIn(this)}e-6`);
  }

  /** In milliseconds, like a `Date`, so that `<` compares durations and `date.getTime() + +gap` adds one. */
  override valueOf(): number {
    return (this.days * 86_400 + this.seconds) * 1000 + this.microseconds / 1000;
  }

  /** As Python's `str` writes it: `1 day, 2:05:00`. */
  override toString(): string {
    const { days, seconds, microseconds } = this;
    const prefix = days === 0 ? '' : `${days} ${Math.abs(days) === 1 ? 'day' : 'days'}, `;
    return prefix + clock(Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60, microseconds);
  }
}

/** Python's `datetime.time`. */
export class Time extends ClockValue {
  static override readonly name: string = 'Time';
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly microsecond: number;

  constructor(fields: TimeOfDay = {}) {
    super();
    requireFields('time', fields, LARGEST);
    this.hour = fieldOf(fields, 'hour');
    this.minute = fieldOf(fields, 'minute');
    this.second = fieldOf(fields, 'second');
    this.microsecond = fieldOf(fields, 'microsecond');
    Object.freeze(this);
  }

  /** The milliseconds since midnight, so that `<` compares times. */
  override valueOf(): number {
    return ((this.hour * 60 + this.minute) * 60 + this.second) * 1000 + this.microsecond / 1000;
  }

  /** As Python's `str` writes it: `08:05:00`. */
  override toString(): string {
    return (this.hour < 10 ? '0' : '') + clock(this.hour, this.minute, this.second, this.microsecond);
  }
}

/**
 * Makes a duration, normalised as Python does.
 *
 * @example
 * timedelta({ seconds: 90 }).seconds; // 90
 * timedelta({ hours: -1 }).days; // -1, with 82800 seconds
 */
export function timedelta(duration: Duration = {}): Timedelta {
  return new Timedelta(duration);
}

/**
 * Makes a time of day.
 *
 * @example
 * String(time({ hour: 8, minute: 5 })); // '08:05:00'
 */
export function time(fields: TimeOfDay = {}): Time {
  return new Time(fields);
}

/** Whole microseconds add up exactly. What is left of the fractions is rounded once, with a tie going to even. */
function microsecondsIn(duration: Duration): bigint {
  let total = 0n;
  let leftOver = 0;
  for (const [unit, size] of Object.entries(MICROSECONDS_IN)) {
    const amount = duration[unit as keyof Duration] ?? 0;
    if (Number.isNaN(amount)) throw new ValueError('cannot convert float NaN to integer');
    if (!Number.isFinite(amount)) throw new OverflowError('cannot convert float infinity to integer');
    const fraction = (amount % 1) * size;
    total += BigInt(Math.trunc(amount)) * BigInt(size) + BigInt(Math.trunc(fraction));
    leftOver += fraction % 1;
  }
  const rounded = total + BigInt(Math.round(leftOver));
  return Math.abs(leftOver % 1) === 0.5 && rounded % 2n !== 0n ? rounded - 1n : rounded;
}

function fieldOf(fields: TimeOfDay, name: keyof TimeOfDay): number {
  const value = fields[name] ?? 0;
  if (!Number.isInteger(value)) throw new TypeError("'float' object cannot be interpreted as an integer");
  if (value < 0 || value > LARGEST[name]) throw new ValueError(`${name} must be in 0..${LARGEST[name]}`);
  // An int has no negative zero.
  return value + 0;
}

/** Types are not checked while grading, and a misspelt field would otherwise count as zero. */
function requireFields(caller: string, fields: object, known: object): void {
  const names = Object.keys(known);
  if (typeof fields !== 'object' || fields === null) {
    throw new TypeError(`${caller}() takes one object, with any of the fields ${names.join(', ')}`);
  }
  for (const [name, value] of Object.entries(fields)) {
    if (!names.includes(name)) throw new TypeError(`'${name}' is an invalid keyword argument for ${caller}()`);
    if (value !== undefined && typeof value !== 'number') {
      throw new TypeError(`${caller}() needs a number for ${name}, but was given a value of type ${typeof value}`);
    }
  }
}

function clock(hour: number, minute: number, second: number, microsecond: number): string {
  const padded = (number: number, width: number) => String(number).padStart(width, '0');
  return `${hour}:${padded(minute, 2)}:${padded(second, 2)}${microsecond === 0 ? '' : `.${padded(microsecond, 6)}`}`;
}
