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
import { toCrossing } from './crossings.ts';
import type { Shape } from './declarations/shape.ts';
import type { Handles } from './handles.ts';
import { propertyName } from './keys.ts';
import { type Container, isContainer, itemsOf, LARGE, type Mirrors, type Replica } from './mirrors.ts';
import { ObjectLiteral } from './objects/object-literal.ts';
import type { HostMessage, ToGuest, TranscriptObject, Update } from './wire.ts';

/** Collections that cannot change, and so can cross as a copy. */
const COPIED_AS_ARRAYS = [TYPES.range, TYPES.keys, TYPES.values, TYPES.items];

/** Spells out one message to the guest, with the transcript's values in the forms that the solution declares. */
export class Outbound {
  private readonly objects: TranscriptObject[] = [];
  /** The replicas that the message has named so far. */
  private readonly named = new Set<Replica>();
  /** Those of them that are new, and whose items are still to be spelled out. */
  private readonly queue: Replica[] = [];

  constructor(
    private readonly cx: Context,
    private readonly mirrors: Mirrors,
    private readonly handles: Handles,
  ) {}

  /** The whole message: the body, the objects new in it, and the transcript's changes to containers sent before. */
  message<Body>(compose: (outbound: Outbound) => Body): HostMessage<Body> {
    const updates = this.mirrors.takeOutdated().map((replica) => this.update(replica));
    const body = compose(this);
    for (const replica of this.queue) {
      const { form, id, mirror } = replica;
      const items = this.items(replica);
      const fields = mirror.container instanceof PySequence && mirror.container.fields;
      this.objects.push(fields ? ['tuple', id, items, fields] : [form, id, items]);
    }
    if (updates.length > 0) return [body, this.objects, updates];
    return this.objects.length > 0 ? [body, this.objects] : [body];
  }

  encode(value: Value, shape: Shape): ToGuest {
    if (typeof value === 'bigint') return intWire(value, shape);
    if (typeof value === 'number') return floatWire(value);
    if (!(value instanceof PyObject)) return value;
    if (isContainer(value)) return this.container(value, shape);
    if (value instanceof OpenNumber && !shape.wantsBigint) return floatWire(value.value);
    if (value instanceof OpenKey && shape.wantsNumber) return this.encode(intOf(value) ?? Number(value.text), shape);
    const crossing = toCrossing(value);
    if (crossing) return ['value', ...crossing, this.handles.lend(value)];
    const plain = plainValue(value);
    return plain === value ? this.object(value, shape) : this.encode(plain, shape);
  }

  private container(container: Container, shape: Shape): ToGuest {
    const form = formOf(container, shape);
    const replicas = this.mirrors.replicasOf(container);
    // Where nothing is declared, being the same object as the one beside it matters more than the form.
    const beside = replicas.find((replica) => this.named.has(replica) && shape.signature() === '');
    let replica = beside ?? replicas.find((each) => serves(each, form, shape));
    if (!replica) {
      replica = this.mirrors.add(container, this.handles.newId(), form, shape, itemsOf(container));
      this.queue.push(replica);
    }
    this.named.add(replica);
    return [replica.id];
  }

  private items(replica: Replica, from = 0, to = replica.items.length): ToGuest[] {
    const wires: ToGuest[] = [];
    for (let index = from; index < to; index++) wires.push(this.item(replica, index));
    return wires;
  }

  private item({ items, form, shape, mirror }: Replica, index: number): ToGuest {
    const item = items[index] ?? null;
    if (typeof item === 'string') return item;
    if (!(mirror.container instanceof PyDict)) return this.encode(item, shape.item(index));
    if (index % 2 === 1) return this.encode(item, shape.value(propertyName(this.cx, items[index - 1])));
    return form === 'object' ? propertyName(this.cx, item) : this.encode(item, shape.key());
  }

  /** Sends only what differs where that is easy to find, so that a small change to a large container costs little. */
  private update(replica: Replica): Update {
    const { id, form, items: before } = replica;
    const now = itemsOf(replica.mirror.container);
    this.mirrors.setItems(replica, now);
    if (form === 'array') {
      const [head, tail] = sharedEnds(before, now);
      return [id, 'splice', this.items(replica, head, now.length - tail), head, before.length - head - tail];
    }
    const added = form === 'set' ? newMembers(before, now) : newEntries(before, now);
    return added ? [id, 'add', added.map((index) => this.item(replica, index))] : [id, 'replace', this.items(replica)];
  }

  private object(object: PyObject, shape: Shape): ToGuest {
    const known = this.handles.idOf(object);
    if (known !== undefined) {
      this.handles.widen(known, shape);
      return [known];
    }
    if (COPIED_AS_ARRAYS.includes(object.type)) {
      return this.container(new PySequence('open', collect(this.cx, object)), shape);
    }
    const kind = isCallable(object) ? 'callback' : object.isIterator ? 'iterator' : 'opaque';
    if (kind === 'opaque' && object.iterate) throw new Unsupported(`passing a ${typeName(object)} to a solution`);
    const id = this.handles.add(this.handles.newId(), object, shape);
    this.objects.push([kind, id]);
    return [id];
  }
}

function formOf(container: Container, shape: Shape): Replica['form'] {
  if (container instanceof PySequence) return container.kind === 'tuple' ? 'tuple' : 'array';
  if (container instanceof PySet) return 'set';
  // In a Map that answers to brackets, a field such as `values` would lose to the method.
  const needsObject = shape.dictForm === 'either' && container instanceof ObjectLiteral && container.hasMapMember;
  return needsObject ? 'object' : shape.dictForm;
}

/** How many items two lists have in common at the start, and then at the end. */
function sharedEnds(before: readonly Value[], now: readonly Value[]): [number, number] {
  const shorter = Math.min(before.length, now.length);
  let [head, tail] = [0, 0];
  while (head < shorter && Object.is(before[head], now[head])) head++;
  while (head + tail < shorter && Object.is(before[before.length - 1 - tail], now[now.length - 1 - tail])) tail++;
  return [head, tail];
}

/** The positions of a large set's new members, if it has only grown. A small set is sent whole, in Python's order. */
function newMembers(before: readonly Value[], now: readonly Value[]): number[] | undefined {
  const added: number[] = [];
  for (let index = 0; index < now.length; index++) {
    if (!Object.is(before[index - added.length], now[index])) added.push(index);
  }
  return before.length >= LARGE && before.length + added.length === now.length ? added : undefined;
}

/** The positions of the keys and values of a dict's new and changed entries, if every key has kept its place. */
function newEntries(before: readonly Value[], now: readonly Value[]): number[] | undefined {
  const changed: number[] = [];
  for (let index = 0; index < Math.max(before.length, now.length); index += 2) {
    const isOld = index < before.length;
    if (isOld && !Object.is(before[index], now[index])) return undefined;
    if (isOld && Object.is(before[index + 1], now[index + 1])) continue;
    // A tuple or a date is sent as a new object, which would be a second key in a Map that the solution made.
    if (isOld && plainValue(now[index] ?? null) instanceof PyObject) return undefined;
    changed.push(index, index + 1);
  }
  return changed;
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
