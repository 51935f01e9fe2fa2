import {
  type Context,
  collect,
  intOf,
  isCallable,
  OpenKey,
  OpenNumber,
  PyDict,
  PyObject,
  PySequence,
  PySet,
  plainValue,
  TYPES,
  typeName,
  Unsupported,
  type Value,
} from '../python/index.ts';
import type { Shape } from './declarations/shape.ts';
import type { Handles } from './handles.ts';
import { type Container, isContainer, itemsOf, type Mirrors, type Replica } from './mirrors.ts';
import type { ToGuest, Update } from './wire.ts';

/** The guest builds a value by recursion, on the same stack as the solution's. */
const DEEPEST_VALUE = 1000;
/** Collections that cannot change, and so can cross as a copy. */
const COPIED_AS_ARRAYS = [TYPES.range, TYPES.keys, TYPES.values, TYPES.items];

/** Spells out the transcript's values for the solution, in the forms that it declares. */
export class Outbound {
  /** The replicas that the message being written has named so far. */
  private readonly named = new Set<Replica>();

  constructor(
    private readonly cx: Context,
    private readonly mirrors: Mirrors,
    private readonly handles: Handles,
  ) {}

  encode(value: Value, shape: Shape, depth = 0): ToGuest {
    if (typeof value === 'bigint') return intWire(value, shape);
    if (typeof value === 'number') return floatWire(value);
    if (!(value instanceof PyObject)) return value;
    if (isContainer(value)) return this.container(value, shape, depth);
    if (value instanceof OpenNumber && !shape.wantsBigint) return floatWire(value.value);
    if (value instanceof OpenKey && shape.wantsNumber) return this.encode(intOf(value) ?? Number(value.text), shape);
    const plain = plainValue(value);
    return plain === value ? this.object(value, shape, depth) : this.encode(plain, shape, depth);
  }

  /** What the transcript has done to containers that the solution may still hold. Every message starts with it. */
  updates(): Update[] {
    this.named.clear();
    return this.mirrors.takeOutdated().map((replica) => {
      const before = replica.items;
      replica.items = itemsOf(replica.mirror.container);
      const grew = before.every((item, index) => Object.is(item, replica.items[index]));
      return [replica.id, grew ? 'append' : 'replace', this.items(replica, grew ? before.length : 0, 0)];
    });
  }

  private container(container: Container, shape: Shape, depth: number): ToGuest {
    const form = formOf(container, shape);
    const replicas = this.mirrors.replicasOf(container);
    // Where nothing is declared, being the same object as the one beside it matters more than the form.
    const beside = shape.signature() === '' ? replicas.find((replica) => this.named.has(replica)) : undefined;
    const known = beside ?? replicas.find((replica) => serves(replica, form, shape));
    if (known) {
      this.named.add(known);
      return ['ref', known.id];
    }
    if (depth >= DEEPEST_VALUE)
      throw new Unsupported(`passing a value nested over ${DEEPEST_VALUE} deep to a solution`);
    const replica = this.mirrors.add(container, this.handles.newId(), form, shape, itemsOf(container));
    this.named.add(replica);
    const items = this.items(replica, 0, depth + 1);
    if (form !== 'tuple') return [form, replica.id, items];
    return [form, replica.id, items, (container instanceof PySequence && container.fields) || []];
  }

  private items({ items, form, shape, mirror }: Replica, from: number, depth: number): ToGuest[] {
    const isDict = mirror.container instanceof PyDict;
    const wires: ToGuest[] = [];
    for (let index = from; index < items.length; index++) {
      const item = items[index] ?? null;
      if (!isDict) wires.push(this.encode(item, shape.item(index), depth));
      else if (index % 2 === 1) wires.push(this.encode(item, shape.value(propertyName(items[index - 1])), depth));
      else wires.push(form === 'object' ? propertyName(item) : this.encode(item, shape.key(), depth));
    }
    return wires;
  }

  private object(object: PyObject, shape: Shape, depth: number): ToGuest {
    const known = this.handles.idOf(object);
    if (known !== undefined) {
      this.handles.widen(known, shape);
      return ['ref', known];
    }
    if (COPIED_AS_ARRAYS.includes(object.type)) {
      return this.container(new PySequence('open', collect(this.cx, object)), shape, depth);
    }
    const kind = isCallable(object) ? 'callback' : object.isIterator ? 'iterator' : 'opaque';
    if (kind === 'opaque' && object.iterate) throw new Unsupported(`passing a ${typeName(object)} to a solution`);
    return [kind, this.handles.add(this.handles.newId(), object, shape)];
  }
}

/** A key as JavaScript spells it between an object's brackets. */
export function propertyName(key: Value | undefined): string {
  if (key instanceof PySequence) return key.read().map(propertyName).join();
  if (key instanceof PySet) return key.values().map(propertyName).join();
  return String(plainValue(key ?? null));
}

function formOf(container: Container, shape: Shape): Replica['form'] {
  if (container instanceof PySequence) return container.kind === 'tuple' ? 'tuple' : 'array';
  return container instanceof PySet ? 'set' : shape.dictForm;
}

/** What the solution made goes back as it is, unless it is a `Map` where an object is declared, or the reverse. */
function serves(replica: Replica, form: Replica['form'], shape: Shape): boolean {
  if (replica.id < 0) return replica.form === form || form === 'either';
  return replica.form === form && (replica.shape === shape || replica.shape.signature() === shape.signature());
}

function intWire(int: bigint, shape: Shape): ToGuest {
  const number = Number(int);
  return shape.wantsBigint || !Number.isSafeInteger(number) ? ['bigint', String(int)] : number;
}

function floatWire(float: number): ToGuest {
  if (Object.is(float, -0)) return ['number', '-0'];
  return Number.isFinite(float) ? float : ['number', String(float)];
}
