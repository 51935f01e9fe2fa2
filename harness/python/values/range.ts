import type { OpenText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { asIndex, intOf } from '../operations/convert.ts';
import { hashTuple } from '../operations/hash.ts';
import { typeName } from '../operations/type-of.ts';
import { error, typeError } from './exception.ts';
import { ITERATORS, PyIterator } from './iterator.ts';
import { PyObject, type RichComparison, type Value } from './object.ts';
import { countSteps, PySlice } from './slice.ts';
import { type PyType, TYPES } from './type.ts';

export class PyRange extends PyObject {
  readonly count: bigint;

  constructor(
    readonly start: bigint,
    readonly stop: bigint,
    readonly step: bigint,
  ) {
    super();
    this.count = countSteps(start, stop, step);
  }

  get type(): PyType {
    return TYPES.range;
  }

  #at(position: bigint): bigint {
    return this.start + position * this.step;
  }

  positionOf(n: bigint): bigint | undefined {
    const position = (n - this.start) / this.step;
    return position >= 0n && position < this.count && this.#at(position) === n ? position : undefined;
  }

  override length(): number {
    return Number(this.count);
  }

  override iterate(): PyObject {
    let next = this.start;
    let left = this.length();
    return new PyIterator(ITERATORS.range, () => {
      if (left-- <= 0) return undefined;
      const item = next;
      next += this.step;
      return item;
    });
  }

  override reversed(): PyObject {
    return new PyRange(this.#at(this.count - 1n), this.#at(-1n), -this.step).iterate();
  }

  override contains(_cx: Context, item: Value): boolean | undefined {
    const n = intOf(item);
    return n === undefined ? undefined : this.positionOf(n) !== undefined;
  }

  override getItem(_cx: Context, key: Value): Value {
    if (key instanceof PySlice) {
      const [start, stop, step] = key.indices(this.count);
      return new PyRange(this.#at(start), this.#at(stop), this.step * step);
    }
    const index = asIndex(key);
    if (index === undefined) throw typeError(`range indices must be integers or slices, not ${typeName(key)}`);
    if (index < -this.count || index >= this.count) throw error('IndexError', 'range object index out of range');
    return this.#at(index < 0n ? index + this.count : index);
  }

  /** What tells its items from those of any other range. */
  #essence(): Value[] {
    return [this.count, this.count > 0n ? this.start : null, this.count > 1n ? this.step : null];
  }

  override compare(_cx: Context, operator: RichComparison, other: Value): Value | undefined {
    if (operator !== '==' || !(other instanceof PyRange)) return undefined;
    const theirs = other.#essence();
    return this.#essence().every((part, index) => part === theirs[index]);
  }

  override hash(cx: Context): bigint {
    return hashTuple(cx, this.#essence());
  }

  override repr(): OpenText {
    return `range(${this.start}, ${this.stop}${this.step === 1n ? '' : `, ${this.step}`})`;
  }
}
