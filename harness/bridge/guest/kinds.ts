/** Tells what a solution's object or function is in Python's terms. */

const { getOwnPropertyDescriptor, getPrototypeOf } = Object;
const lookUpGetter: (this: object, key: string) => unknown = Reflect.get(Object.prototype, '__lookupGetter__');

/** What Python would hold as bytes, which the interpreter lacks. Wider typed arrays are lists. */
const FOREIGN_TYPES = [Uint8Array, Uint8ClampedArray, ArrayBuffer, SharedArrayBuffer, DataView];

/** The type's name, for a value with no Python form. */
export function foreignType(value: object): string | undefined {
  return FOREIGN_TYPES.some((type) => value instanceof type) ? String(value.constructor.name) : undefined;
}

export function isSequence(value: object): value is unknown[] {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** A plain object's keys and values in turn. Undefined if it has a method or a getter, and so is more than data. */
export function dataOf(object: object): unknown[] | undefined {
  const keys = Object.keys(object);
  const items: unknown[] = [];
  for (const key of keys) {
    if (lookUpGetter.call(object, key)) return undefined;
    const value = (object as Record<string, unknown>)[key];
    if (typeof value === 'function') return undefined;
    items.push(key, value);
  }
  return Symbol.iterator in object || Symbol.asyncIterator in object ? undefined : items;
}

/** Whether a plain object has its own way to be shown, counted, iterated or computed with, where a dict has another. */
export function hasSpecialMethods(object: object): boolean {
  const isSpecial = (key: string) => {
    const { value, get } = getOwnPropertyDescriptor(object, key) ?? {};
    if (key === 'length' || key === 'size') return true;
    return /^(__\w+__|toString|next)$/.test(key) && typeof value === 'function' && !get;
  };
  return Symbol.iterator in object || Symbol.asyncIterator in object || Object.keys(object).some(isSpecial);
}

/** A `class`, or a function whose prototype has been given members or a base. The host finds other constructors. */
export function isClass(callable: object): boolean {
  const { value: prototype, writable } = getOwnPropertyDescriptor(callable, 'prototype') ?? {};
  if (!writable) return writable === false;
  if (Symbol.toStringTag in callable || Object(prototype) !== prototype) return false;
  return (
    getPrototypeOf(prototype) !== Object.prototype ||
    Object.keys(prototype).length > 0 ||
    Reflect.ownKeys(prototype).length > 1
  );
}

/** A prototype that was replaced by hand seldom has its `constructor` set again. */
const classes = new WeakMap<object, object>();

export function rememberClass(itsClass: object): void {
  const prototype = Reflect.get(itsClass, 'prototype');
  if (Object(prototype) === prototype) classes.set(prototype, itsClass);
}

/** The class that an object is an instance of, or that a prototype derives from. */
export function classOf(object: object): object | undefined {
  const prototype = getPrototypeOf(object);
  const found = prototype && (classes.get(prototype) ?? prototype.constructor);
  return typeof found === 'function' && found !== Object ? found : undefined;
}
