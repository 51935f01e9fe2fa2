import type { OpenText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { reprAll } from '../formatting/repr.ts';
import { compareNumbers } from '../operations/compare.ts';
import { hashFrozenSet, unhashable } from '../operations/hash.ts';
import { iterate } from '../operations/iterate.ts';
import type { BinaryOperator } from '../syntax/ast.ts';
import { joinText } from '../text/spellings.ts';
import { EMPTY_TABLE_BYTES, PyDict } from './dict.ts';
import { error } from './exception.ts';
import { ITERATORS, PyIterator } from './iterator.ts';
import { type DeepCopy, type Link, PyObject, type RichComparison, type Value } from './object.ts';
import { type Member, memberOf, type ReadonlySetTable, SetTable } from './set-table.ts';
import { type PyType, TYPES } from './type.ts';

export function newSet(cx: Context, values: Iterable<Value> = [], type = TYPES.set): PySet {
  cx.allocate(EMPTY_TABLE_BYTES);
  const set = new PySet(type);
  for (const value of values) set.add(cx, value);
  return set;
}

/** `set(iterable)` or `frozenset(iterable)`. */
export function setFrom(cx: Context, iterable: Value, type = TYPES.set): PySet {
  const set = newSet(cx, [], type);
  set.update(cx, iterable);
  return set;
}

/** A set is looked up in another as the frozenset of its members. */
export function searchFor(cx: Context, value: Value): Member {
  return value instanceof PySet ? { value, hash: hashFrozenSet(value.read().members()) } : memberOf(cx, value);
}

function* membersIn(cx: Context, iterable: Value): Iterable<Member> {
  for (const value of iterate(cx, iterable)) yield memberOf(cx, value);
}

/** A set or a frozenset. Each operation visits its operands as CPython's does, since that decides the result's order. */
export class PySet extends PyObject {
  link?: Link;
  readonly #table = new SetTable();

  constructor(readonly type: PyType = TYPES.set) {
    super();
  }

  read(): ReadonlySetTable {
    this.link?.beforeRead();
    return this.#table;
  }

  write(): SetTable {
    this.link?.beforeWrite();
    return this.#table;
  }

  /** Sets the contents without telling the link. Members that stay keep their places. */
  replace(cx: Context, values: readonly Value[]): void {
    const members = values.map((value) => memberOf(cx, value));
    const wanted = new SetTable();
    for (const member of members) wanted.add(cx, member);
    for (const member of this.#table.members()) if (!wanted.has(cx, member)) this.#table.delete(cx, member);
    for (const member of members) this.#table.add(cx, member);
  }

  /** The members as they are now. */
  values(): Value[] {
    return this.read()
      .members()
      .map((member) => member.value);
  }

  add(cx: Context, value: Value): void {
    const member = memberOf(cx, value);
    this.write().add(cx, member);
  }

  update(cx: Context, other: Value): this {
    if (other instanceof PySet) {
      const theirs = other.read();
      this.write().merge(cx, theirs);
      return this;
    }
    if (other instanceof PyDict && other.type === TYPES.dict) this.write().reserve(other.length());
    for (const member of membersIn(cx, other)) this.write().add(cx, member);
    return this;
  }

  clone(cx: Context): PySet {
    return setFrom(cx, this, this.type);
  }

  intersection(cx: Context, other: Value): PySet {
    if (other === this) return this.clone(cx);
    if (other instanceof PySet && other.length() > this.length()) return other.#filter(cx, this, true, this.type);
    return this.#filter(cx, other, true, this.type);
  }

  /** The items of `candidates` that this set has, or that it lacks. */
  #filter(cx: Context, candidates: Value, isKept: boolean, type: PyType): PySet {
    const result = newSet(cx, [], type);
    for (const member of membersIn(cx, candidates)) {
      if (this.read().has(cx, member) === isKept) result.#table.add(cx, member);
    }
    return result;
  }

  difference(cx: Context, other: Value): PySet {
    const isTable = other instanceof PySet || (other instanceof PyDict && other.type === TYPES.dict);
    if (!isTable || this.length() >> 2 > other.length()) return this.clone(cx).removeAll(cx, other);
    return (other instanceof PySet ? other : setFrom(cx, other)).#filter(cx, this, false, this.type);
  }

  symmetricDifference(cx: Context, other: Value): PySet {
    return setFrom(cx, other, this.type).toggleAll(cx, this);
  }

  /** Takes over the members of a set that is not used again. */
  become(other: PySet): this {
    this.write().become(other.#table);
    return this;
  }

  removeAll(cx: Context, other: Value): this {
    if (other === this) this.write().clear();
    for (const member of membersIn(cx, other)) this.write().delete(cx, member);
    this.write().tidy();
    return this;
  }

  toggleAll(cx: Context, other: Value): this {
    if (other === this) this.write().clear();
    const isTable = other instanceof PySet || (other instanceof PyDict && other.type === TYPES.dict);
    for (const member of membersIn(cx, isTable ? other : setFrom(cx, other))) {
      if (!this.write().delete(cx, member)) this.write().add(cx, member);
    }
    return this;
  }

  isSubsetOf(cx: Context, other: PySet): boolean {
    if (this.length() > other.length()) return false;
    cx.spend(this.length());
    const members = this.read().members();
    return members.every((member) => other.read().has(cx, member));
  }

  override length(): number {
    return this.link?.peekLength?.() ?? this.read().size;
  }

  override contains(cx: Context, value: Value): boolean {
    const member = searchFor(cx, value);
    const peeked = this.link?.peekItem?.(value);
    return peeked ? peeked.value !== undefined : this.read().has(cx, member);
  }

  override iterate(): PyObject {
    const { size } = this.read();
    let position = 0;
    return new PyIterator(ITERATORS.set, () => {
      const table = this.read();
      if (table.size !== size) throw error('RuntimeError', 'Set changed size during iteration');
      while (position < table.capacity) {
        const member = table.at(position++);
        if (member) return member.value;
      }
      return undefined;
    });
  }

  override binary(cx: Context, operator: BinaryOperator, right: Value): Value | undefined {
    if (!(right instanceof PySet)) return undefined;
    if (operator === '|') return right === this ? this.clone(cx) : this.clone(cx).update(cx, right);
    if (operator === '&') return this.intersection(cx, right);
    if (operator === '-') return this.difference(cx, right);
    return operator === '^' ? this.symmetricDifference(cx, right) : undefined;
  }

  override inPlace(cx: Context, operator: BinaryOperator, right: Value): Value | undefined {
    if (this.type !== TYPES.set || !(right instanceof PySet)) return undefined;
    if (operator === '|') return this.update(cx, right);
    if (operator === '&') return this.become(this.intersection(cx, right));
    if (operator === '-') return this.removeAll(cx, right);
    return operator === '^' ? this.toggleAll(cx, right) : undefined;
  }

  override compare(cx: Context, operator: RichComparison, other: Value): Value | undefined {
    if (operator === '!=' || !(other instanceof PySet)) return undefined;
    if (!compareNumbers(operator, this.length(), other.length())) return false;
    return operator.startsWith('>') ? other.isSubsetOf(cx, this) : this.isSubsetOf(cx, other);
  }

  override hash(cx: Context): bigint {
    if (this.type === TYPES.set) throw unhashable(this);
    cx.spend(this.length());
    return hashFrozenSet(this.read().members());
  }

  override repr(cx: Context): OpenText {
    const items = reprAll(cx, this.values());
    if (items.length === 0) return `${this.type.name}()`;
    const braces = joinText(['{', items.length === 1 ? joinText(items) : { kind: 'any-order', items }, '}']);
    return this.type === TYPES.set ? braces : joinText(['frozenset(', braces, ')']);
  }

  override copy(cx: Context, deep?: DeepCopy): PySet {
    if (!deep) return this.type === TYPES.set ? this.clone(cx) : this;
    const copies = this.values().map((value) => deep.of(value));
    return newSet(cx, copies, this.type);
  }
}
