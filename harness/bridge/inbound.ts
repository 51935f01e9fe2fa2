import { OpenNumber, PyDict, type PyObject, PySequence, PySet, Raised, type Value } from '../python/index.ts';
import { GuestDamaged } from '../sandbox/index.ts';
import type { Bridge } from './bridge.ts';
import { Shape } from './declarations/shape.ts';
import { asKey, fillDict, propertyKey } from './keys.ts';
import type { Container, Replica } from './mirrors.ts';
import { solutionClass } from './objects/solution-class.ts';
import { SolutionFunction } from './objects/solution-function.ts';
import { SolutionInstance } from './objects/solution-instance.ts';
import { propertyName } from './outbound.ts';
import type { GuestMessage, Id, ToHost } from './wire.ts';

/** Builds the Python values of one message from the guest. */
export class Inbound {
  private readonly kept: Set<Id>;
  /** The new containers, which the rest of the message may refer to. */
  private readonly fresh = new Map<Id, Container>();
  /** The first error in a container. It is raised only at the end, so that every object in the message gets its handle. */
  private failure?: Raised;

  constructor(
    private readonly bridge: Bridge,
    private readonly message: GuestMessage,
  ) {
    this.kept = new Set(message.kept);
  }

  values(): Value[] {
    const values = this.message.values.map((wire) => this.decode(wire));
    if (this.failure) throw this.failure;
    return values;
  }

  /** Copies the message, which holds a replica's contents, into that replica's container. */
  refill(replica: Replica): void {
    replica.items = this.fill(replica.mirror.container, replica.form, this.message.values, replica.items);
    if (!this.failure) return;
    // It stays unread, so that it fails each time that the transcript looks.
    replica.mirror.written = replica;
    throw this.failure;
  }

  private decode(wire: ToHost): Value {
    if (typeof wire === 'number') return Number.isInteger(wire) ? new OpenNumber(wire) : wire;
    if (typeof wire !== 'object' || wire === null) return wire;
    const { bridge } = this;
    switch (wire[0]) {
      case 'array':
        return this.container(new PySequence('open', []), ...wire);
      case 'map':
      case 'object':
        return this.container(new PyDict(), ...wire);
      case 'set':
        return this.container(new PySet(), ...wire);
      case 'ref':
        return this.known(wire[1]);
      case 'number':
        return wire[1] === '-0' ? new OpenNumber(-0) : Number(wire[1]);
      case 'bigint':
        return BigInt(wire[1]);
      case 'property':
        return propertyKey(wire[1]);
      case 'function':
        return this.handle(wire[1], new SolutionFunction(bridge, wire[1], wire[2], wire[3]));
      case 'class':
        return this.handle(wire[1], solutionClass(bridge, wire[1], wire[2], wire[3], this.decode(wire[4])));
      case 'instance':
        return this.handle(wire[1], new SolutionInstance(bridge, wire[1], wire[2], this.decode(wire[3])));
    }
  }

  private known(id: Id): PyObject {
    const { mirrors, handles } = this.bridge;
    const object = this.fresh.get(id) ?? mirrors.at(id)?.mirror.container ?? handles.at(id)?.object;
    if (!object) throw new GuestDamaged('it named an unknown object');
    return object;
  }

  private handle(id: Id, object: PyObject): PyObject {
    this.bridge.handles.add(id, object);
    return object;
  }

  private container(container: Container, form: Replica['form'], id: Id, wires: ToHost[]): Container {
    this.fresh.set(id, container);
    const items = this.fill(container, form, wires, []);
    if (this.kept.has(id)) this.bridge.mirrors.add(container, id, form, Shape.unknown, items);
    return container;
  }

  private fill(container: Container, form: Replica['form'], wires: ToHost[], before: readonly Value[]): Value[] {
    const { cx } = this.bridge;
    const items = wires.map((wire) => this.decode(wire));
    try {
      if (container instanceof PySequence) container.replace(items.slice());
      else if (container instanceof PyDict) fillDict(cx, container, this.withKeys(items, form, before));
      else
        container.replace(
          cx,
          items.map((item) => asKey(cx, item)),
        );
    } catch (thrown) {
      if (!(thrown instanceof Raised)) throw thrown;
      this.failure ??= thrown;
    }
    return items;
  }

  /** In place. An object's keys come back as text, and those that the transcript gave it get their types again. */
  private withKeys(items: Value[], form: Replica['form'], before: readonly Value[]): Value[] {
    const given = new Map<Value, Value>();
    for (let index = 0; form === 'object' && index < before.length; index += 2) {
      given.set(propertyName(before[index]), before[index] ?? null);
    }
    for (let index = 0; index < items.length; index += 2) {
      const key = items[index] ?? null;
      if (form !== 'object') items[index] = asKey(this.bridge.cx, key);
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
