import type { OpenText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { plainRepr, showOnce } from '../formatting/repr.ts';
import { intOf, positionOf, toSize } from '../operations/convert.ts';
import { unhashable } from '../operations/hash.ts';
import { collect, iterate } from '../operations/iterate.ts';
import { typeName } from '../operations/type-of.ts';
import type { BinaryOperator } from '../syntax/ast.ts';
import { Unsupported } from '../syntax/errors.ts';
import { joinText } from '../text/spellings.ts';
import { COLLECTION_PROTOCOL, ITERATOR_PROTOCOL } from '../types/protocol.ts';
import { clampPosition, countEqual, searchBound } from '../types/sequence.ts';
import type { TypeDefinition } from '../values/definition.ts';
import { error, typeError, valueError } from '../values/exception.ts';
import { PyIterator } from '../values/iterator.ts';
import { type DeepCopy, PyObject, type RichComparison, type Value } from '../values/object.ts';
import { newList, type PySequence } from '../values/sequence.ts';
import { byPosition, changedIn, expects, NONE, named, ONE, takes } from '../values/signature.ts';
import { ExtensionType, type PyType } from '../values/type.ts';

type End = 'left' | 'right';

const FORWARDS = new ExtensionType('_deque_iterator', undefined, '_collections', { methods: ITERATOR_PROTOCOL });
const BACKWARDS = new ExtensionType('_deque_reverse_iterator', undefined, '_collections', {
  methods: ITERATOR_PROTOCOL,
});

class Deque extends PyObject {
  readonly items = newList([]);
  #changes = 0;

  constructor(readonly capacity: number) {
    super();
  }

  get type(): PyType {
    return DEQUE;
  }

  /** Its items, for a change that a loop under way must notice. */
  change(): PySequence {
    this.#changes++;
    return this.items;
  }

  /** When it is full, an item falls off the other end. */
  push(cx: Context, end: End, item: Value): undefined {
    if (end === 'right') this.change().append(cx, item);
    else this.change().insertAt(cx, 0, item);
    if (this.length() > this.capacity) this.pop(cx, end === 'right' ? 'left' : 'right');
  }

  pushAll(cx: Context, end: End, source: Value): this {
    for (const item of source === this ? collect(cx, this) : iterate(cx, source)) this.push(cx, end, item);
    return this;
  }

  pop(cx: Context, end: End): Value | undefined {
    if (this.length() === 0) throw error('IndexError', 'pop from an empty deque');
    return this.change().removeAt(cx, end === 'left' ? 0 : this.length() - 1);
  }

  override length(): number {
    return this.items.length();
  }

  #walk(cx: Context, type: PyType, items: PyObject): PyObject {
    const changes = this.#changes;
    let left = this.length();
    return new PyIterator(type, () => {
      // Only the backward loop overlooks a change made after its last item.
      if (left-- === 0 && type === BACKWARDS) return undefined;
      if (this.#changes !== changes) throw error('RuntimeError', 'deque mutated during iteration');
      return items.next?.(cx);
    });
  }

  override iterate(cx: Context): PyObject {
    return this.#walk(cx, FORWARDS, this.items.iterate());
  }

  override reversed(cx: Context): PyObject {
    return this.#walk(cx, BACKWARDS, this.items.reversed());
  }

  #position(key: Value): number {
    const position = positionOf(key, this.length());
    if (position === undefined) throw typeError(`sequence index must be integer, not '${typeName(key)}'`);
    if (position < 0 || position >= this.length()) throw error('IndexError', 'deque index out of range');
    return position;
  }

  override getItem(_cx: Context, key: Value): Value | undefined {
    return this.items.read()[this.#position(key)];
  }

  override setItem(_cx: Context, key: Value, value: Value): boolean {
    this.items.write()[this.#position(key)] = value;
    return true;
  }

  override deleteItem(cx: Context, key: Value): boolean {
    const position = this.#position(key);
    this.change().removeAt(cx, position);
    return true;
  }

  override binary(cx: Context, operator: BinaryOperator, right: Value): Value | undefined {
    if (operator !== '+') return this.reflected(cx, operator);
    if (right instanceof Deque) return this.copy(cx).pushAll(cx, 'right', right);
    throw typeError(`can only concatenate deque (not "${typeName(right)}") to deque`);
  }

  override reflected(_cx: Context, operator: BinaryOperator): undefined {
    if (operator === '*') throw new Unsupported('multiplying a deque');
  }

  override inPlace(cx: Context, operator: BinaryOperator, right: Value): Value | undefined {
    return operator === '+' ? this.pushAll(cx, 'right', right) : undefined;
  }

  override compare(cx: Context, operator: RichComparison, other: Value): Value | undefined {
    return other instanceof Deque ? this.items.compare(cx, operator, other.items) : undefined;
  }

  override hash(): never {
    throw unhashable(this);
  }

  override repr(cx: Context): OpenText {
    const bound = Number.isFinite(this.capacity) ? `, maxlen=${this.capacity}` : '';
    return showOnce(cx, this, '[...]', () => joinText(['deque(', this.items.repr(cx), `${bound})`]));
  }

  override copy(cx: Context, deep?: DeepCopy): Deque {
    const copy = new Deque(this.capacity);
    deep?.remember(this, copy);
    for (const item of iterate(cx, this)) copy.push(cx, 'right', deep ? deep.of(item) : item);
    return copy;
  }
}

function construct(cx: Context, _type: PyType, iterable: Value = '', maxlen: Value = null): Value {
  if (maxlen !== null && intOf(maxlen) === undefined) throw typeError('an integer is required');
  const capacity = maxlen === null ? Number.POSITIVE_INFINITY : toSize(maxlen);
  if (capacity < 0) throw valueError('maxlen must be non-negative');
  return new Deque(capacity).pushAll(cx, 'right', iterable);
}

function find(cx: Context, self: Deque, wanted: Value, ...bounds: Value[]): number {
  const position = self.items.indexOf(cx, wanted, ...bounds.map((bound) => searchBound(bound, self.length())));
  if (position < 0) throw valueError(`${plainRepr(cx, wanted)} is not in deque`);
  return position;
}

function insert(cx: Context, self: Deque, at: Value, item: Value): undefined {
  const position = clampPosition(toSize(at), self.length());
  if (self.length() === self.capacity) throw error('IndexError', 'deque already at its maximum size');
  self.change().insertAt(cx, position, item);
}

function clear(_cx: Context, self: Deque): undefined {
  if (self.length() > 0) self.change().replace([]);
}

const ROTATION = byPosition(0, 1, (name, given) => `${name} expected at most 1 argument, got ${given}`);

function rotate(cx: Context, self: Deque, given: Value = 1n): undefined {
  const [steps, length] = [toSize(given), self.length()];
  if (length < 2) return;
  const turn = steps % length;
  for (let moved = 0; moved < Math.abs(turn); moved++) {
    self.push(cx, turn > 0 ? 'left' : 'right', self.pop(cx, turn > 0 ? 'right' : 'left') ?? null);
  }
}

const DEFINITION: TypeDefinition<Deque> = {
  construct: [named('iterable=, maxlen='), construct],
  methods: {
    ...COLLECTION_PROTOCOL,
    append: [ONE, (cx, self, item) => self.push(cx, 'right', item)],
    appendleft: [ONE, (cx, self, item) => self.push(cx, 'left', item)],
    clear: [NONE, clear],
    copy: [NONE, (cx, self) => self.copy(cx)],
    count: [ONE, countEqual],
    extend: [ONE, (cx, self, source) => void self.pushAll(cx, 'right', source)],
    extendleft: [ONE, (cx, self, source) => void self.pushAll(cx, 'left', source)],
    index: [
      changedIn(13, takes(1, 3), expects(1, 3)),
      (cx, self, wanted, ...bounds) => BigInt(find(cx, self, wanted, ...bounds)),
    ],
    insert: [changedIn(13, takes(2), expects(2)), insert],
    pop: [NONE, (cx, self) => self.pop(cx, 'right')],
    popleft: [NONE, (cx, self) => self.pop(cx, 'left')],
    remove: [ONE, (cx, self, item) => void self.deleteItem(cx, BigInt(find(cx, self, item)))],
    reverse: [NONE, (cx, self) => void self.items.replace(collect(cx, self.items).reverse())],
    rotate: [changedIn(13, ROTATION, expects(0, 1)), rotate],
  },
  properties: { maxlen: (_cx, { capacity }) => (Number.isFinite(capacity) ? BigInt(capacity) : null) },
};

export const DEQUE: PyType = new ExtensionType('deque', undefined, 'collections', DEFINITION);
