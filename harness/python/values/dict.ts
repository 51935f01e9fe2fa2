import type { OpenText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { reprAll, showOnce } from '../formatting/repr.ts';
import { call } from '../operations/call.ts';
import { sameOrEqual } from '../operations/compare.ts';
import { unhashable } from '../operations/hash.ts';
import { collect, isIterable, iterate } from '../operations/iterate.ts';
import { getItem } from '../operations/subscript.ts';
import type { BinaryOperator } from '../syntax/ast.ts';
import { Unsupported } from '../syntax/errors.ts';
import { joinText } from '../text/spellings.ts';
import { DictTable, type Entry, type ReadonlyDictTable } from './dict-table.ts';
import { error, typeError, valueError } from './exception.ts';
import { ITERATORS, PyIterator } from './iterator.ts';
import { type DeepCopy, type Link, PyObject, type RichComparison, type Value } from './object.ts';
import { type PyType, TYPES } from './type.ts';

export const EMPTY_TABLE_BYTES = 320;

export function newDict(cx: Context, pairs: Iterable<readonly [Value, Value]> = []): PyDict {
  cx.allocate(EMPTY_TABLE_BYTES);
  const dict = new PyDict();
  for (const [key, value] of pairs) dict.set(cx, key, value);
  return dict;
}

export class PyDict extends PyObject {
  link?: Link;
  readonly #table = new DictTable();

  get type(): PyType {
    return TYPES.dict;
  }

  read(): ReadonlyDictTable {
    this.link?.beforeRead();
    return this.#table;
  }

  write(): DictTable {
    this.link?.beforeWrite();
    return this.#table;
  }

  /** Sets the contents without telling the link. Equal keys merge, so the dict may end up shorter than `pairs`. */
  replace(cx: Context, pairs: readonly (readonly [Value, Value])[]): void {
    this.#table.replace(cx, pairs);
  }

  get(cx: Context, key: Value): Value | undefined {
    const peeked = this.link?.peekItem?.(key);
    return peeked ? peeked.value : this.read().find(cx, key)?.value;
  }

  set(cx: Context, key: Value, value: Value): void {
    this.write().set(cx, key, value);
  }

  /** The keys and values as they are now. */
  pairs(): [Value, Value][] {
    return this.read()
      .entries()
      .map(({ key, value }) => [key, value]);
  }

  /** Adds the items of a mapping, or the pairs of an iterable. */
  update(cx: Context, source: Value): void {
    if (source instanceof PyDict) {
      cx.spend(source.length());
      for (const [key, value] of source.pairs()) this.set(cx, key, value);
      return;
    }
    const keys = source instanceof PyObject ? source.getAttribute?.(cx, 'keys') : undefined;
    if (keys !== undefined) {
      for (const key of iterate(cx, call(cx, keys, []))) this.set(cx, key, getItem(cx, source, key));
      return;
    }
    let index = 0;
    for (const item of iterate(cx, source)) {
      const element = `dictionary update sequence element #${index++}`;
      if (!isIterable(cx, item)) throw typeError(`cannot convert ${element} to a sequence`);
      const pair = collect(cx, item);
      const [key = null, value = null] = pair;
      if (pair.length !== 2) throw valueError(`${element} has length ${pair.length}; 2 is required`);
      this.set(cx, key, value);
    }
  }

  /** An empty dict of the same class. */
  protected blank(): PyDict {
    return new PyDict();
  }

  /** The value of `dict[key]` for a key that it lacks. */
  protected missing(_cx: Context, key: Value): Value {
    throw error('KeyError', key);
  }

  iterateEntries(type: PyType, direction: 1 | -1, itemOf: (entry: Entry) => Value): PyIterator {
    const { size, changes, start, end } = this.read();
    let position = direction > 0 ? start : end - 1;
    return new PyIterator(type, () => {
      const table = this.read();
      if (table.size !== size) throw error('RuntimeError', 'dictionary changed size during iteration');
      // What CPython does next depends on when its table last grew.
      if (table.changes !== changes) throw new Unsupported('replacing keys of a dict during a loop over it');
      while (position >= 0 && position < table.end) {
        const entry = table.at(position);
        position += direction;
        if (entry) return itemOf(entry);
      }
      return undefined;
    });
  }

  override iterate(): PyObject {
    return this.iterateEntries(ITERATORS.keys, 1, (entry) => entry.key);
  }

  override reversed(): PyObject {
    return this.iterateEntries(ITERATORS.reversedKeys, -1, (entry) => entry.key);
  }

  override length(): number {
    return this.link?.peekLength?.() ?? this.read().size;
  }

  override contains(cx: Context, key: Value): boolean {
    return this.get(cx, key) !== undefined;
  }

  override getItem(cx: Context, key: Value): Value {
    const value = this.get(cx, key);
    return value === undefined ? this.missing(cx, key) : value;
  }

  override setItem(cx: Context, key: Value, value: Value): boolean {
    this.set(cx, key, value);
    return true;
  }

  override deleteItem(cx: Context, key: Value): boolean {
    if (!this.write().delete(cx, key)) throw error('KeyError', key);
    return true;
  }

  override binary(cx: Context, operator: BinaryOperator, right: Value): Value | undefined {
    if (operator !== '|' || !(right instanceof PyDict)) return undefined;
    const union = this.blankUnion() ?? right.blankUnion() ?? new PyDict();
    union.update(cx, this);
    union.update(cx, right);
    return union;
  }

  /** The start of the result of `|`, if that keeps this class. */
  protected blankUnion(): PyDict | undefined {
    return undefined;
  }

  override inPlace(cx: Context, operator: BinaryOperator, right: Value): Value | undefined {
    if (operator !== '|') return undefined;
    this.update(cx, right);
    return this;
  }

  override compare(cx: Context, operator: RichComparison, other: Value): Value | undefined {
    if (operator !== '==' || !(other instanceof PyDict)) return undefined;
    if (this.length() !== other.length()) return false;
    cx.spend(this.length());
    return cx.nested(' in comparison', () =>
      this.pairs().every(([key, mine]) => {
        const theirs = other.get(cx, key);
        return theirs !== undefined && sameOrEqual(cx, mine, theirs);
      }),
    );
  }

  override hash(_cx: Context): bigint {
    throw unhashable(this);
  }

  override repr(cx: Context): OpenText {
    return showOnce(cx, this, '{...}', () => {
      const items = this.pairs().map((pair) => joinText(reprAll(cx, pair), ': '));
      return joinText(['{', joinText(items, ', '), '}']);
    });
  }

  override copy(cx: Context, deep?: DeepCopy): PyDict {
    cx.allocate(EMPTY_TABLE_BYTES);
    const copy = this.blank();
    deep?.remember(this, copy);
    for (const [key, value] of this.pairs()) copy.set(cx, deep ? deep.of(key) : key, deep ? deep.of(value) : value);
    return copy;
  }
}
