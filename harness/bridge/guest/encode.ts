import { callHost } from '../../sandbox/guest/index.ts';
import { NotImplemented } from '../../student-lib/index.ts';
import type { GuestMessage, GuestWire, Id, Origin, SolutionObject, Thrown, ToHost } from '../wire.ts';
import { NamedKeysMap } from './either-dict.ts';
import { classOf, dataOf, foreignType, hasSpecialMethods, isClass, isSequence, rememberClass } from './kinds.ts';
import { idOf, newId, register, unregister } from './registry.ts';
import { encodeValue } from './values.ts';
import { takeWritten } from './watch.ts';

const { getPrototypeOf } = Object;

let mostItems = Number.POSITIVE_INFINITY;

export function limitItems(count: number): void {
  mostItems = count;
}

/** Spells out the values of one message to the host. */
export class Encoder {
  private readonly objects: SolutionObject[] = [];
  /** The containers that are new in this message. Their items are spelled out last, so no depth needs recursion. */
  private containers?: Map<object, Id>;
  private items = 0;

  /** To be called once the values have left the stack, where they would count as held by the solution. */
  message(kind: GuestMessage['kind'], values: ToHost[], thrown?: Thrown): GuestWire {
    const kept = this.containers ? this.listContainers(this.containers) : [];
    const written = takeWritten();
    if (thrown) return [kind, values, this.objects, written, kept, thrown];
    return written.length + kept.length > 0
      ? [kind, values, this.objects, written, kept]
      : [kind, values, this.objects];
  }

  /** After a throw halfway, as from a getter: the host never learns of the objects registered so far. */
  abandon(): void {
    for (const object of this.objects) unregister(object[1]);
  }

  encode(value: unknown): ToHost {
    switch (typeof value) {
      case 'object':
        return value && this.encodeObject(value);
      case 'string':
      case 'boolean':
        return value;
      case 'number':
        if (Object.is(value, -0)) return ['number', '-0'];
        return Number.isFinite(value) ? value : ['number', String(value)];
      case 'bigint':
        return ['bigint', String(value)];
      case 'function':
        return this.callable(value);
      case 'symbol':
        if (value === NotImplemented) return ['value', 'NotImplemented', {}];
        // The registry's maps hold a symbol as they do an object.
        return this.instance(value as unknown as object);
      default:
        return null;
    }
  }

  /** In place. */
  encodeAll(values: unknown[]): ToHost[] {
    const { length } = values;
    this.items += length;
    if (this.items > mostItems) callHost('tooManyItems');
    for (let i = 0; i < length; i++) {
      const value = values[i];
      // Most items are strings and ordinary numbers, and a call for each would double the cost.
      if (typeof value === 'string' || (typeof value === 'number' && value !== 0 && value - value === 0)) continue;
      values[i] = typeof value === 'object' && value ? this.encodeObject(value) : this.encode(value);
    }
    return values as ToHost[];
  }

  /** The items of a container. */
  contents(container: object): ToHost[] {
    if (isSequence(container)) return this.sequence(container);
    if (container instanceof Map) return this.entries(container);
    return this.encodeAll(container instanceof Set ? [...container] : Object.entries(container).flat());
  }

  /** An object that stays in the sandbox, whatever it is made of. */
  instance(value: object): [Id] {
    const known = idOf(value);
    if (known !== undefined) return [known];
    const tag = String(Object(value)[Symbol.toStringTag] ?? 'object');
    if (tag === 'Generator') keepOpen(value);
    const itsClass = classOf(value);
    return this.hold(value, ['instance', newId(), tag, itsClass ? this.callable(itsClass, true) : null]);
  }

  /** A value with no Python form. */
  foreign(value: object, typeName: string): [Id] {
    const known = idOf(value);
    return known === undefined ? this.hold(value, ['foreign', newId(), typeName]) : [known];
  }

  private sequence(sequence: unknown[]): ToHost[] {
    // An array with a huge length and no items takes no memory until it is copied.
    if (sequence.length > mostItems) callHost('tooManyItems');
    return this.encodeAll([...sequence]);
  }

  private entries(map: Map<unknown, unknown>): ToHost[] {
    const named = NamedKeysMap.behind(map);
    const items: unknown[] = [];
    (named ?? map).forEach((value, key) => void items.push(key, value));
    const wires = this.encodeAll(items);
    for (let i = 0; named && i < wires.length; i += 2) {
      const key = wires[i];
      if (NamedKeysMap.isProperty(named, key)) wires[i] = ['property', key];
    }
    return wires;
  }

  private encodeObject(value: object): ToHost {
    const known = idOf(value) ?? this.containers?.get(value);
    if (known !== undefined) return [known];
    if (!Array.isArray(value) && !(value instanceof Map) && !(value instanceof Set)) {
      const prototype = getPrototypeOf(value);
      if (prototype !== Object.prototype && prototype !== null) {
        const foreign = foreignType(value);
        if (foreign) return this.foreign(value, foreign);
        if (!isSequence(value)) return encodeValue(value, prototype) ?? this.instance(value);
      }
    }
    const id = newId();
    this.containers ??= new Map();
    this.containers.set(value, id);
    return [id];
  }

  /** Gives the ids of those that the solution still holds. QuickJS frees the others at once, since it counts references. */
  private listContainers(containers: Map<object, Id>): Id[] {
    const ids: Id[] = [];
    const weak: WeakRef<object>[] = [];
    // This loop also reaches the containers that it adds.
    containers.forEach((id, container) => {
      if (!this.list(container, id)) return;
      ids.push(id);
      weak.push(new WeakRef(container));
    });
    containers.clear();
    const kept: Id[] = [];
    for (let i = 0; i < ids.length; i++) {
      const survivor = weak[i]?.deref();
      if (!survivor) continue;
      register(survivor, ids[i] as Id);
      kept.push(ids[i] as Id);
    }
    return kept;
  }

  /** False for a plain object that turns out to have methods, and so stays in the sandbox. */
  private list(container: object, id: Id): boolean {
    if (isSequence(container)) this.objects.push(['array', id, this.sequence(container)]);
    else if (container instanceof Map) this.objects.push(['map', id, this.entries(container)]);
    else if (container instanceof Set) this.objects.push(['set', id, this.contents(container)]);
    else {
      const data = dataOf(container);
      if (data) this.objects.push(['object', id, this.encodeAll(data)]);
      else this.hold(container, hasSpecialMethods(container) ? ['instance', id, 'object', null] : ['methods', id]);
      return data !== undefined;
    }
    return true;
  }

  private hold(value: object, object: SolutionObject): [Id] {
    register(value, object[1]);
    this.objects.push(object);
    return [object[1]];
  }

  /** A function that has instances or subclasses is a class, whatever it looks like. */
  private callable(value: object, hasInstances = false): [Id] {
    const known = idOf(value);
    if (known !== undefined) return [known];
    const { name, length, prototype } = value as { name: unknown; length: unknown; prototype?: object };
    if (!hasInstances && !isClass(value)) {
      return this.hold(value, ['function', newId(), String(name), originOf(value), Number(length)]);
    }
    rememberClass(value);
    const base = prototype && classOf(prototype);
    const baseRef = base && base !== value ? this.callable(base, true) : null;
    return this.hold(value, ['class', newId(), String(name), originOf(value), baseRef]);
  }
}

/** Leaving a `for...of` early closes a generator. One that the transcript holds must go on afterwards, as Python's does. */
function keepOpen(generator: object): void {
  Reflect.defineProperty(generator, 'return', { value: (value: unknown) => ({ value, done: true }) });
}

/** QuickJS tells where a function begins, which leads the host to its declaration. */
function originOf(callable: object): Origin {
  const { fileName, lineNumber, columnNumber } = callable as Record<string, unknown>;
  return typeof fileName === 'string' ? [fileName, Number(lineNumber), Number(columnNumber)] : null;
}
