import {
  type Context,
  error,
  newDict,
  newSet,
  newTuple,
  OpenKey,
  type PyDict,
  PySequence,
  PySet,
  plainRepr,
  TYPES,
  type Value,
} from '../python/index.ts';

const TUPLE_BYTES = 256;

export const EQUAL_KEYS = 'a Map has two keys that are equal in Python';

/** An array that serves as a key or as a member of a set is a tuple, and a `Set` is a frozenset. */
export function asKey(cx: Context, value: Value): Value {
  if (value instanceof PySet && value.type !== TYPES.frozenset) return newSet(cx, value.values(), TYPES.frozenset);
  if (!(value instanceof PySequence) || value.kind === 'tuple') return value;
  // Shared parts are copied each time that they are met.
  cx.allocate(TUPLE_BYTES);
  return cx.nested('', () => newTuple(value.read().map((item) => asKey(cx, item))));
}

/** JavaScript turns every key of an object into text, so one that spells a number may have been that number. */
export function propertyKey(name: string): Value {
  const number = Number(name);
  return Number.isFinite(number) && String(number) === name ? new OpenKey(name) : name;
}

/** Fills a dict from keys and values in turn. JavaScript keeps equal arrays apart as keys, which no dict can show. */
export function fillDict(cx: Context, dict: PyDict, items: readonly Value[]): void {
  const pairs: [Value, Value][] = [];
  for (let index = 0; index < items.length; index += 2) pairs.push([items[index] ?? null, items[index + 1] ?? null]);
  dict.replace(cx, pairs);
  if (dict.length() === pairs.length) return;
  const seen = newDict(cx);
  for (const [key] of pairs) {
    if (seen.contains(cx, key)) throw error('ValueError', `${EQUAL_KEYS}: ${plainRepr(cx, key)}`);
    seen.set(cx, key, null);
  }
}
