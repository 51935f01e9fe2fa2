import type { Context } from '../context.ts';
import type { Value } from '../values/object.ts';
import { call } from './call.ts';
import { lessThan } from './compare.ts';

/** The items in a new array, in a stable order. `key` is a function or `None`. */
export function sortValues(cx: Context, items: readonly Value[], key: Value, isReversed: boolean): Value[] {
  const entries = items.map((item) => ({ item, key: key === null ? item : call(cx, key, [item]) }));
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
