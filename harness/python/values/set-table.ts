import type { Context } from '../context.ts';
import { sameOrEqual } from '../operations/compare.ts';
import { hash } from '../operations/hash.ts';
import type { Value } from './object.ts';

const SMALLEST = 8;
const NEIGHBOURS = 9;
const MEMBER_BYTES = 64;

export interface Member {
  readonly value: Value;
  readonly hash: bigint;
}

export function memberOf(cx: Context, value: Value): Member {
  return { value, hash: hash(cx, value) };
}

/** `undefined` was never used, and ends a search; `null` held a member once. */
type Slot = Member | null | undefined;

export type ReadonlySetTable = Pick<SetTable, 'size' | 'capacity' | 'filled' | 'at' | 'has' | 'members'>;

/**
 * The storage of a set. A transcript that loops over a set of numbers shows the order of CPython's hash table,
 * so this one probes the same slots and grows at the same moments.
 */
export class SetTable {
  size = 0;
  /** The slots that hold a member or once did. */
  filled = 0;
  #slots = new Array<Slot>(SMALLEST);
  /** Where `pop` looks first. */
  #finger = 0;

  get capacity(): number {
    return this.#slots.length;
  }

  at(position: number): Member | undefined {
    return this.#slots[position] ?? undefined;
  }

  members(): Member[] {
    return this.#slots.filter((slot) => slot !== null && slot !== undefined);
  }

  /** The first position, among those where this hash may lie, that is unused or passes the test. */
  #probe(hashed: bigint, test: (slot: Member | null, position: number) => boolean): number {
    const mask = this.capacity - 1;
    let perturbation = BigInt.asUintN(64, hashed);
    for (let start = Number(BigInt.asUintN(30, hashed)) & mask; ; ) {
      const last = start + NEIGHBOURS <= mask ? start + NEIGHBOURS : start;
      for (let position = start; position <= last; position++) {
        const slot = this.#slots[position];
        if (slot === undefined || test(slot, position)) return position;
      }
      perturbation >>= 5n;
      start = (start * 5 + 1 + Number(BigInt.asUintN(30, perturbation))) & mask;
    }
  }

  #locate(cx: Context, member: Member, onVacated?: (position: number) => void): number {
    return this.#probe(member.hash, (slot, position) => {
      cx.spend(0.25);
      if (slot === null) onVacated?.(position);
      return slot?.hash === member.hash && sameOrEqual(cx, slot.value, member.value);
    });
  }

  has(cx: Context, member: Member): boolean {
    return this.#slots[this.#locate(cx, member)] !== undefined;
  }

  add(cx: Context, member: Member): void {
    let vacated: number | undefined;
    const position = this.#locate(cx, member, (found) => {
      vacated = found;
    });
    if (this.#slots[position]) return;
    cx.allocate(MEMBER_BYTES);
    cx.checkSize(this.size * MEMBER_BYTES);
    this.#slots[vacated ?? position] = member;
    this.size++;
    if (vacated !== undefined) return;
    this.filled++;
    if (this.#isCrowded(0)) this.#grow();
  }

  delete(cx: Context, member: Member): boolean {
    return this.#vacate(this.#locate(cx, member)) !== undefined;
  }

  #vacate(position: number): Member | undefined {
    const member = this.at(position);
    if (!member) return undefined;
    this.#slots[position] = null;
    this.size--;
    return member;
  }

  pop(): Member | undefined {
    if (this.size === 0) return undefined;
    let position = this.#finger % this.capacity;
    while (!this.#slots[position]) position = (position + 1) % this.capacity;
    this.#finger = position + 1;
    return this.#vacate(position);
  }

  clear(): void {
    this.#slots = new Array<Slot>(SMALLEST);
    this.size = 0;
    this.filled = 0;
  }

  /** Takes over the members of another table, in its layout. */
  become(other: SetTable): void {
    this.#slots = other.#slots;
    this.size = other.size;
    this.filled = other.filled;
  }

  /** Makes room at once for this many more members. */
  reserve(count: number): void {
    if (this.#isCrowded(count)) this.#resize((this.size + count) * 2);
  }

  /** Rebuilds the table when many of its slots are vacated. */
  tidy(): void {
    if (this.filled - this.size > (this.capacity - 1) / 4) this.#grow();
  }

  merge(cx: Context, other: ReadonlySetTable): void {
    if (other === this || other.size === 0) return;
    this.reserve(other.size);
    if (this.filled > 0) {
      for (const member of other.members()) this.add(cx, member);
      return;
    }
    cx.allocate(other.size * MEMBER_BYTES);
    if (this.capacity !== other.capacity || other.filled !== other.size) this.#place(other.members());
    else this.#slots = Array.from(this.#slots, (_, position) => other.at(position));
    this.size = other.size;
    this.filled = other.size;
  }

  #isCrowded(extra: number): boolean {
    return (this.filled + extra) * 5 >= (this.capacity - 1) * 3;
  }

  #grow(): void {
    this.#resize(this.size * (this.size > 50_000 ? 2 : 4));
  }

  #resize(room: number): void {
    const members = this.members();
    let capacity = SMALLEST;
    while (capacity <= room) capacity *= 2;
    this.#slots = new Array<Slot>(capacity);
    this.filled = this.size;
    this.#place(members);
  }

  #place(members: readonly Member[]): void {
    for (const member of members) this.#slots[this.#probe(member.hash, () => false)] = member;
  }
}
