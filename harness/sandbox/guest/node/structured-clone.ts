import { TupleMap } from '../../docgrade-python/tuple-map.ts';

/**
 * The key of a method by which an object helps `structuredClone`: it returns an empty object of its own kind.
 * That is then filled like any other: a `Map` with `set`, anything else by defining its keys in order.
 */
export const EMPTY_CLONE = Symbol('empty clone');

type Copies = Map<object, object>;

export function structuredClone(value: unknown): unknown {
  return clone(value, new Map());
}

function clone(value: unknown, copies: Copies): unknown {
  if (typeof value === 'function' || typeof value === 'symbol') throw cannotClone(String(value));
  if (typeof value !== 'object' || value === null) return value;
  const known = copies.get(value);
  if (known) return known;
  const copy = emptyCopy(value);
  copies.set(value, copy);
  fill(copy, value, copies);
  return copy;
}

function emptyCopy(value: object): object {
  if (Array.isArray(value)) return [];
  const makeEmpty = Reflect.get(value, EMPTY_CLONE);
  if (makeEmpty) return makeEmpty.call(value);
  if (value instanceof Map) return value instanceof TupleMap ? new TupleMap() : new Map();
  if (value instanceof Set) return new Set();
  if (value instanceof Date) return new Date(value.getTime());
  if (value instanceof RegExp) return new RegExp(value);
  if (value instanceof Error) return copyError(value);
  if (value instanceof ArrayBuffer) return value.slice(0);
  if (ArrayBuffer.isView(value)) return copyView(value);
  if (value instanceof Promise || value instanceof WeakMap || value instanceof WeakSet) {
    throw cannotClone(`#<${value.constructor.name}>`);
  }
  return {};
}

function fill(copy: object, original: object, copies: Copies): void {
  if (Array.isArray(copy) && Array.isArray(original)) {
    for (let i = 0; i < original.length; i++) copy[i] = clone(original[i], copies);
  } else if (copy instanceof Map && original instanceof Map) {
    for (const [key, item] of original) copy.set(clone(key, copies), clone(item, copies));
  } else if (copy instanceof Set && original instanceof Set) {
    for (const item of original) copy.add(clone(item, copies));
  } else if (!(copy instanceof Error || ArrayBuffer.isView(copy))) {
    copyFields(copy, original, copies);
  }
}

function copyFields(copy: object, original: object, copies: Copies): void {
  for (const [key, item] of Object.entries(original)) {
    // Assignment would take a key called `__proto__` for the prototype.
    const value = clone(item, copies);
    Object.defineProperty(copy, key, { value, writable: true, enumerable: true, configurable: true });
  }
}

function copyError(error: Error): Error {
  const Kind = [RangeError, ReferenceError, SyntaxError, TypeError].find(({ name }) => name === error.name) ?? Error;
  return new Kind(error.message);
}

function copyView(view: ArrayBufferView): object {
  const Kind = Reflect.get(globalThis, Reflect.get(view, Symbol.toStringTag));
  return new Kind(view.buffer.slice(view.byteOffset, view.byteOffset + view.byteLength));
}

function cannotClone(what: string): Error {
  return Object.assign(new Error(`${what} could not be cloned.`), { name: 'DataCloneError' });
}
