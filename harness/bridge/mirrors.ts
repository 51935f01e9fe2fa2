import { isRaised, type Link, PyDict, PySequence, PySet, type Value } from '../python/index.ts';
import type { Shape } from './declarations/shape.ts';
import type { ContainerForm, Id } from './wire.ts';

export type Container = PySequence | PyDict | PySet;

export function isContainer(value: Value): value is Container {
  return value instanceof PySequence || value instanceof PyDict || value instanceof PySet;
}

/** The items as they cross the border: for a dict, its keys and values in turn. */
export function itemsOf(container: Container): Value[] {
  if (container instanceof PySequence) return container.read().slice();
  return container instanceof PySet ? container.values() : container.pairs().flat();
}

/** A container's counterpart in the sandbox. Its id is negative if the solution made it. */
export interface Twin {
  readonly id: Id;
  readonly form: ContainerForm | 'tuple';
  readonly shape: Shape;
  readonly mirror: Mirror;
  /** What it held when the two were last in step. */
  items: readonly Value[];
}

/**
 * Keeps one container in step with its twins, of which it has more than one only if parameters declare it differently.
 * Nothing is copied until the transcript looks, so a loop of calls on one large container costs nothing for its size.
 */
class Mirror implements Link {
  twins: Twin[] = [];
  /** The twin that the solution is known to have changed. */
  written?: Twin;
  /** The twin that the solution made. No write to it is seen, so it is read again whenever the solution has run. */
  made?: Twin;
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
    for (const twin of this.twins) if (twin !== source) this.all.outdated.add(twin);
  }

  beforeWrite(): void {
    this.beforeRead();
    for (const twin of this.twins) this.all.outdated.add(twin);
  }
}

/** Twins are let go in batches, once they hold this many items and twice as many as were kept the last time. */
const ITEMS_BEFORE_SWEEP = 20_000;

/** All the containers that have twins. */
export class Mirrors {
  /** Counts the times that the solution has run. */
  turn = 0;
  /** The twins that lack a change made to their container. */
  readonly outdated = new Set<Twin>();
  private readonly twins = new Map<Id, Twin>();
  /** Those where one twin may have news for another. */
  private readonly divided = new Set<Mirror>();
  private heldItems = 0;
  private sweepAt = ITEMS_BEFORE_SWEEP;

  /** `read` copies a twin's contents to its container. */
  constructor(readonly read: (twin: Twin) => void) {}

  at(id: Id): Twin | undefined {
    return this.twins.get(id);
  }

  twinsOf(container: Container): readonly Twin[] {
    return container.link instanceof Mirror ? container.link.twins : [];
  }

  add(container: Container, id: Id, form: Twin['form'], shape: Shape, items: readonly Value[]): Twin {
    const mirror = container.link instanceof Mirror ? container.link : new Mirror(container, this);
    const twin = { id, form, shape, mirror, items };
    mirror.twins.push(twin);
    if (id < 0) mirror.made = twin;
    else if (mirror.made) this.divided.add(mirror);
    this.twins.set(id, twin);
    this.heldItems += 1 + items.length;
    return twin;
  }

  noteWritten(id: Id): void {
    const twin = this.twins.get(id);
    if (!twin) return;
    twin.mirror.written = twin;
    if (twin.mirror.twins.length > 1) this.divided.add(twin.mirror);
  }

  /** The twins to bring up to date before the solution runs again. */
  takeOutdated(): Twin[] {
    for (const mirror of this.divided) {
      mirror.beforeRead();
      if (!mirror.made || mirror.twins.length < 2) this.divided.delete(mirror);
    }
    if (this.outdated.size === 0) return [];
    const twins = [...this.outdated];
    this.outdated.clear();
    return twins;
  }

  /** Frees the twins that the solution no longer holds, if it is time. `release` gives those that it does. */
  sweep(release: (ids: Id[]) => Id[]): void {
    if (this.heldItems < this.sweepAt) return;
    const candidates: Twin[] = [];
    // Reading one twin can add others, which this loop then reaches too.
    for (const twin of this.twins.values()) if (isReadable(twin)) candidates.push(twin);
    const held = new Set(release(candidates.map(({ id }) => id)));
    for (const twin of candidates) if (!held.has(twin.id)) this.drop(twin);
    this.heldItems = [...this.twins.values()].reduce((sum, { items }) => sum + 1 + items.length, 0);
    this.sweepAt = Math.max(ITEMS_BEFORE_SWEEP, 2 * this.heldItems);
  }

  private drop(twin: Twin): void {
    const { mirror } = twin;
    this.twins.delete(twin.id);
    this.outdated.delete(twin);
    mirror.twins = mirror.twins.filter((other) => other !== twin);
    if (mirror.made === twin) mirror.made = undefined;
    if (mirror.twins.length === 0) mirror.container.link = undefined;
  }
}

/** A twin that is no Python value, such as a `Map` with two equal keys, fails only when the transcript looks at it. */
function isReadable(twin: Twin): boolean {
  try {
    twin.mirror.beforeRead();
    return true;
  } catch (thrown) {
    if (!isRaised(thrown, 'Exception')) throw thrown;
    twin.mirror.written = twin;
    return false;
  }
}
