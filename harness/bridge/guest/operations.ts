import { importEntry, noteResult, resuming, settle } from '../../sandbox/guest/index.ts';
import { ITERATOR, type Request, type ToHost } from '../wire.ts';
import { decode, decodeAll } from './decode.ts';
import { NamedKeysMap } from './either-dict.ts';
import { type Encoder, limitItems } from './encode.ts';
import { classOf, isSequence } from './kinds.ts';
import { objectAt, release } from './registry.ts';
import { unwatched } from './watch.ts';

/** For an exported function, the object that it was found on, which is its `this`. */
const exporters = new WeakMap<object, object>();

/** Does what the host asks. Undefined means that there is no such attribute, or no next item. */
export function perform(request: Request, encoder: Encoder): ToHost[] | undefined {
  switch (request[0]) {
    case 'call':
      return [call(objectAt(request[1]), request[2] && objectAt(request[2]), decodeAll(request[3]), encoder)];
    case 'new':
      // What the transcript builds from a class is an instance, even if the class extends Array or Map.
      return [encoder.instance(Reflect.construct(objectAt(request[1]) as () => object, decodeAll(request[2])))];
    case 'get':
      return attribute(Object(objectAt(request[1])), request[2], encoder);
    case 'member':
      return member(objectAt(request[1]), request[2], encoder);
    case 'read':
      return unwatched(request[1], () => encoder.contents(objectAt(request[1])));
    case 'length':
      return [lengthOf(objectAt(request[1]))];
    case 'item':
      return itemAt(objectAt(request[1]), request[2])?.map((item) => encoder.encode(item));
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
      const step = awaited(resuming(objectAt(request[1]) as Iterator<unknown>).next());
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
  const result = Reflect.apply(callee as () => unknown, receiver ?? exporters.get(callee), args);
  return encoder.encode(awaited(noteResult(callee, result)));
}

function lengthOf(container: object): number {
  if (container instanceof Map || container instanceof Set) return (NamedKeysMap.behind(container) ?? container).size;
  return isSequence(container) ? container.length : Object.keys(container).length;
}

/** The item at a position or key, alone in an array. In Python, 1 is also the key `1n` and the key `true`. */
function itemAt(container: object, key: string | number): [unknown] | undefined {
  if (isSequence(container)) return [container[Number(key)]];
  if (!(container instanceof Map || container instanceof Set)) {
    return Object.prototype.propertyIsEnumerable.call(container, key) ? [Reflect.get(container, key)] : undefined;
  }
  const named = NamedKeysMap.behind(container);
  const keyed = named ?? container;
  const spellings: unknown[] = typeof key === 'string' ? [key] : [key, BigInt(key)];
  if (key === 0 || key === 1) spellings.push(key === 1);
  if (named && NamedKeysMap.isProperty(named, String(key))) spellings.push(String(key));
  const found = spellings.find((spelling) => keyed.has(spelling));
  if (found === undefined) return undefined;
  return [keyed instanceof Map ? keyed.get(found) : true];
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

/** Whether the solution gave a class or a function this property, as opposed to `name`, `length` and `call`. */
function isStatic(callable: object, key: string | symbol): boolean {
  const { enumerable, writable, get } = descriptorOf(callable, key, Function.prototype) ?? {};
  return key !== 'prototype' && Boolean(enumerable || writable || get);
}

function member(itsClass: object, name: string, encoder: Encoder): ToHost[] | undefined {
  if (name === 'constructor' || isStatic(itsClass, name)) return undefined;
  const descriptor = descriptorOf(Reflect.get(itsClass, 'prototype'), name, Object.prototype);
  if (!descriptor) return undefined;
  return ['value' in descriptor ? encoder.encode(descriptor.value) : encoder.foreign(descriptor, 'getter or setter')];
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
    for (const name of exportedNames(source)) {
      const get = () => {
        const value = source[name];
        if (typeof value === 'function') exporters.set(value, source);
        return value;
      };
      Object.defineProperty(exports, name, { get, enumerable: true, configurable: true });
    }
  }
  return exports;
}

/** An exported instance of a class offers its methods too. */
function exportedNames(source: object): string[] {
  const itsClass = classOf(source);
  const isOwnClass = itsClass && 'fileName' in itsClass && typeof itsClass.fileName === 'string';
  const methods = isOwnClass ? Object.getOwnPropertyNames(Object.getPrototypeOf(source)) : [];
  return [...Object.keys(source), ...methods].filter((name) => name !== 'default' && name !== 'constructor');
}
