import { callHost } from '../../sandbox/guest/index.ts';
import type { GuestMessage, GuestWire, Id, Origin, Thrown, ToHost } from '../wire.ts';
import { NamedKeysMap } from './either-dict.ts';
import { idOf, register, release, unregister } from './registry.ts';
import { takeWritten } from './watch.ts';

type AnyFunction = (...args: unknown[]) => unknown;

let mostItems = Number.POSITIVE_INFINITY;

export function limitItems(count: number): void {
  mostItems = count;
}

/** Spells out the values of one message to the host. */
export class Encoder {
  private readonly fresh: Id[] = [];
  private readonly handles: Id[] = [];
  private items = 0;

  /** To be called once the values have left the stack, where they would count as held by the solution. */
  message(kind: GuestMessage['kind'], values: ToHost[], thrown?: Thrown): GuestWire {
    const written = takeWritten();
    const kept = this.fresh.length > 0 ? release(this.fresh) : this.fresh;
    if (thrown) return [kind, values, written, kept, thrown];
    return written.length + kept.length > 0 ? [kind, values, written, kept] : [kind, values];
  }

  /** After a throw halfway, as from a getter: the host never learns of the objects registered so far. */
  abandon(): void {
    for (const id of [...this.fresh, ...this.handles]) unregister(id);
  }

  encode(value: unknown): ToHost {
    switch (typeof value) {
      case 'string':
      case 'boolean':
        return value;
      case 'number':
        if (Object.is(value, -0)) return ['number', '-0'];
        return Number.isFinite(value) ? value : ['number', String(value)];
      case 'bigint':
        return ['bigint', String(value)];
      case 'symbol':
        return this.instance(Object(value));
      case 'undefined':
        return null;
      default:
        return value === null ? null : this.encodeObject(value as object);
    }
  }

  encodeAll(values: ArrayLike<unknown>): ToHost[] {
    const { length } = values;
    this.items += length;
    if (this.items > mostItems) callHost('tooManyItems');
    const wires: ToHost[] = [];
    for (let i = 0; i < length; i++) {
      const value = values[i];
      // Most items are strings and ordinary numbers, and a call for each would double the cost.
      const plain = typeof value === 'string' || (typeof value === 'number' && value !== 0 && value - value === 0);
      wires[i] = plain ? value : this.encode(value);
    }
    return wires;
  }

  contents(container: object): ToHost[] {
    if (Array.isArray(container)) return this.encodeAll(container);
    if (container instanceof Set) return this.encodeAll([...container]);
    const isMap = container instanceof Map;
    const named = isMap ? NamedKeysMap.behind(container) : undefined;
    const entries = isMap ? [...(named ?? container)] : Object.entries(container);
    const wires = this.encodeAll(entries.flat());
    if (named) {
      entries.forEach(([key], index) => {
        if (NamedKeysMap.isProperty(named, key)) wires[2 * index] = ['property', key];
      });
    }
    return wires;
  }

  /** An object that stays in the sandbox, whatever it is made of. */
  instance(value: object): ToHost {
    const known = idOf(value);
    if (known !== undefined) return ['ref', known];
    const maker: unknown = Object.getPrototypeOf(value)?.constructor;
    const tag = String(Reflect.get(value, Symbol.toStringTag) ?? 'object');
    if (tag === 'Generator') keepOpen(value);
    return ['instance', this.handle(value), tag, isClass(maker) && maker !== Object ? this.encode(maker) : null];
  }

  private encodeObject(value: object): ToHost {
    const known = idOf(value);
    if (known !== undefined) return ['ref', known];
    if (Array.isArray(value)) return this.container('array', value);
    if (typeof value === 'function') return this.callable(value as AnyFunction);
    if (value instanceof Map) return this.container('map', value);
    if (value instanceof Set) return this.container('set', value);
    if (isData(value)) return this.container('object', value);
    if (ArrayBuffer.isView(value) && 'length' in value) return this.container('array', Array.from(value as Uint8Array));
    return this.instance(value);
  }

  private container(form: 'array' | 'set' | 'map' | 'object', value: object): ToHost {
    const id = register(value);
    this.fresh.push(id);
    return [form, id, this.contents(value)];
  }

  private handle(value: object): Id {
    const id = register(value);
    this.handles.push(id);
    return id;
  }

  private callable(value: AnyFunction): ToHost {
    const name = String(value.name);
    if (!isClass(value)) return ['function', this.handle(value), name, originOf(value)];
    const base: unknown = Object.getPrototypeOf(value);
    return ['class', this.handle(value), name, originOf(value), isClass(base) ? this.encode(base) : null];
  }
}

/** Leaving a `for...of` early closes a generator. One that the transcript holds must go on afterwards, as Python's does. */
function keepOpen(generator: object): void {
  Reflect.defineProperty(generator, 'return', { value: (value: unknown) => ({ value, done: true }) });
}

export function isClass(value: unknown): value is new (...args: unknown[]) => object {
  return typeof value === 'function' && Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;
}

/** An object literal is a dict, unless it is an iterator or an iterable written by hand. */
function isData(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  if (prototype !== Object.prototype && prototype !== null) return false;
  return !(Symbol.iterator in value) && typeof Reflect.get(value, 'next') !== 'function';
}

/** QuickJS tells where a function begins, which leads the host to its declaration. */
function originOf(callable: object): Origin {
  const { fileName, lineNumber, columnNumber } = callable as Record<string, unknown>;
  return typeof fileName === 'string' ? [fileName, Number(lineNumber), Number(columnNumber)] : null;
}
