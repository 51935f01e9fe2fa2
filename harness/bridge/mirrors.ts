import { isRaised, type Link, PyDict, PySequence, PySet, type Value } from '../python/index.ts';
import type { Shape } from './declarations/shape.ts';
import type { ContainerForm, Id } from './wire.ts';

export type Container = PySequence | PyDict | PySet;

export function isContainer(value: Value): value is Container {
  return value instanceof PySequence || value instanceof PyDict || value instanceof PySet;
}

/** The items as they cross the bridge: for a dict, its keys and values in turn. */
export function itemsOf(container: Container): Value[] {
  if (container instanceof PySequence) return container.read().slice();
  return container instanceof PySet ? container.values() : container.pairs().flat();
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

/**
 * Keeps one container in step with its replicas, of which it has more than one only if parameters declare it differently.
 * Nothing is copied until the transcript looks, so a loop of calls on one large container costs nothing for its size.
 */
class Mirror implements Link {
  replicas: Replica[] = [];
  /** The replica that the solution is known to have changed. */
  written?: Replica;
  /** The replica that the solution made. No write to it is seen, so it is read again whenever the solution has run. */
  made?: Replica;
  private readAt: number;

  constructor(
    readonly container: Container,
    private readonly all: Mirrors,
  ) {
    this.readAt = all.turn;
    container.link = this;
  }

  beforeRead(): void {
    const source = this.written ?? (this.readAt < this.all.turn ? this.made : undefined);
    // An open sequence that has settled as a tuple may be a key, and so must not change.
    if (!source || (this.container instanceof PySequence && this.container.kind === 'tuple')) return;
    this.written = undefined;
    this.readAt = this.all.turn;
    this.all.read(source);
    for (const replica of this.replicas) if (replica !== source) this.all.outdated.add(replica);
  }

  beforeWrite(): void {
    this.beforeRead();
    for (const replica of this.replicas) this.all.outdated.add(replica);
  }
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
  private heldItems = 0;
  private sweepAt = ITEMS_BEFORE_SWEEP;

  /** `read` copies a replica's contents to its container. */
  constructor(readonly read: (replica: Replica) => void) {}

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
    for (const replica of this.replicas.values()) if (isReadable(replica)) candidates.push(replica);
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
