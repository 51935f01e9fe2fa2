/**
 * The Python types that cross by value, other than numbers, text and containers. To add one, give it a row here, and
 * `docgrade/python` a class whose objects are frozen and whose constructor takes their fields. The guest needs no more.
 */
import {
  type Context,
  call,
  dateAt,
  NOT_IMPLEMENTED,
  OpenValue,
  PyDate,
  type PyObject,
  PyTime,
  PyTimeDelta,
  type PyType,
  TEMPORAL_TYPES,
  type Value,
} from '../python/index.ts';
import type { Fields } from './wire.ts';

interface Crossing {
  /** What the solution gets: a `Date`, or this export of `docgrade/python`. */
  name: string;
  /** Undefined for a value of another type. */
  toFields(value: Value): Fields | undefined;
  /** Undefined if no Python value has these fields. */
  fromFields(cx: Context, fields: Fields): Value | undefined;
}

const CROSSINGS: Crossing[] = [
  {
    name: 'Date',
    toFields: (value) => (value instanceof PyDate ? { epochMs: value.epochMs } : undefined),
    fromFields: (_cx, { epochMs = Number.NaN }) => dateAt(epochMs),
  },
  {
    name: 'Time',
    toFields: (value) => (value instanceof PyTime ? pick(value, 'hour', 'minute', 'second', 'microsecond') : undefined),
    fromFields: (cx, fields) => construct(cx, TEMPORAL_TYPES.time, fields),
  },
  {
    name: 'Timedelta',
    toFields: (value) => (value instanceof PyTimeDelta ? pick(value, 'days', 'seconds', 'microseconds') : undefined),
    fromFields: (cx, fields) => construct(cx, TEMPORAL_TYPES.timedelta, fields),
  },
  {
    name: 'NotImplemented',
    toFields: (value) => (value === NOT_IMPLEMENTED ? {} : undefined),
    fromFields: () => NOT_IMPLEMENTED,
  },
];

/** Undefined for an object that does not cross by value. An open value goes as its last, most detailed, reading. */
export function toCrossing(object: PyObject): [name: string, Fields] | undefined {
  const value = object instanceof OpenValue ? (object.readings.at(-1) ?? null) : object;
  for (const { name, toFields } of CROSSINGS) {
    const fields = toFields(value);
    if (fields) return [name, fields];
  }
  return undefined;
}

export function fromCrossing(cx: Context, name: string, fields: Fields): Value | undefined {
  return CROSSINGS.find((crossing) => crossing.name === name)?.fromFields(cx, fields);
}

function pick<Name extends string>(value: Record<NoInfer<Name>, number>, ...names: Name[]): Fields {
  return Object.fromEntries(names.map((name) => [name, value[name]]));
}

function construct(cx: Context, type: PyType, fields: Fields): Value {
  return call(cx, type, [], new Map(Object.entries(fields).map(([name, field]) => [name, BigInt(field)])));
}
