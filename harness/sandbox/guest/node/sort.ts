import { define } from './define.ts';

// Node only ever asks whether `compare(later, earlier) < 0`. So `a < b ? -1 : 1` keeps ties in order there, and a
// comparator that returns a boolean moves nothing. QuickJS asks either way round, so this asks Node's question for it.

type Compare = (a: unknown, b: unknown) => number;

const { sort: nativeSort, toSorted: nativeToSorted, map, toSpliced } = Array.prototype;

/** Below this length Node uses binary insertion alone. The same steps here match it for any comparator at all. */
const SHORT = 64;

/** The items that are already in order at the start, or in strictly the reverse order. */
function firstRun(items: unknown[], compare: Compare): unknown[] {
  const descending = compare(items[1], items[0]) < 0;
  let end = 2;
  while (end < items.length && compare(items[end], items[end - 1]) < 0 === descending) end++;
  const run = items.slice(0, end);
  return descending ? run.reverse() : run;
}

/** Puts an item into a sorted list, after its equals. */
export function insertInOrder<Item>(run: Item[], item: Item, compare: (a: Item, b: Item) => number): void {
  let low = 0;
  let high = run.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compare(item, run[middle] as Item) < 0) high = middle;
    else low = middle + 1;
  }
  run.splice(low, 0, item);
}

/** Sorts positions with the native sort, whose own loops cost no steps, so that each pair's order is known. */
function sortByPosition(items: unknown[], compare: Compare): unknown[] {
  const positions = Array.from(items.keys());
  nativeSort.call(positions, (i: number, j: number) =>
    i > j ? 0.5 - +(compare(items[i], items[j]) < 0) : +(compare(items[j], items[i]) < 0) - 0.5,
  );
  return map.call(positions, (position: number) => items[position]);
}

function sortDefined(items: unknown[], compare: Compare): unknown[] {
  if (items.length < 2) return items;
  const run = firstRun(items, compare);
  if (items.length - run.length >= SHORT) return sortByPosition(items, compare);
  for (let i = run.length; i < items.length; i++) insertInOrder(run, items[i], compare);
  return run;
}

/** As ever, `undefined` goes last, and the comparator never sees it. */
function sorted(array: unknown[], compare: Compare): unknown[] {
  // Unlike `slice`, this copy does not call a subclass's constructor.
  const items = toSpliced.call(array, 0, 0);
  if (!items.includes(undefined)) return sortDefined(items, compare);
  const defined = items.filter((item) => item !== undefined);
  return sortDefined(defined, compare).concat(Array(items.length - defined.length).fill(undefined));
}

export function installSort(): void {
  define(Array.prototype, {
    sort(compare?: Compare) {
      if (typeof compare !== 'function' || this.length < 2) return nativeSort.call(this, compare);
      const items = sorted(this, compare);
      for (let i = 0; i < items.length; i++) this[i] = items[i];
      return this;
    },
    toSorted(compare?: Compare) {
      return typeof compare === 'function' ? sorted(this, compare) : nativeToSorted.call(this, compare);
    },
  });
}
