import { className } from './inspect.ts';

/** How values that are not objects compare. */
export type Same = (a: unknown, b: unknown) => boolean;

type Equal = (a: unknown, b: unknown) => boolean;

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** Whether two values have the same contents. With `Object.is`, objects must be of the same class too. */
export function deepEqual(first: unknown, second: unknown, same: Same): boolean {
  const underWay: [object, object][] = [];

  function equal(a: unknown, b: unknown): boolean {
    if (!isObject(a) || !isObject(b)) return !isObject(a) && !isObject(b) && same(a, b);
    // Meeting a pair again inside itself means that both have the same cycle.
    if (a === b || underWay.some(([x, y]) => x === a && y === b)) return true;
    if (same === Object.is && className(a) !== className(b)) return false;
    underWay.push([a, b]);
    const result = equalContents(a, b, equal);
    underWay.pop();
    return result;
  }

  return equal(first, second);
}

function equalContents(a: object, b: object, equal: Equal): boolean {
  if (Array.isArray(a) || Array.isArray(b)) {
    return (
      Array.isArray(a) && Array.isArray(b) && a.length === b.length && [...a].every((item, i) => equal(item, b[i]))
    );
  }
  if (a instanceof Set || b instanceof Set) {
    if (!(a instanceof Set && b instanceof Set)) return false;
    return pairUp(
      [...a].filter((item) => !b.has(item)),
      [...b].filter((item) => !a.has(item)),
      equal,
    );
  }
  if (a instanceof Map || b instanceof Map) {
    if (!(a instanceof Map && b instanceof Map)) return false;
    return pairUp(entriesNotIn(a, b, equal), entriesNotIn(b, a, equal), equal);
  }
  if (a instanceof Date || b instanceof Date) return a instanceof Date && b instanceof Date && +a === +b;
  if ((a instanceof RegExp || a instanceof Error) && String(a) !== String(b)) return false;
  const fields = Object.entries(a);
  if (fields.length !== Object.keys(b).length) return false;
  return fields.every(([key, item]) => Object.hasOwn(b, key) && equal(item, Reflect.get(b, key)));
}

function entriesNotIn(map: Map<unknown, unknown>, other: Map<unknown, unknown>, equal: Equal): unknown[] {
  return [...map].filter(([key, item]) => !(other.has(key) && equal(item, other.get(key))));
}

/** Whether the items of two lists can be matched one to one, in any order. */
function pairUp(items: unknown[], others: unknown[], equal: Equal): boolean {
  for (const item of items) {
    const index = others.findIndex((other) => equal(item, other));
    if (index < 0) return false;
    others.splice(index, 1);
  }
  return others.length === 0;
}
