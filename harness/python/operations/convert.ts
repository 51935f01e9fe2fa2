/** Reads a value as the JavaScript one that a built-in needs. An open value gives the reading that fits. */
import type { Context } from '../context.ts';
import { fitsWord } from '../numbers/integers.ts';
import { error, typeError, valueError } from '../values/exception.ts';
import { PyObject, type Value } from '../values/object.ts';
import { OpenKey, OpenStr, OpenValue, plainValue } from '../values/open.ts';
import { typeName } from './type-of.ts';

export function intOf(value: Value | undefined): bigint | undefined {
  if (typeof value === 'bigint') return value;
  if (typeof value === 'boolean') return value ? 1n : 0n;
  return value instanceof OpenValue ? value.readings.find((reading) => typeof reading === 'bigint') : undefined;
}

/** As `intOf`, and also for an object with `__index__`. */
export function asIndex(value: Value): bigint | undefined {
  return intOf(value) ?? (value instanceof PyObject ? value.toIndex?.() : undefined);
}

export function numberOf(value: Value | undefined): bigint | number | undefined {
  if (typeof value === 'number') return value;
  if (!(value instanceof OpenValue)) return intOf(value);
  return value.readings.find((reading) => typeof reading === 'bigint' || typeof reading === 'number');
}

export function textOf(value: Value | undefined): string | undefined {
  if (typeof value === 'string') return value;
  if (value instanceof OpenStr) return value.plain;
  return value instanceof OpenKey ? value.text : undefined;
}

export function toInt(value: Value): bigint {
  const n = asIndex(value);
  if (n === undefined) throw typeError(`'${typeName(value)}' object cannot be interpreted as an integer`);
  return n;
}

/** A count, width or position. */
export function toSize(value: Value): number {
  const n = toInt(value);
  if (!fitsWord(n)) throw error('OverflowError', 'Python int too large to convert to C ssize_t');
  return Number(n);
}

/** An argument that CPython reads as a C `int`. */
export function toSmallInt(value: Value): number {
  const n = toInt(value);
  if (BigInt.asIntN(32, n) !== n) throw error('OverflowError', 'Python int too large to convert to C int');
  return Number(n);
}

/** An option such as `reverse`, which before 3.12 must be a bool or a small int. */
export function toFlag(cx: Context, value: Value): boolean {
  const n = intOf(value);
  if ((n === undefined || BigInt.asIntN(32, n) !== n) && cx.since(12)) return isTrue(cx, value);
  return toSmallInt(value) !== 0;
}

/** `role` says what was wanted in the message: `replace() argument 1`. */
export function toText(value: Value, role: string): string {
  const text = textOf(value);
  if (text === undefined) throw typeError(`${role} must be str, not ${value === null ? 'None' : typeName(value)}`);
  return text;
}

export function intToFloat(n: bigint | number): number {
  const x = Number(n);
  if (typeof n === 'bigint' && !Number.isFinite(x)) throw error('OverflowError', 'int too large to convert to float');
  return x;
}

export function toFloat(cx: Context, value: Value): number {
  const x = numberOf(value) ?? (value instanceof PyObject ? (value.toFloat?.(cx) ?? value.toIndex?.()) : undefined);
  if (x === undefined) throw typeError(`must be real number, not ${typeName(value)}`);
  return intToFloat(x);
}

/** Drops the fraction. */
export function floatToInt(x: number): bigint {
  if (Number.isNaN(x)) throw valueError('cannot convert float NaN to integer');
  if (!Number.isFinite(x)) throw error('OverflowError', 'cannot convert float infinity to integer');
  return BigInt(Math.trunc(x));
}

const TOO_WIDE = "cannot fit 'int' into an index-sized integer";

/** An index counted from the start, which may be out of range; undefined when the key is not an int. */
export function positionOf(key: Value, length: number): number | undefined {
  const index = asIndex(key);
  if (index === undefined) return undefined;
  if (!fitsWord(index)) throw error('IndexError', TOO_WIDE);
  return index < 0n ? Number(index) + length : Number(index);
}

/** The right side of `sequence * n`; undefined when it is not an int. */
export function repeatCount(value: Value): number | undefined {
  const n = asIndex(value);
  if (n === undefined) return undefined;
  if (!fitsWord(n)) throw error('OverflowError', TOO_WIDE);
  return Math.max(0, Number(n));
}

export function isTrue(cx: Context, value: Value): boolean {
  if (typeof value === 'number') return value !== 0;
  if (!(value instanceof PyObject)) return Boolean(value);
  if (value instanceof OpenValue || value instanceof OpenStr) return isTrue(cx, plainValue(value));
  return value.truth?.(cx) ?? value.length?.(cx) !== 0;
}
