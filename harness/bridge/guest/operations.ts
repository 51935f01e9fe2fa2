import { importEntry, settle } from '../../sandbox/guest/index.ts';
import { ITERATOR, type Request, type ToHost } from '../wire.ts';
import { decode, decodeAll } from './decode.ts';
import { type Encoder, isClass, limitItems } from './encode.ts';
import { objectAt, release } from './registry.ts';
import { unwatched } from './watch.ts';

/** Does what the host asks. Undefined means that there is no such attribute, or no next item. */
export function perform(request: Request, encoder: Encoder): ToHost[] | undefined {
  switch (request[0]) {
    case 'call':
      return [call(objectAt(request[1]), request[2] && objectAt(request[2]), decodeAll(request[3]), encoder)];
    case 'get':
      return attribute(objectAt(request[1]), request[2], encoder);
    case 'member':
      return member(objectAt(request[1]), request[2], encoder);
    case 'read':
      return unwatched(request[1], () => encoder.contents(objectAt(request[1])));
    case 'import':
      limitItems(request[2]);
      return [encoder.instance(exportsOf(Object(importEntry(request[1]))))];
    case 'names':
      return Object.keys(objectAt(request[1]));
    case 'set':
      return [Reflect.set(objectAt(request[1]), request[2], decode(request[3]))];
    case 'delete':
      return [
        Object.hasOwn(objectAt(request[1]), request[2]) && Reflect.deleteProperty(objectAt(request[1]), request[2]),
      ];
    case 'next': {
      const step = awaited((objectAt(request[1]) as Iterator<unknown>).next());
      return step.done ? undefined : [encoder.encode(step.value)];
    }
    case 'blank':
      return [encoder.instance(Object.create(Object.getPrototypeOf(objectAt(request[1]))))];
    case 'release':
      return release(request[1]);
    case 'sync':
      return [];
  }
}

function call(callee: object, receiver: unknown, args: unknown[], encoder: Encoder): ToHost {
  // What the transcript builds from a class is an instance, even if the class extends Array or Map.
  if (isClass(callee)) return encoder.instance(new callee(...args));
  return encoder.encode(awaited(Reflect.apply(callee as () => unknown, receiver ?? undefined, args)));
}

function attribute(object: object, name: string, encoder: Encoder): ToHost[] | undefined {
  const iterator = Symbol.iterator in object ? Symbol.iterator : Symbol.asyncIterator;
  const key = name === ITERATOR ? iterator : name;
  if (!(key in object) || key === 'constructor' || key === '__proto__') return undefined;
  const value = Reflect.get(object, key);
  // What every object inherits, as the default `toString`, is not the solution's doing.
  if (typeof value === 'function' && value === Reflect.get(Object.prototype, key)) return undefined;
  if (typeof object === 'function' && !isStatic(object, key)) return undefined;
  return [encoder.encode(awaited(value))];
}

/** As opposed to `name`, `length` and `call`, which every class has. */
function isStatic(itsClass: object, key: string | symbol): boolean {
  const { enumerable, writable, get } = descriptorOf(itsClass, key, Function.prototype) ?? {};
  return Boolean(enumerable || writable || get);
}

function member(itsClass: object, name: string, encoder: Encoder): ToHost[] | undefined {
  if (name === 'constructor' || isStatic(itsClass, name)) return undefined;
  const descriptor = descriptorOf(Reflect.get(itsClass, 'prototype'), name, Object.prototype);
  return descriptor && [typeof descriptor.value === 'function' ? encoder.encode(descriptor.value) : true];
}

/** Looks along the chain of prototypes, up to `end`. */
function descriptorOf(object: object | null, key: string | symbol, end: object): PropertyDescriptor | undefined {
  if (object === null || object === end) return undefined;
  return Object.getOwnPropertyDescriptor(object, key) ?? descriptorOf(Object.getPrototypeOf(object), key, end);
}

function awaited<Value>(value: Value | Promise<Value>): Value {
  return value instanceof Promise ? settle(value) : value;
}

/** Named exports, and behind them what `export default` offers by name. Getters keep the bindings live. */
function exportsOf(module: Record<string, unknown>): object {
  const fallback = typeof module === 'function' ? module : module.default;
  const byDefault = typeof fallback === 'function' ? { [fallback.name]: fallback } : Object(fallback);
  const exports = Object.create(null);
  for (const source of [byDefault, module]) {
    for (const name of Object.keys(source)) {
      if (name !== 'default')
        Object.defineProperty(exports, name, { get: () => source[name], enumerable: true, configurable: true });
    }
  }
  return exports;
}
