/** What dates, times and durations have in common, and the open value that is any of several of them. */
import type { Context } from '../../context.ts';
import { binary } from '../../operations/arithmetic.ts';
import { compare, compareNumbers } from '../../operations/compare.ts';
import { hash } from '../../operations/hash.ts';
import type { BinaryOperator } from '../../syntax/ast.ts';
import { lookUp } from '../../values/definition.ts';
import { error } from '../../values/exception.ts';
import { PyObject, type RichComparison, type Value } from '../../values/object.ts';
import { either, OpenValue, readingsOf, tryEach } from '../../values/open.ts';

export const SECOND = 1_000_000n;
export const DAY = 86_400n * SECOND;

export function padded(n: number, width = 2): string {
  return String(n).padStart(width, '0');
}

/** An immutable value that is compared and hashed as a count of microseconds. */
export abstract class Temporal extends PyObject {
  abstract readonly inMicroseconds: bigint;

  override compare(_cx: Context, operator: RichComparison, other: Value): Value | undefined {
    if (!(other instanceof Temporal) || other.type !== this.type) return undefined;
    return compareNumbers(operator, this.inMicroseconds, other.inMicroseconds);
  }

  /** A date hashes as its midnight does, so that an open one is found as either. */
  override hash(cx: Context): bigint {
    return hash(cx, this.inMicroseconds / SECOND + this.inMicroseconds);
  }

  override setAttribute(cx: Context, name: string): boolean {
    const owner = this.type.search(cx, ({ properties }, type) => lookUp(properties, name) && type);
    if (owner) throw error('AttributeError', this.readOnlyMessage(name, owner.fullName));
    return false;
  }

  protected readOnlyMessage(name: string, owner: string): string {
    return `attribute '${name}' of '${owner}' objects is not writable`;
  }

  override orAnyOf(others: readonly Value[]): Value {
    const distinct: [Temporal, ...Temporal[]] = [this];
    for (const other of others.flatMap(readingsOf)) {
      if (!(other instanceof Temporal)) continue;
      const isKnown = distinct.some((one) => one.type === other.type && one.inMicroseconds === other.inMicroseconds);
      if (!isKnown) distinct.push(other);
    }
    return distinct.length > 1 ? new OpenTemporal(distinct) : this;
  }
}

/** A solution's `Date` at midnight, which is a `date` or a `datetime`, or what is computed from one. */
export class OpenTemporal extends OpenValue {
  override binary(cx: Context, operator: BinaryOperator, right: Value): Value {
    return either(tryEach(this.readings, (reading) => binary(cx, operator, reading, right)));
  }

  override reflected(cx: Context, operator: BinaryOperator, left: Value): Value {
    return either(tryEach(this.readings, (reading) => binary(cx, operator, left, reading)));
  }

  /** It equals whatever any reading equals. In an order the last reading decides, since it has the time of day. */
  override compare(cx: Context, operator: RichComparison, other: Value): Value | undefined {
    if (operator === '!=') return undefined;
    const answers = tryEach(this.readings, (reading) => compare(cx, operator, reading, other));
    return operator === '==' ? answers.includes(true) : answers.at(-1);
  }

  override orAnyOf(others: readonly Value[]): Value {
    return either([...this.readings, ...others]);
  }
}
