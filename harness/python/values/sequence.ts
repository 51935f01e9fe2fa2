import type { OpenText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { reprAll, showOnce } from '../formatting/repr.ts';
import { compare, compareNumbers, sameOrEqual } from '../operations/compare.ts';
import { positionOf, repeatCount } from '../operations/convert.ts';
import { hashTuple, unhashable } from '../operations/hash.ts';
import { collect, isIterable, iterate } from '../operations/iterate.ts';
import { typeName } from '../operations/type-of.ts';
import type { BinaryOperator } from '../syntax/ast.ts';
import { joinText } from '../text/spellings.ts';
import { error, typeError, valueError } from './exception.ts';
import { ITERATORS, PyIterator } from './iterator.ts';
import { type DeepCopy, type Link, PyObject, type RichComparison, type Value } from './object.ts';
import { either } from './open.ts';
import { PySlice, pick } from './slice.ts';
import { type PyType, TYPES } from './type.ts';

/** An `open` sequence is a list or a tuple. Changing it makes it a list, and hashing it makes it a tuple. */
export type SequenceKind = 'list' | 'tuple' | 'open';

export const ITEM_BYTES = 8;

export function newList(items: Value[]): PySequence {
  return new PySequence('list', items);
}

export function newTuple(items: Value[]): PySequence {
  return new PySequence('tuple', items);
}

/** The items of a value that is, or may be, a tuple. */
export function tupleItems(value: Value): readonly Value[] | undefined {
  return value instanceof PySequence && value.kind !== 'list' ? value.read() : undefined;
}

/** A list, a tuple or an open sequence. They share a class so that an open one can settle and keep its identity. */
export class PySequence extends PyObject {
  link?: Link;
  /** The names of the items of a named tuple. */
  readonly fields?: readonly string[];
  #kind: SequenceKind;
  #items: Value[];

  /** The sequence keeps `items` itself, not a copy. */
  constructor(kind: SequenceKind, items: Value[]) {
    super();
    this.#kind = kind;
    this.#items = items;
  }

  get kind(): SequenceKind {
    return this.#kind;
  }

  get type(): PyType {
    return this.#kind === 'tuple' ? TYPES.tuple : TYPES.list;
  }

  get #noun(): string {
    return this.#kind === 'tuple' ? 'tuple' : 'list';
  }

  read(): readonly Value[] {
    this.link?.beforeRead();
    return this.#items;
  }

  write(): Value[] {
    this.link?.beforeWrite();
    if (this.#kind === 'open') this.#kind = 'list';
    return this.#items;
  }

  /** Makes `items` the contents, without telling the link or settling an open sequence as a list. */
  replace(items: Value[]): void {
    this.#items = items;
  }

  append(cx: Context, item: Value): void {
    cx.keep(item);
    cx.checkSize(this.write().push(item) * ITEM_BYTES);
  }

  extend(cx: Context, iterable: Value): void {
    if (!(iterable instanceof PySequence)) for (const item of iterate(cx, iterable)) this.append(cx, item);
    else this.splice(cx, this.read().length, 0, iterable.read().slice());
  }

  /** Like an array's, for any number of new items. */
  splice(cx: Context, start: number, count: number, inserted: readonly Value[]): void {
    const items = this.write();
    cx.checkSize((items.length - count + inserted.length) * ITEM_BYTES);
    cx.allocate((items.length - start + inserted.length) * ITEM_BYTES);
    const tail = items.splice(start).slice(count);
    for (const item of inserted) items.push(item);
    for (const item of tail) items.push(item);
  }

  insertAt(cx: Context, position: number, item: Value): void {
    cx.keep(item);
    this.#shifting(cx, position).splice(position, 0, item);
  }

  removeAt(cx: Context, position: number): Value | undefined {
    return this.#shifting(cx, position).splice(position, 1)[0];
  }

  /** Pays for moving the items from here on, which is far quicker than running a loop over them. */
  #shifting(cx: Context, position: number): Value[] {
    const items = this.write();
    cx.spend((items.length - position) >> 7);
    return items;
  }

  /** The position of the first item that equals `wanted`, or -1. */
  indexOf(cx: Context, wanted: Value, start = 0, stop = Number.POSITIVE_INFINITY): number {
    for (let index = start; index < stop; index++) {
      const item = this.read()[index];
      if (item === undefined) break;
      cx.spend(1);
      if (sameOrEqual(cx, item, wanted)) return index;
    }
    return -1;
  }

  override length(): number {
    return this.link?.peekLength?.() ?? this.read().length;
  }

  override contains(cx: Context, item: Value): boolean {
    return this.indexOf(cx, item) >= 0;
  }

  override iterate(): PyObject {
    let index = 0;
    return new PyIterator(this.#kind === 'tuple' ? ITERATORS.tuple : ITERATORS.list, () => this.read()[index++]);
  }

  override reversed(): PyObject {
    let index = this.length();
    const type = this.#kind === 'tuple' ? ITERATORS.reversed : ITERATORS.reversedList;
    return new PyIterator(type, () => this.read()[--index]);
  }

  #position(key: Value, use: string): number {
    const length = this.length();
    const position = positionOf(key, length);
    if (position === undefined) {
      throw typeError(`${this.#noun} indices must be integers or slices, not ${typeName(key)}`);
    }
    if (position >= 0 && position < length) return position;
    const nouns = this.#kind === 'open' ? ['list', 'tuple'] : [this.#kind];
    throw error('IndexError', either(nouns.map((noun) => `${noun} ${use} out of range`)));
  }

  override getItem(cx: Context, key: Value): Value | undefined {
    if (!(key instanceof PySlice)) {
      const position = this.#position(key, 'index');
      const peeked = this.link?.peekItem?.(position);
      return peeked ? peeked.value : this.read()[position];
    }
    const span = key.span(this.length());
    if (this.type === TYPES.tuple && span.step === 1 && span.count === this.length()) return this;
    cx.allocate(span.count * ITEM_BYTES);
    return new PySequence(this.#kind, pick(this.read(), span));
  }

  override setItem(cx: Context, key: Value, value: Value): boolean {
    if (this.#kind === 'tuple') return false;
    if (key instanceof PySlice) this.#setSlice(cx, key, value);
    else this.write()[this.#position(key, 'assignment index')] = value;
    return true;
  }

  #setSlice(cx: Context, slice: PySlice, value: Value): void {
    const isExtended = slice.span(this.length()).step !== 1;
    if (!isIterable(cx, value)) {
      const message = 'must assign iterable to extended slice';
      throw isExtended ? typeError(message) : typeError('can only assign an iterable').rewordedIn(12, message);
    }
    const inserted = collect(cx, value);
    const { start, step, count } = slice.span(this.length());
    if (!isExtended && inserted.length !== count) {
      this.splice(cx, start, count, inserted);
      return;
    }
    if (inserted.length !== count) {
      throw valueError(`attempt to assign sequence of size ${inserted.length} to extended slice of size ${count}`);
    }
    const items = this.write();
    for (const [index, item] of inserted.entries()) items[start + index * step] = item;
  }

  override deleteItem(cx: Context, key: Value): boolean {
    if (this.#kind === 'tuple') return false;
    if (key instanceof PySlice) {
      const { start, step, count } = key.span(this.length());
      const first = step > 0 || count === 0 ? Math.max(start, 0) : start + (count - 1) * step;
      const reach = count === 0 ? 0 : (count - 1) * Math.abs(step) + 1;
      const passed = this.read().slice(first, first + reach);
      const kept = passed.filter((_, offset) => offset % step !== 0);
      this.splice(cx, first, reach, kept);
    } else this.removeAt(cx, this.#position(key, 'assignment index'));
    return true;
  }

  /** The kind that both can have, if there is one. */
  #sharedKind(other: PySequence): SequenceKind | undefined {
    if (this.#kind === 'open') return other.#kind;
    return other.#kind === 'open' || other.#kind === this.#kind ? this.#kind : undefined;
  }

  #repeated(cx: Context, times: Value): Value[] | undefined {
    const count = repeatCount(times);
    if (count === undefined) return undefined;
    const items = this.read();
    cx.allocate(items.length * count * ITEM_BYTES);
    const repeated = new Array<Value>(items.length * count);
    for (let index = 0; index < repeated.length; index++) repeated[index] = items[index % items.length] as Value;
    return repeated;
  }

  override binary(cx: Context, operator: BinaryOperator, right: Value): Value | undefined {
    if (operator !== '+' || !(right instanceof PySequence)) return this.reflected(cx, operator, right);
    const kind = this.#sharedKind(right);
    if (!kind) return undefined;
    if (this.type === TYPES.tuple && right.length() === 0) return this;
    cx.allocate((this.length() + right.length()) * ITEM_BYTES);
    return new PySequence(kind, this.read().concat(right.read()));
  }

  override reflected(cx: Context, operator: BinaryOperator, left: Value): Value | undefined {
    const items = operator === '*' ? this.#repeated(cx, left) : undefined;
    if (this.type === TYPES.tuple && items?.length === this.length()) return this;
    return items && new PySequence(this.#kind, items);
  }

  override inPlace(cx: Context, operator: BinaryOperator, right: Value): Value | undefined {
    const kind = this.#kind;
    if (kind === 'tuple') return undefined;
    // These uses suit a tuple as well as a list, so they leave an open sequence open.
    const suitsTuple = kind === 'open' && (operator === '*' || tupleItems(right) !== undefined);
    if (suitsTuple && operator === '+' && right instanceof PySequence && right.#kind === 'tuple') {
      cx.allocate((this.length() + right.length()) * ITEM_BYTES);
      return new PySequence('open', this.read().concat(right.read()));
    }
    const repeated = operator === '*' ? this.#repeated(cx, right) : undefined;
    if (repeated) this.splice(cx, 0, this.length(), repeated);
    else if (operator === '+') this.extend(cx, right);
    else return undefined;
    if (suitsTuple) this.#kind = 'open';
    return this;
  }

  override compare(cx: Context, operator: RichComparison, other: Value): Value | undefined {
    if (!(other instanceof PySequence) || !this.#sharedKind(other)) return undefined;
    const isEquality = operator === '==' || operator === '!=';
    if (isEquality && this.length() !== other.length()) return operator === '!=';
    return cx.nested(' in comparison', () => {
      for (let index = 0; ; index++) {
        const mine = this.read()[index];
        const theirs = other.read()[index];
        if (mine === undefined || theirs === undefined) return compareNumbers(operator, this.length(), other.length());
        cx.spend(1);
        if (!sameOrEqual(cx, mine, theirs)) return isEquality ? operator === '!=' : compare(cx, operator, mine, theirs);
      }
    });
  }

  override hash(cx: Context): bigint {
    if (this.#kind === 'list') throw unhashable(this);
    const hash = hashTuple(cx, this.read().slice());
    this.#kind = 'tuple';
    return hash;
  }

  override repr(cx: Context): OpenText {
    return showOnce(cx, this, this.#kind === 'tuple' ? '(...)' : '[...]', () => {
      const items = reprAll(cx, this.read());
      if (this.#kind === 'open') return { kind: 'bracketed', items };
      if (this.#kind === 'list') return joinText(['[', joinText(items, ', '), ']']);
      return joinText(['(', joinText(items, ', '), items.length === 1 ? ',)' : ')']);
    });
  }

  override copy(cx: Context, deep?: DeepCopy): Value {
    const items = collect(cx, this);
    const copy = new PySequence(this.#kind, items);
    deep?.remember(this, copy);
    if (deep) copy.replace(items.map((item) => deep.of(item)));
    const isSameTuple = this.#kind === 'tuple' && copy.read().every((item, index) => Object.is(item, items[index]));
    return isSameTuple ? this : copy;
  }
}
