import { define } from './define.ts';
import { ask } from './host.ts';
import { settingsOf } from './intl.ts';
import { elapsedMs } from './timers.ts';

const NativeDate = Date;

export const START_TIME = Date.UTC(2025, 0, 1, 12);

const FIELDS = ['FullYear', 'Month', 'Date', 'Hours', 'Minutes', 'Seconds', 'Milliseconds'] as const;
const LOCALE_METHODS = ['toLocaleString', 'toLocaleDateString', 'toLocaleTimeString'] as const;

const now = () => START_TIME + elapsedMs();
const parse = (text: unknown) => ask('parseDate', `${text}`) ?? Number.NaN;

function timeFrom(args: unknown[]): unknown {
  if (args.length === 0) return now();
  if (args.length > 1) return Reflect.apply(NativeDate.UTC, NativeDate, args);
  return typeof args[0] === 'string' ? parse(args[0]) : args[0];
}

/** Rearranges the parts of `Wed, 01 Jan 2025 12:00:00 GMT`. An invalid date's text does not match, and stays. */
function spell(date: Date, template: string): string {
  return date.toUTCString().replace(/^(\w+), (\d+) (\w+) (\S+) (\S+) GMT$/, template);
}

const DAY = '$1 $3 $2 $4';
const TIME = '$5 GMT+0000 (Coordinated Universal Time)';

/** Stops the clock and makes local time UTC, so that neither the day nor the machine can change a mark. */
export function installDate(): void {
  const FixedDate: DateConstructor = new Proxy(NativeDate, {
    apply: () => new FixedDate().toString(),
    construct: (_target, args, Kind) => Reflect.construct(NativeDate, [timeFrom(args)], Kind),
  });
  define(globalThis, { Date: FixedDate });
  define(NativeDate, { now, parse });

  const { prototype } = NativeDate;
  for (const field of FIELDS) {
    define(prototype, { [`get${field}`]: prototype[`getUTC${field}`], [`set${field}`]: prototype[`setUTC${field}`] });
  }
  for (const method of LOCALE_METHODS) {
    define(prototype, {
      [method](locales?: unknown, options?: unknown) {
        return ask('formatDate', method, settingsOf(locales, options), this.getTime());
      },
    });
  }
  define(prototype, {
    constructor: FixedDate,
    getDay: prototype.getUTCDay,
    getYear() {
      return this.getUTCFullYear() - 1900;
    },
    getTimezoneOffset() {
      return Number.isNaN(this.getTime()) ? Number.NaN : 0;
    },
    toDateString() {
      return spell(this, DAY);
    },
    toTimeString() {
      return spell(this, TIME);
    },
    toString() {
      return spell(this, `${DAY} ${TIME}`);
    },
  });
}
