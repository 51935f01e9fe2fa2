import { Time, Timedelta } from './time.ts';

/**
 * A `Map` whose array and date keys compare by value, at any depth, as tuples do in a Python dict.
 * It keeps a frozen copy of such a key, so changing your array afterwards does not move the entry.
 *
 * @example
 * const stock = new TupleMap<[string, string], number>();
 * stock.set(['shirt', 'M'], 3);
 * stock.get(['shirt', 'M']); // 3
 */
export class TupleMap<K, V> extends Map<K, V> {
  /** The one object under which each such key is stored, by its spelling. */
  #tuples: Map<string, K> | undefined;

  constructor(entries?: Iterable<readonly [K, V]> | null) {
    super();
    if (entries) for (const [key, value] of entries) this.set(key, value);
  }

  override get(key: K): V | undefined {
    return super.get(typeof key === 'object' ? this.#stored(key) : key);
  }

  override has(key: K): boolean {
    return super.has(typeof key === 'object' ? this.#stored(key) : key);
  }

  override set(key: K, value: V): this {
    return super.set(typeof key === 'object' ? this.#store(key) : key, value);
  }

  override delete(key: K): boolean {
    const stored = this.#stored(key);
    if (isByValue(key)) this.#tuples?.delete(spell(key));
    return super.delete(stored);
  }

  override clear(): void {
    this.#tuples = undefined;
    super.clear();
  }

  #stored(key: K): K {
    return isByValue(key) ? (this.#tuples?.get(spell(key)) ?? key) : key;
  }

  #store(key: K): K {
    if (!isByValue(key)) return key;
    this.#tuples ??= new Map();
    const spelling = spell(key);
    const stored = this.#tuples.get(spelling) ?? frozen(key);
    this.#tuples.set(spelling, stored);
    return stored;
  }
}

function isByValue(key: unknown): key is object {
  return Array.isArray(key) || key instanceof Date || key instanceof Time || key instanceof Timedelta;
}

/** A key that is frozen throughout is kept itself, so that a transcript gets its own tuple back. */
function frozen<T>(value: T): T {
  if (isFrozen(value)) return value;
  if (Array.isArray(value)) return Object.freeze(value.map(frozen)) as T;
  return value instanceof Date ? (Object.freeze(new Date(value.getTime())) as T) : value;
}

function isFrozen(value: unknown): boolean {
  if (!Object.isFrozen(value)) return false;
  if (Array.isArray(value)) for (const item of value) if (Array.isArray(item) && !isFrozen(item)) return false;
  return true;
}

/** A text that two keys share exactly when they are equal. */
function spell(value: unknown): string {
  if (typeof value === 'number') return `${value}`;
  if (typeof value === 'string') return `${value.length}"${value}`;
  if (Array.isArray(value)) {
    let items = '[';
    for (const item of value) items += `${spell(item)},`;
    return `${items}]`;
  }
  if (value instanceof Date) return `@${value.getTime()}`;
  if (value instanceof Time || value instanceof Timedelta) return `<${Object.values(value)}>`;
  if (typeof value === 'bigint') return `${value}n`;
  if (value === null || value === undefined || typeof value === 'boolean') return `${value}`;
  return `#${identity(value)}`;
}

const identities = new WeakMap<object, number>();
let identitiesGiven = 0;

function identity(value: object): number {
  const known = identities.get(value) ?? identitiesGiven++;
  identities.set(value, known);
  return known;
}
