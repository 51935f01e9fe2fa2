import { type Cloning, cloningMembers, START_CLONING } from '../../sandbox/guest/index.ts';
import { TupleMap } from '../../student-lib/index.ts';
import { noteWrite, type Watch } from './watch.ts';

/** The `Map` that a dict becomes. */
export class PassedMap extends TupleMap<unknown, unknown> {
  #watch?: Watch;

  static watch(map: PassedMap, watch: Watch): void {
    map.#watch = watch;
  }

  override set(key: unknown, value: unknown): this {
    if (#watch in this) noteWrite(this.#watch);
    return super.set(key, value);
  }

  override delete(key: unknown): boolean {
    if (this.has(key)) noteWrite(this.#watch);
    return super.delete(key);
  }

  override clear(): void {
    noteWrite(this.#watch);
    super.clear();
  }
}

type SetLike = { keys(): Iterable<unknown> };

/** The `Set` that a set becomes. Its tuples and dates compare by value, as a dict's keys do. */
export class PassedSet extends Set<unknown> {
  #watch?: Watch;
  #tuples?: TupleMap<unknown, unknown>;

  constructor(members: Iterable<unknown> = []) {
    super();
    for (const member of members) this.add(member);
  }

  static watch(set: PassedSet, watch: Watch): void {
    set.#watch = watch;
  }

  override has(member: unknown): boolean {
    return super.has(this.#stored(member));
  }

  override add(member: unknown): this {
    if (this.has(member)) return this;
    noteWrite(this.#watch);
    if (typeof member === 'object') {
      this.#tuples ??= new TupleMap();
      this.#tuples.set(member, member);
    }
    return super.add(member);
  }

  override delete(member: unknown): boolean {
    if (!this.has(member)) return false;
    noteWrite(this.#watch);
    const stored = this.#stored(member);
    this.#tuples?.delete(member);
    return super.delete(stored);
  }

  override clear(): void {
    noteWrite(this.#watch);
    this.#tuples = undefined;
    super.clear();
  }

  // The native methods would look for a tuple by identity.
  union(other: SetLike): PassedSet {
    return new PassedSet([...this, ...other.keys()]);
  }

  intersection(other: SetLike): PassedSet {
    const theirs = new PassedSet(other.keys());
    return new PassedSet([...this].filter((member) => theirs.has(member)));
  }

  difference(other: SetLike): PassedSet {
    const theirs = new PassedSet(other.keys());
    return new PassedSet([...this].filter((member) => !theirs.has(member)));
  }

  symmetricDifference(other: SetLike): PassedSet {
    return this.difference(other).union(new PassedSet(other.keys()).difference(this));
  }

  isSubsetOf(other: SetLike): boolean {
    return this.difference(other).size === 0;
  }

  isDisjointFrom(other: SetLike): boolean {
    return this.intersection(other).size === 0;
  }

  isSupersetOf(other: SetLike): boolean {
    return [...other.keys()].every((member) => this.has(member));
  }

  [START_CLONING](): Cloning {
    return cloningMembers(this, new PassedSet());
  }

  #stored(member: unknown): unknown {
    return this.#tuples?.get(member) ?? member;
  }
}
