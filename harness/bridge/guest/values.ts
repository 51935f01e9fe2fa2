/** The guest's half of `crossings.ts`: a `Date`, and the values of `docgrade/python`. */
import { type Cloning, START_CLONING } from '../../sandbox/guest/index.ts';
import * as python from '../../student-lib/index.ts';
import type { Fields, Id, ToHost } from '../wire.ts';
import { noteWriteTo } from './watch.ts';

/** Where a value came from, so that it can go back as itself. */
interface Arrival {
  id: Id;
  /** The time that a `Date` had on arrival. */
  epochMs?: number;
  /** The container that it arrived in. */
  holder?: Id;
}

/** Python's years, 1 to 9999. */
const FIRST_MS = -62_135_596_800_000;
const LAST_MS = 253_402_300_799_999;

const arrivals = new WeakMap<object, Arrival>();
const { getTime } = Date.prototype;

/** A new object each time, since the solution may change a `Date` and Python's dates never change. */
export function decodeValue(name: string, fields: Fields, id: Id, holder?: Id): unknown {
  const { epochMs } = fields;
  const exported = Reflect.get(python, name);
  if (typeof exported === 'symbol') return exported;
  const value = epochMs === undefined ? frozenValue(exported, fields) : new Date(epochMs);
  arrivals.set(value, { id, epochMs, holder });
  return value;
}

/** `structuredClone` would turn it into a plain object, and it needs no copy. */
function frozenValue(Kind: new (fields: Fields) => object, fields: Fields): object {
  Kind.prototype[START_CLONING] ??= function (this: object): Cloning {
    return { copy: this };
  };
  return new Kind(fields);
}

/** Undefined for an object of any other type, and for a `Date` that Python could not hold, such as an invalid one. */
export function encodeValue(value: object, prototype: object): ToHost | undefined {
  const arrival = arrivals.get(value);
  if (prototype === Date.prototype) {
    const epochMs = getTime.call(value);
    if (arrival?.epochMs === epochMs) return [arrival.id];
    return epochMs >= FIRST_MS && epochMs <= LAST_MS ? ['value', 'Date', { epochMs }] : undefined;
  }
  if (arrival) return [arrival.id];
  const name = prototype.constructor?.name;
  const isValue = Reflect.get(python, name)?.prototype === prototype && Object.isFrozen(value);
  return isValue && !(value instanceof Error) ? ['value', name, { ...value }] : undefined;
}

/** A change to a `Date` is a change to the transcript's container that holds it. */
export function watchDates(): void {
  for (const name of Object.getOwnPropertyNames(Date.prototype).filter((key) => key.startsWith('set'))) {
    const set: (...args: unknown[]) => number = Reflect.get(Date.prototype, name);
    Object.defineProperty(Date.prototype, name, {
      value(this: Date, ...args: unknown[]): number {
        noteWriteTo(arrivals.get(this)?.holder);
        return Reflect.apply(set, this, args);
      },
    });
  }
}
