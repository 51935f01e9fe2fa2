import { intOf, isRaised, type Link, OpenNumber, PyDict, PySequence, PySet, type Value } from '../python/index.ts';
import { Shape } from './declarations/shape.ts';
import type { ContainerForm, Id } from './wire.ts';

export type Container = PySequence | PyDict | PySet;

export function isContainer(value: Value): value is Container {
  return value instanceof PySequence || value instanceof PyDict || value instanceof PySet;
}

/** The items as they cross the bridge: for a dict, its keys and values in turn. */
export function itemsOf(container: Container): Value[] {
  if (container instanceof PySequence) return container.read().slice();
  if (container instanceof PySet) return container.values();
  const items: Value[] = [];
  for (const { key, value } of container.read().entries()) items.push(key, value);
  return items;
}

/** The array, Set, Map or object that stands for a Python container in the sandbox. */
export interface Replica {
  readonly id: Id;
  readonly form: ContainerForm | 'tuple';
  readonly shape: Shape;
  readonly mirror: Mirror;
  /** What the replica and its container held when they were last in step. */
  items: readonly Value[];
}

/** How a mirror looks into the sandbox. */
export interface ReplicaReader {
  /** Copies a replica's contents to its container. */
  read(replica: Replica): void;
  length(replica: Replica): number;
  /** Undefined if there is no such key. A member of a set gives `true`. */
  item(replica: Replica, key: string | number): Value | undefined;
}

/** From this many items on, a container is worth asking about rather than copying. */
export const LARGE = 100;
/** Asking for one item costs about as much as copying this many. */
const ITEMS_A_PEEK = 16;

/**
 * Keeps one container in step with its replicas, of which it has more than one only if parameters declare it differently.
 * Nothing is copied until the transcript looks, and a look at the length or at one item of a large container copies
 * nothing either, so a loop of calls and such looks costs nothing for the container's size.
 */
class Mirror implements Link {
  replicas: Replica[] = [];
  /** The replica that the solution is known to have changed. */
  written?: Replica;
  /** The replica that the solution made. No write to it is seen, so it is read again whenever the solution has run. */
  made?: Replica;
  private readAt: number;
  /** The peeks since the solution last ran. */
  private peeks = { turn: 0, count: 0 };

  constructor(
    readonly container: Container,
    private readonly all: Mirrors,
  ) {
    this.readAt = all.turn;
    container.link = this;
  }

  /** The replica that may hold changes which the container lacks. */
  private get newer(): Replica | undefined {
    const replica = this.written ?? (this.readAt < this.all.turn ? this.made : undefined);
    // An open sequence that has settled as a tuple may be a key, and so must not change.
    return replica && this.container instanceof PySequence && this.container.kind === 'tuple' ? undefined : replica;
  }

  peekLength(): number | undefined {
    const replica = this.toPeekAt();
    return replica && this.all.reader.length(replica);
  }

  peekItem(key: Value): { value: Value | undefined } | undefined {
    const replica = this.toPeekAt();
    const spelled = replica && simpleKey(key, replica);
    return replica && spelled !== undefined ? { value: this.all.reader.item(replica, spelled) } : undefined;
  }

  /** Undefined once a copy is the cheaper way, as in a loop over all the positions. */
  private toPeekAt(): Replica | undefined {
    const replica = this.newer;
    if (!replica || replica.items.length < LARGE) return undefined;
    if (this.peeks.turn !== this.all.turn) this.peeks = { turn: this.all.turn, count: 0 };
    return ++this.peeks.count * ITEMS_A_PEEK <= replica.items.length ? replica : undefined;
  }

  beforeRead(): void {
    const source = this.newer;
    if (!source) return;
    this.written = undefined;
    this.readAt = this.all.turn;
    this.all.reader.read(source);
    for (const replica of this.replicas) if (replica !== source) this.all.outdated.add(replica);
  }

  beforeWrite(): void {
    this.beforeRead();
    for (const replica of this.replicas) this.all.outdated.add(replica);
  }
}

/** A key that the guest can look up as Python would. Undefined for any other, such as a tuple. */
function simpleKey(key: Value, { id, form, items }: Replica): string | number | undefined {
  // The names of an object's properties do not tell whether the transcript's keys were numbers or text.
  if (form === 'object' && id > 0 && (typeof key === 'string') !== (typeof items[0] === 'string')) return undefined;
  if (typeof key === 'string') return key;
  const isWhole = typeof key === 'bigint' || typeof key === 'number' || key instanceof OpenNumber;
  const number = isWhole ? Number(intOf(key) ?? key) : Number.NaN;
  return Number.isSafeInteger(number) ? number : undefined;
}

/** Replicas are let go in batches, once they hold this many items and twice as many as were kept the last time. */
const ITEMS_BEFORE_SWEEP = 20_000;

/** All the containers that have replicas. */
export class Mirrors {
  /** Counts the times that the solution has run. */
  turn = 0;
  /** The replicas that lack a change made to their container. */
  readonly outdated = new Set<Replica>();
  private readonly replicas = new Map<Id, Replica>();
  /** The mirrors with several replicas, of which the solution may have changed one and not the others. */
  private readonly divided = new Set<Mirror>();
  /** The replicas that are never let go. */
  private readonly lasting = new Set<Replica>();
  private heldItems = 0;
  private sweepAt = ITEMS_BEFORE_SWEEP;

  constructor(readonly reader: ReplicaReader) {}

  at(id: Id): Replica | undefined {
    return this.replicas.get(id);
  }

  replicasOf(container: Container): readonly Replica[] {
    return container.link instanceof Mirror ? container.link.replicas : [];
  }

  add(container: Container, id: Id, form: Replica['form'], shape: Shape, items: readonly Value[]): Replica {
    const mirror = container.link instanceof Mirror ? container.link : new Mirror(container, this);
    const replica = { id, form, shape, mirror, items };
    mirror.replicas.push(replica);
    if (id < 0) mirror.made = replica;
    else if (mirror.made) this.divided.add(mirror);
    this.replicas.set(id, replica);
    this.heldItems += 1 + items.length;
    return replica;
  }

  /** For an object of the solution's that stays in the sandbox, and that has not been read yet. */
  addLasting(container: Container, id: Id): void {
    const replica = this.add(container, id, 'object', Shape.unknown, []);
    replica.mirror.written = replica;
    this.lasting.add(replica);
  }

  setItems(replica: Replica, items: readonly Value[]): void {
    this.heldItems += items.length - replica.items.length;
    replica.items = items;
  }

  noteWritten(id: Id): void {
    const replica = this.replicas.get(id);
    if (!replica) return;
    replica.mirror.written = replica;
    if (replica.mirror.replicas.length > 1) this.divided.add(replica.mirror);
  }

  /** The replicas to bring up to date before the solution runs again. */
  takeOutdated(): Replica[] {
    for (const mirror of this.divided) {
      mirror.beforeRead();
      if (!mirror.made || mirror.replicas.length < 2) this.divided.delete(mirror);
    }
    if (this.outdated.size === 0) return [];
    const replicas = [...this.outdated];
    this.outdated.clear();
    return replicas;
  }

  /** Frees the replicas that the solution no longer holds, if it is time. `release` gives those that it does. */
  sweep(release: (ids: Id[]) => Id[]): void {
    if (this.heldItems < this.sweepAt) return;
    const candidates: Replica[] = [];
    // Reading one replica can add others, which this loop then reaches too.
    for (const replica of this.replicas.values()) {
      if (!this.lasting.has(replica) && isReadable(replica)) candidates.push(replica);
    }
    const held = new Set(release(candidates.map(({ id }) => id)));
    for (const replica of candidates) if (!held.has(replica.id)) this.drop(replica);
    this.heldItems = [...this.replicas.values()].reduce((sum, { items }) => sum + 1 + items.length, 0);
    this.sweepAt = Math.max(ITEMS_BEFORE_SWEEP, 2 * this.heldItems);
  }

  private drop(replica: Replica): void {
    const { mirror } = replica;
    this.replicas.delete(replica.id);
    this.outdated.delete(replica);
    mirror.replicas = mirror.replicas.filter((other) => other !== replica);
    if (mirror.made === replica) mirror.made = undefined;
    if (mirror.replicas.length === 0) mirror.container.link = undefined;
  }
}

/** A replica that is no Python value, such as a `Map` with two equal keys, fails only when the transcript looks at it. */
function isReadable(replica: Replica): boolean {
  try {
    replica.mirror.beforeRead();
    return true;
  } catch (thrown) {
    if (!isRaised(thrown, 'Exception')) throw thrown;
    replica.mirror.written = replica;
    return false;
  }
}
