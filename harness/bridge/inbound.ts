import {
  newSet,
  newTuple,
  OpenNumber,
  PyDict,
  type PyObject,
  PySequence,
  PySet,
  Raised,
  TYPES,
  type Value,
} from '../python/index.ts';
import { GuestDamaged } from '../sandbox/index.ts';
import type { Bridge } from './bridge.ts';
import { fromCrossing } from './crossings.ts';
import { Declarations } from './declarations/declarations.ts';
import { Shape } from './declarations/shape.ts';
import { fillDict, propertyKey, propertyName } from './keys.ts';
import type { Container, Replica } from './mirrors.ts';
import { ForeignValue } from './objects/foreign-value.ts';
import { ObjectLiteral, ObjectWithMethods } from './objects/object-literal.ts';
import { solutionClass } from './objects/solution-class.ts';
import { SolutionFunction } from './objects/solution-function.ts';
import { SolutionInstance } from './objects/solution-instance.ts';
import type { GuestMessage, Id, SolutionObject, ToHost } from './wire.ts';

const TUPLE_BYTES = 256;

/** What a container is to be filled with. */
interface Filling {
  form: Replica['form'];
  wires: ToHost[];
  replica?: Replica;
}

/** Builds the Python values of one message from the guest. */
export class Inbound {
  /** The new containers by id. Those that the solution does not keep are known only to this message. */
  private readonly fresh = new Map<Id, Container>();
  private readonly unfilled = new Map<Container, Filling>();
  /** The first error in a container. It is raised only at the end, so that every other container is filled. */
  private failure?: Raised;

  constructor(
    private readonly bridge: Bridge,
    private readonly message: GuestMessage,
  ) {
    const kept = new Set(message.kept);
    for (const object of message.objects) this.create(object, kept.has(object[1]));
  }

  values(): Value[] {
    this.fillAll();
    if (this.failure) throw this.failure;
    return this.message.values.map((wire) => this.decode(wire));
  }

  /** Copies the message, which holds a replica's contents, into that replica's container. */
  refill(replica: Replica): void {
    this.unfilled.set(replica.mirror.container, { form: replica.form, wires: this.message.values, replica });
    this.fillAll();
    if (!this.failure) return;
    // The replica stays unread, so that it fails each time that the transcript looks.
    replica.mirror.written = replica;
    throw this.failure;
  }

  private create(object: SolutionObject, isKept: boolean): void {
    const { bridge } = this;
    const id = object[1];
    switch (object[0]) {
      case 'array':
      case 'set':
      case 'map':
      case 'object': {
        const [form, , wires] = object;
        const container = emptyContainer(form);
        const replica = isKept ? bridge.mirrors.add(container, id, form, Shape.unknown, []) : undefined;
        this.fresh.set(id, container);
        this.unfilled.set(container, { form, wires, replica });
        break;
      }
      case 'methods':
        bridge.mirrors.addLasting(new ObjectWithMethods(bridge, id), id);
        break;
      case 'function': {
        const [, , name, origin, length] = object;
        const isClass = Declarations.of(bridge.program).isConstructor(origin, name);
        const made = isClass
          ? solutionClass(bridge, id, name, origin, null)
          : new SolutionFunction(bridge, { id, name, origin, length });
        bridge.handles.add(id, made);
        break;
      }
      case 'class':
        bridge.handles.add(id, solutionClass(bridge, id, object[2], object[3], this.decode(object[4])));
        break;
      case 'instance':
        bridge.handles.add(id, new SolutionInstance(bridge, id, object[2], this.decode(object[3])));
        break;
      case 'foreign':
        bridge.handles.add(id, new ForeignValue(object[2]));
    }
  }

  private decode(wire: ToHost): Value {
    if (typeof wire === 'number') return Number.isInteger(wire) ? new OpenNumber(wire) : wire;
    if (typeof wire !== 'object' || wire === null) return wire;
    switch (wire[0]) {
      case 'number':
        return wire[1] === '-0' ? new OpenNumber(-0) : Number(wire[1]);
      case 'bigint':
        return BigInt(wire[1]);
      case 'property':
        return propertyKey(wire[1]);
      case 'value':
        return fromCrossing(this.bridge.cx, wire[1], wire[2]) ?? new ForeignValue(wire[1]);
      default:
        return this.known(wire[0]);
    }
  }

  private known(id: Id): PyObject {
    const { mirrors, handles } = this.bridge;
    const object = this.fresh.get(id) ?? mirrors.at(id)?.mirror.container ?? handles.at(id)?.object;
    if (!object) throw new GuestDamaged('it named an unknown object');
    return object;
  }

  private fillAll(): void {
    for (const container of this.unfilled.keys()) this.fill(container);
  }

  private fill(container: Container): void {
    const contents = this.unfilled.get(container);
    if (!contents) return;
    this.unfilled.delete(container);
    const { cx, mirrors } = this.bridge;
    const { form, wires, replica } = contents;
    const items = wires.map((wire) => this.decode(wire));
    try {
      if (container instanceof PySequence) container.replace(replica ? items.slice() : items);
      else if (container instanceof PyDict) fillDict(cx, container, this.withKeys(items, form, replica?.items ?? []));
      else
        container.replace(
          cx,
          items.map((item) => this.asKey(item)),
        );
    } catch (thrown) {
      if (!(thrown instanceof Raised)) throw thrown;
      this.failure ??= thrown;
    }
    if (replica) mirrors.setItems(replica, items);
  }

  /** An array that serves as a key or as a member of a set is a tuple, and a `Set` is a frozenset. */
  private asKey(value: Value): Value {
    if (!(value instanceof PySequence || value instanceof PySet)) return value;
    if (value.type === TYPES.tuple || value.type === TYPES.frozenset) return value;
    const { cx } = this.bridge;
    return cx.nested('', () => {
      this.fill(value);
      if (value instanceof PySet) return newSet(cx, value.values(), TYPES.frozenset);
      // Shared parts are copied each time that they are met.
      cx.allocate(TUPLE_BYTES);
      return newTuple(value.read().map((item) => this.asKey(item)));
    });
  }

  /** In place. An object's keys come back as text, and those that the transcript gave it get their types again. */
  private withKeys(items: Value[], form: Replica['form'], before: readonly Value[]): Value[] {
    const given = new Map<Value, Value>();
    for (let index = 0; form === 'object' && index < before.length; index += 2) {
      given.set(propertyName(this.bridge.cx, before[index]), before[index] ?? null);
    }
    for (let index = 0; index < items.length; index += 2) {
      const key = items[index] ?? null;
      if (form !== 'object') items[index] = this.asKey(key);
      else items[index] = given.has(key) ? (given.get(key) ?? null) : this.newProperty(String(key));
    }
    return items;
  }

  private newProperty(name: string): Value {
    const key = propertyKey(name);
    if (key === name) return key;
    const { trace } = this.bridge;
    trace.integerKeys ??= new Set();
    trace.integerKeys.add(name);
    return key;
  }
}

function emptyContainer(form: Replica['form']): Container {
  if (form === 'array') return new PySequence('open', []);
  if (form === 'set') return new PySet();
  return form === 'map' ? new PyDict() : new ObjectLiteral();
}
