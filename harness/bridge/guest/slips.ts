import { callHost } from '../../sandbox/guest/host.ts';

type Sort = (this: unknown[], comparator?: unknown) => unknown[];

/** Tells the host, for a hint, when a sort with no comparator has left numbers out of order. */
export function noticeTextualSorts(): void {
  for (const name of ['sort', 'toSorted']) {
    const sort: Sort = Reflect.get(Array.prototype, name);
    const value: Sort = function (comparator) {
      const sorted = sort.call(this, comparator);
      if (comparator === undefined && hasDescent(sorted)) callHost('sortedAsText');
      return sorted;
    };
    Object.defineProperty(Array.prototype, name, { value });
  }
}

function hasDescent(items: unknown[]): boolean {
  if (typeof items[0] === 'string') return false;
  for (let i = 1; i < items.length; i++) if (descends(items[i - 1], items[i])) return true;
  return false;
}

function descends(first: unknown, second: unknown): boolean {
  if (!Array.isArray(first) || !Array.isArray(second)) return typeof first === 'number' && first > Number(second);
  const at = first.findIndex((item, index) => item !== second[index]);
  return typeof first[at] === 'number' && first[at] > second[at];
}
