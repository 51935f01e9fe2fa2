import type { Context } from '../context.ts';
import type { Value } from '../values/object.ts';
import { OpenKey } from '../values/open.ts';
import { PySequence } from '../values/sequence.ts';
import { call } from './call.ts';
import { lessThan } from './compare.ts';

/** Applies the `key` of `sorted`, `min` and their like, which is a function or `None`. */
export function rankBy(cx: Context, key: Value): (item: Value) => Value {
  return key === null ? (item) => item : (item) => call(cx, key, [item]);
}

const leadOf = (key: Value) => (key instanceof PySequence ? key.read()[0] : key);

/** Open keys sort as numbers, unless they are sorted with a `str`, which shows that they are text too. */
function withTextLead(key: Value): Value {
  const lead = leadOf(key);
  if (!(lead instanceof OpenKey)) return key;
  return key instanceof PySequence ? new PySequence(key.kind, key.read().with(0, lead.text)) : lead.text;
}

/** The items in a new array, in a stable order. */
export function sortValues<T>(cx: Context, items: readonly T[], rankOf: (item: T) => Value, isReversed: boolean): T[] {
  const entries = items.map((item) => ({ item, key: rankOf(item) }));
  if (entries.some(({ key }) => typeof leadOf(key) === 'string')) {
    for (const entry of entries) entry.key = withTextLead(entry.key);
  }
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
