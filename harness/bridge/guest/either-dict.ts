import { type Cloning, callHost, cloningEntries, START_CLONING } from '../../sandbox/guest/index.ts';
import { PassedMap } from './passed-collections.ts';
import type { Watch } from './watch.ts';

const TARGET = Symbol('map behind the proxy');

/** A `Map` whose keys can also be found by their spelling as a property. */
export class NamedKeysMap extends PassedMap {
  readonly #keys = new Map<string, unknown>();
  /** Keys that were added with brackets, where `7` and `'7'` are the same thing. */
  readonly #properties = new Set<unknown>();

  static behind(value: object): NamedKeysMap | undefined {
    return Reflect.get(value, TARGET);
  }

  override set(key: unknown, value: unknown): this {
    this.#keys.set(String(key), key);
    return super.set(key, value);
  }

  override delete(key: unknown): boolean {
    if (this.has(key)) this.#keys.delete(String(key));
    this.#properties.delete(key);
    return super.delete(key);
  }

  override clear(): void {
    this.#keys.clear();
    this.#properties.clear();
    super.clear();
  }

  [START_CLONING](): Cloning {
    const map = new NamedKeysMap();
    for (const key of this.#properties) map.#properties.add(key);
    return { ...cloningEntries(this, map), copy: new Proxy(map, NamedKeysMap.asObject) };
  }

  static isProperty(map: NamedKeysMap, key: unknown): key is string {
    return map.#properties.has(key);
  }

  static readonly asObject: ProxyHandler<NamedKeysMap> = {
    get(map, name) {
      if (name === TARGET) return map;
      if (typeof name === 'string' && !meansMember(name, map.#keys.has(name))) {
        return map.#keys.has(name) ? map.get(map.#keys.get(name)) : Reflect.get(Object.prototype, name);
      }
      const member: unknown = Reflect.get(map, name);
      return typeof member === 'function' ? member.bind(map) : member;
    },
    set(map, name, value) {
      if (typeof name === 'symbol') return false;
      if (!map.#keys.has(name)) map.#properties.add(name);
      map.set(map.#keys.has(name) ? map.#keys.get(name) : name, value);
      return true;
    },
    deleteProperty(map, name) {
      if (typeof name === 'string' && map.#keys.has(name)) map.delete(map.#keys.get(name));
      return true;
    },
    has: (map, name) => (typeof name === 'string' ? map.#keys.has(name) : name in map),
    ownKeys: (map) => [...map.#keys.keys()],
    getOwnPropertyDescriptor(map, name) {
      if (typeof name === 'symbol' || !map.#keys.has(name)) return undefined;
      return { value: map.get(map.#keys.get(name)), writable: true, enumerable: true, configurable: true };
    },
  };
}

const spelledOut = new Map<string, boolean>();

/** `counts[word]` and `counts.get` look the same from here when the word is "get". The solution's text tells them apart. */
function meansMember(name: string, isKey: boolean): boolean {
  if (!(name in Map.prototype) || name in Object.prototype || (isKey && name === 'size')) return false;
  if (!spelledOut.has(name)) spelledOut.set(name, callHost('usesMember', name));
  return spelledOut.get(name) === true;
}

/** What a dict becomes where no type says: a `Map` that also answers to brackets, `in` and `Object.keys`. */
export function eitherDict(watch?: Watch): object {
  const map = new NamedKeysMap();
  if (watch) PassedMap.watch(map, watch);
  return new Proxy(map, NamedKeysMap.asObject);
}
