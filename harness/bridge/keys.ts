import {
  type Context,
  error,
  newDict,
  OpenKey,
  type PyDict,
  PyObject,
  PySequence,
  PySet,
  plainRepr,
  plainValue,
  str,
  type Value,
} from '../python/index.ts';
import { plainText } from '../support/index.ts';
import { toCrossing } from './crossings.ts';

export const EQUAL_KEYS = 'a Map has two keys that are equal in Python';

/** A key as the name of an object's property: as JavaScript spells it between brackets, but a date as Python does. */
export function propertyName(cx: Context, key: Value = null): string {
  if (!(key instanceof PyObject)) return String(key);
  if (key instanceof PySequence || key instanceof PySet) {
    return (key instanceof PySet ? key.values() : key.read()).map((item) => propertyName(cx, item)).join();
  }
  return toCrossing(key) ? plainText(str(cx, key)) : String(plainValue(key));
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
