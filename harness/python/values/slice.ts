import type { OpenText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { repr } from '../formatting/repr.ts';
import { compare } from '../operations/compare.ts';
import { asIndex } from '../operations/convert.ts';
import { mixHashes, unhashable } from '../operations/hash.ts';
import { joinText } from '../text/spellings.ts';
import { typeError, valueError } from './exception.ts';
import { type DeepCopy, PyObject, type RichComparison, type Value } from './object.ts';
import { newTuple, type PySequence } from './sequence.ts';
import { type PyType, TYPES } from './type.ts';

/** The positions that a slice picks: `count` of them, from `start`, each `step` after the last. */
export interface Span {
  start: number;
  step: number;
  count: number;
}

export function sliceBound(value: Value): bigint | undefined {
  const bound = asIndex(value);
  if (bound === undefined && value !== null) {
    throw typeError('slice indices must be integers or None or have an __index__ method');
  }
  return bound;
}

/** How many of `start`, `start + step`, ... come before `stop`. */
export function countSteps(start: bigint, stop: bigint, step: bigint): bigint {
  if (step < 0n) return countSteps(stop, start, -step);
  return start < stop ? (stop - start - 1n) / step + 1n : 0n;
}

export function pick<T>(items: ArrayLike<T>, { start, step, count }: Span): T[] {
  return Array.from({ length: count }, (_, index) => items[start + index * step] as T);
}

export class PySlice extends PyObject {
  constructor(
    readonly start: Value,
    readonly stop: Value,
    readonly step: Value,
  ) {
    super();
  }

  get type(): PyType {
    return TYPES.slice;
  }

  indices(length: bigint): [start: bigint, stop: bigint, step: bigint] {
    const step = sliceBound(this.step) ?? 1n;
    if (step === 0n) throw valueError('slice step cannot be zero');
    const [lowest, highest] = step > 0n ? [0n, length] : [-1n, length - 1n];
    const clamp = (value: Value, otherwise: bigint) => {
      const bound = sliceBound(value);
      if (bound === undefined) return otherwise;
      if (bound < 0n) return bound + length < lowest ? lowest : bound + length;
      return bound > highest ? highest : bound;
    };
    return [clamp(this.start, step > 0n ? lowest : highest), clamp(this.stop, step > 0n ? highest : lowest), step];
  }

  span(length: number): Span {
    const [start, stop, step] = this.indices(BigInt(length));
    // Any step past the length picks the same single item, and a huge one is not a finite number.
    const finiteStep = Math.max(-length - 2, Math.min(length + 2, Number(step)));
    return { start: Number(start), step: finiteStep, count: Number(countSteps(start, stop, step)) };
  }

  #parts(): PySequence {
    return newTuple([this.start, this.stop, this.step]);
  }

  override compare(cx: Context, operator: RichComparison, other: Value): Value | undefined {
    return other instanceof PySlice ? compare(cx, operator, this.#parts(), other.#parts()) : undefined;
  }

  override copy(_cx: Context, deep?: DeepCopy): Value {
    return deep ? new PySlice(deep.of(this.start), deep.of(this.stop), deep.of(this.step)) : this;
  }

  override hash(cx: Context): bigint {
    if (!cx.since(12)) throw unhashable(this);
    return BigInt.asIntN(64, mixHashes(cx, this.#parts().read()));
  }

  override repr(cx: Context): OpenText {
    return joinText(['slice', repr(cx, this.#parts())]);
  }
}
