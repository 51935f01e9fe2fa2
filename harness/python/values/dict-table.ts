import type { Context } from '../context.ts';
import { sameOrEqual } from '../operations/compare.ts';
import { hash, mayBeNumeral } from '../operations/hash.ts';
import type { Value } from './object.ts';

const ENTRY_BYTES = 96;

type Bucket = string | number;

export interface Entry {
  readonly key: Value;
  readonly value: Value;
}

interface Slot extends Entry {
  value: Value;
  position: number;
  bucket: Bucket;
  /** Another key in the same bucket. */
  next: Slot | undefined;
}

function bucketOf(cx: Context, key: Value): Bucket {
  // The engine hashes a string faster than we can, and remembers the result.
  if (typeof key === 'string' && !mayBeNumeral(key)) return key;
  return Number(BigInt.asIntN(53, hash(cx, key)));
}

export type ReadonlyDictTable = Pick<DictTable, 'size' | 'start' | 'end' | 'changes' | 'find' | 'at' | 'entries'>;

/** The storage of a dict: entries in the order of their insertion, found by hash. */
export class DictTable {
  size = 0;
  /** No entry lies before this position. */
  start = 0;
  /** How many times a key has come or gone. */
  changes = 0;
  readonly #buckets = new Map<Bucket, Slot>();
  /** With a gap where an entry was deleted, but none at the end. */
  #order: (Slot | undefined)[] = [];

  /** The position after the last entry. */
  get end(): number {
    return this.#order.length;
  }

  at(position: number): Entry | undefined {
    return this.#order[position];
  }

  entries(): Entry[] {
    return this.#order.filter((slot) => slot !== undefined);
  }

  find(cx: Context, key: Value): Entry | undefined {
    return this.#search(cx, key, bucketOf(cx, key));
  }

  #search(cx: Context, key: Value, bucket: Bucket): Slot | undefined {
    let slot = this.#buckets.get(bucket);
    for (; slot && !sameOrEqual(cx, slot.key, key); slot = slot.next) cx.spend(1);
    return slot;
  }

  set(cx: Context, key: Value, value: Value): void {
    const bucket = bucketOf(cx, key);
    const known = this.#search(cx, key, bucket);
    if (known) {
      known.value = value;
      return;
    }
    cx.allocate(ENTRY_BYTES);
    cx.checkSize(this.size * ENTRY_BYTES);
    if (this.end > 2 * this.size + 8) this.#closeGaps();
    const slot = { key, value, position: this.end, bucket, next: this.#buckets.get(bucket) };
    this.#buckets.set(bucket, slot);
    this.#order.push(slot);
    this.size++;
    this.changes++;
  }

  #closeGaps(): void {
    const slots = this.#order.filter((slot) => slot !== undefined);
    for (const [position, slot] of slots.entries()) slot.position = position;
    this.#order = slots;
    this.start = 0;
  }

  delete(cx: Context, key: Value): Entry | undefined {
    const slot = this.#search(cx, key, bucketOf(cx, key));
    if (!slot) return undefined;
    let before = this.#buckets.get(slot.bucket);
    while (before && before.next !== slot) before = before.next;
    if (before) before.next = slot.next;
    else if (slot.next) this.#buckets.set(slot.bucket, slot.next);
    else this.#buckets.delete(slot.bucket);
    this.#order[slot.position] = undefined;
    while (this.end > 0 && !this.#order.at(-1)) this.#order.pop();
    this.start = Math.min(this.start, this.end);
    while (this.start < this.end && !this.#order[this.start]) this.start++;
    this.size--;
    this.changes++;
    return slot;
  }

  clear(): void {
    this.#buckets.clear();
    this.#order = [];
    this.start = 0;
    this.size = 0;
    this.changes++;
  }

  /** When the keys stay the same, so do their positions, and a loop over the dict goes on undisturbed. */
  replace(cx: Context, pairs: readonly (readonly [Value, Value])[]): void {
    const { changes } = this;
    const present = this.entries();
    const keepsKeys =
      pairs.length === present.length && pairs.every(([key], index) => this.find(cx, key) === present[index]);
    if (!keepsKeys) this.clear();
    for (const [key, value] of pairs) this.set(cx, key, value);
    this.changes = changes;
  }
}
