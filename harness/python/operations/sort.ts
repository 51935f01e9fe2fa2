import { itemAt } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { isRaised } from '../values/exception.ts';
import type { Value } from '../values/object.ts';
import { OpenKey } from '../values/open.ts';
import { PySequence } from '../values/sequence.ts';
import { PySet } from '../values/set.ts';
import { call } from './call.ts';
import { lessThan } from './compare.ts';

/** CPython merges runs only in a list of this length or more. */
const MERGED_FROM = 64;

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
  const precedes = (a: { key: Value }, b: { key: Value }) => {
    cx.spend(0.5);
    return lessThan(cx, a.key, b.key);
  };
  // Which pairs are compared decides the message of a `TypeError`, and the result where the order is partial.
  const isShort = entries.length < MERGED_FROM;
  try {
    // V8's sort is a port of the one that CPython had until 3.12, and only asks whether the answer is negative.
    if (isShort && entries.some(({ key }) => hasPartialOrder(key)) && cx.since(13)) sortShort(entries, precedes);
    else entries.sort((a, b) => (precedes(a, b) ? -1 : 1));
  } catch (thrown) {
    if (!(isShort && isRaised(thrown, 'TypeError') && cx.since(13))) throw thrown;
    sortShort(entries, precedes);
  }
  if (isReversed) entries.reverse();
  return entries.map((entry) => entry.item);
}

function hasPartialOrder(key: Value): boolean {
  const lead = leadOf(key);
  return Number.isNaN(lead) || lead instanceof PySet;
}

type Precedes<T> = (a: T, b: T) => boolean;

/** How CPython 3.13 sorts a list too short to merge: it finds the first run, and inserts the other items in it. */
function sortShort<T>(items: T[], precedes: Precedes<T>): void {
  for (let sorted = firstRun(items, precedes); sorted < items.length; sorted++) {
    const item = itemAt(items, sorted);
    let [low, high] = [0, sorted];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (precedes(item, itemAt(items, middle))) high = middle;
      else low = middle + 1;
    }
    items.copyWithin(low + 1, low, sorted)[low] = item;
  }
}

/** Gives the length of the run. One that descends is turned round, but its equal items keep their order. */
function firstRun<T>(items: T[], precedes: Precedes<T>): number {
  const before = (a: number, b: number) => precedes(itemAt(items, a), itemAt(items, b));
  const reverse = (start: number, end: number) => items.splice(start, 0, ...items.splice(start, end - start).reverse());
  const ascend = (from: number) => {
    let end = from;
    while (end < items.length && !before(end, end - 1)) end++;
    return end;
  };
  let end = ascend(1);
  if (end >= items.length || (end > 1 && before(0, end - 1))) return end;
  reverse(0, end);
  let firstEqual = end++;
  for (; end < items.length; end++) {
    if (before(end, end - 1)) {
      reverse(firstEqual, end);
      firstEqual = end;
    } else if (before(end - 1, end)) break;
  }
  reverse(firstEqual, end);
  reverse(0, end);
  return ascend(end);
}
