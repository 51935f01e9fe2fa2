/**
 * A `Map` whose array keys compare by value, at any depth, as tuples do in a Python dict.
 * It keeps a frozen copy of such a key, so changing your array afterwards does not move the entry.
 *
 * @example
 * const stock = new TupleMap<[string, string], number>();
 * stock.set(['shirt', 'M'], 3);
 * stock.get(['shirt', 'M']); // 3
 */
export class TupleMap<K, V> extends Map<K, V> {
  /** The one array under which each tuple is stored, by its spelling. */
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
    if (Array.isArray(key)) this.#tuples?.delete(spell(key));
    return super.delete(stored);
  }

  override clear(): void {
    this.#tuples = undefined;
    super.clear();
  }

  #stored(key: K): K {
    return Array.isArray(key) ? (this.#tuples?.get(spell(key)) ?? key) : key;
  }

  #store(key: K): K {
    if (!Array.isArray(key)) return key;
    this.#tuples ??= new Map();
    const spelling = spell(key);
    const stored = this.#tuples.get(spelling) ?? frozen(key);
    this.#tuples.set(spelling, stored);
    return stored;
  }
}

/** An array that is frozen throughout is kept itself, so that a transcript gets its own tuple back. */
function frozen<T>(value: T): T {
  if (!Array.isArray(value)) return value;
  const items = value.map(frozen);
  const unchanged = Object.isFrozen(value) && items.every((item, i) => Object.is(item, value[i]));
  return unchanged ? value : (Object.freeze(items) as T);
}

/** A text that two keys share exactly when they are equal. */
function spell(value: unknown): string {
  if (typeof value === 'number') return `${value}`;
  if (typeof value === 'string') return `${value.length}"${value}`;
  if (Array.isArray(value)) return `[${value.map(spell).join()}]`;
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
