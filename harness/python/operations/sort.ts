import type { Context } from '../context.ts';
import type { Value } from '../values/object.ts';
import { call } from './call.ts';
import { lessThan } from './compare.ts';

/** Applies the `key` of `sorted`, `min` and their like, which is a function or `None`. */
export function rankBy(cx: Context, key: Value): (item: Value) => Value {
  return key === null ? (item) => item : (item) => call(cx, key, [item]);
}

/** The items in a new array, in a stable order. */
export function sortValues<T>(cx: Context, items: readonly T[], rankOf: (item: T) => Value, isReversed: boolean): T[] {
  const entries = items.map((item) => ({ item, key: rankOf(item) }));
  if (isReversed) entries.reverse();
  // V8's sort is a port of CPython's and only asks whether the answer is negative. So it compares the same pairs,
  // which decides the message of a `TypeError`, and the result where the order is partial.
  entries.sort((a, b) => {
    cx.spend(0.5);
    return lessThan(cx, a.key, b.key) ? -1 : 1;
  });
  if (isReversed) entries.reverse();
  return entries.map((entry) => entry.item);
}
