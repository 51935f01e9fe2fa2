import { TupleMap } from '../../../student-lib/index.ts';

type Clone = (value: unknown) => unknown;

/** A copy in two stages, so that a cycle can lead back to it while it is being filled. */
export interface Cloning {
  copy: object;
  fill?(clone: Clone): void;
}

/** The key of a method that gives a `Cloning`, for objects that `structuredClone` could not copy by itself. */
export const START_CLONING = Symbol('start cloning');

export function structuredClone(root: unknown): unknown {
  const copies = new Map<unknown, object>();

  function clone(value: unknown): unknown {
    if (typeof value === 'object' && value !== null) return copies.get(value) ?? start(value);
    if (typeof value === 'function' || typeof value === 'symbol') throw cannotClone(String(value));
    return value;
  }

  function start(value: object): object {
    const cloning = startCloning(value);
    copies.set(value, cloning.copy);
    cloning.fill?.(clone);
    return cloning.copy;
  }

  return clone(root);
}

function startCloning(value: object): Cloning {
  if (Array.isArray(value)) return cloningArray(value);
  const own = (value as { [START_CLONING]?: () => Cloning })[START_CLONING];
  if (own) return own.call(value);
  if (Object.getPrototypeOf(value) === Object.prototype) return cloningFields(value, {});
  if (value instanceof Map) return cloningEntries(value, value instanceof TupleMap ? new TupleMap() : new Map());
  if (value instanceof Set) return cloningMembers(value, new Set());
  const copy = copyOfBuiltIn(value);
  return copy ? { copy } : cloningFields(value, {});
}

function cloningArray(array: unknown[]): Cloning {
  const copy: unknown[] = [];
  return {
    copy,
    fill(clone) {
      for (let i = 0; i < array.length; i++) copy[i] = clone(array[i]);
      if (!Object.isFrozen(array)) return;
      // A named tuple's fields come after its indices and `length`.
      for (const field of Object.getOwnPropertyNames(array).slice(array.length + 1)) {
        Object.defineProperty(copy, field, { value: clone(Reflect.get(array, field)), writable: true });
      }
    },
  };
}

export function cloningFields(object: object, copy: object): Cloning {
  return {
    copy,
    fill(clone) {
      for (const key of Object.keys(object)) {
        // Assignment would take a key called `__proto__` for the prototype.
        const value = clone((object as Record<string, unknown>)[key]);
        Object.defineProperty(copy, key, { value, writable: true, enumerable: true, configurable: true });
      }
    },
  };
}

export function cloningEntries(map: Map<unknown, unknown>, copy: Map<unknown, unknown>): Cloning {
  return { copy, fill: (clone) => map.forEach((item, key) => void copy.set(clone(key), clone(item))) };
}

export function cloningMembers(set: Set<unknown>, copy: Set<unknown>): Cloning {
  return { copy, fill: (clone) => set.forEach((member) => void copy.add(clone(member))) };
}

function copyOfBuiltIn(value: object): object | undefined {
  if (value instanceof Date) return new Date(value.getTime());
  if (value instanceof RegExp) return new RegExp(value);
  if (value instanceof Error) return copyError(value);
  if (value instanceof ArrayBuffer) return value.slice(0);
  if (ArrayBuffer.isView(value)) return copyView(value);
  if (value instanceof Promise || value instanceof WeakMap || value instanceof WeakSet) {
    throw cannotClone(`#<${value.constructor.name}>`);
  }
  return undefined;
}

function copyError(error: Error): Error {
  const Kind = [RangeError, ReferenceError, SyntaxError, TypeError].find(({ name }) => name === error.name) ?? Error;
  return new Kind(error.message);
}

function copyView(view: ArrayBufferView): object {
  const Kind = view instanceof DataView ? DataView : Reflect.get(globalThis, Reflect.get(view, Symbol.toStringTag));
  return new Kind(view.buffer.slice(view.byteOffset, view.byteOffset + view.byteLength));
}

function cannotClone(what: string): Error {
  return Object.assign(new Error(`${what} could not be cloned.`), { name: 'DataCloneError' });
}
