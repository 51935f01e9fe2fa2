import { callHost } from '../../sandbox/guest/index.ts';
import type { Pitfall } from '../wire.ts';
import { PassedMap } from './passed-collections.ts';

type Sort = (this: unknown[], comparator?: unknown) => unknown[];

function report(pitfall: Pitfall): void {
  callHost('pitfall', pitfall);
}

/** Only a property that no Map has gets this far along the prototypes, so the proper use of a Map costs nothing. */
export function noticeMapsUsedAsObjects(): void {
  // A class of the solution's that extends Map may have fields.
  const isPlainMap = (map: object) => [Map.prototype, PassedMap.prototype].includes(Object.getPrototypeOf(map));
  const handler: ProxyHandler<object> = {
    get(target, name, map) {
      if (typeof name === 'string' && !(name in target) && isPlainMap(map)) {
        if (holds(map, name) || holds(map, Number(name))) report('mapUsedAsObject');
      }
      return Reflect.get(target, name, map);
    },
    set(target, name, value, map) {
      if (typeof name === 'string' && isPlainMap(map)) report('mapUsedAsObject');
      return Reflect.set(target, name, value, map);
    },
  };
  Object.setPrototypeOf(Map.prototype, new Proxy({}, handler));
}

/** What only inherits from a Map, as a proxy of one does, holds nothing. */
function holds(map: object, key: unknown): boolean {
  try {
    return Map.prototype.has.call(map, key);
  } catch {
    return false;
  }
}

/** Reports a sort with no comparator that has left numbers out of order. */
export function noticeTextualSorts(): void {
  for (const name of ['sort', 'toSorted']) {
    const sort: Sort = Reflect.get(Array.prototype, name);
    const value: Sort = function (comparator) {
      const sorted = sort.call(this, comparator);
      if (comparator === undefined) inspectOrder(sorted);
      return sorted;
    };
    Object.defineProperty(Array.prototype, name, { value });
  }
}

function inspectOrder(items: unknown[]): void {
  if (typeof items[0] !== 'string') {
    if (hasDescent(items)) report('numbersSortedAsText');
  } else if (/^-?\d+$/.test(items[0]) && hasDescent(items.map((item) => typeof item === 'string' && Number(item)))) {
    report('digitsSortedAsText');
  }
}

function hasDescent(items: unknown[]): boolean {
  for (let i = 1; i < items.length; i++) if (descends(items[i - 1], items[i])) return true;
  return false;
}

function descends(first: unknown, second: unknown): boolean {
  if (!Array.isArray(first) || !Array.isArray(second)) return typeof first === 'number' && first > Number(second);
  const at = first.findIndex((item, index) => item !== second[index]);
  return typeof first[at] === 'number' && first[at] > second[at];
}
