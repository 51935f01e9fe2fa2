import { Time, Timedelta } from './time.ts';

/** What an operator's method, such as `__eq__` or `__add__`, returns to leave the operation to the other operand. */
export const NotImplemented: unique symbol = Symbol('NotImplemented');

/**
 * Orders two values as Python does: numbers by size, strings by code point, arrays item by item, dates in time.
 * Gives -1, 0 or 1, and throws a `TypeError` for values that Python cannot order.
 *
 * @example
 * rows.sort(compare);
 * rows.sort((a, b) => compare([-a.mark, a.name], [-b.mark, b.name]));
 */
export function compare(a: unknown, b: unknown): number {
  if (typeof a === 'string' && typeof b === 'string') return compareStrings(a, b);
  if (isNumeric(a) && isNumeric(b)) return Number(a > b) - Number(a < b);
  if (Array.isArray(a) && Array.isArray(b)) return compareArrays(a, b);
  if ([Date, Time, Timedelta].some((type) => a instanceof type && b instanceof type))
    return compare(Number(a), Number(b));
  throw new TypeError(`'<' not supported between instances of '${pythonType(a)}' and '${pythonType(b)}'`);
}

function isNumeric(value: unknown): value is number | bigint | boolean {
  return typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean';
}

const SURROGATE = /[\ud800-\udfff]/;

function compareStrings(a: string, b: string): number {
  if (a === b) return 0;
  // `<` compares UTF-16 units, which is the order of code points unless one of them takes two units.
  if (SURROGATE.test(a + b)) return compareArrays(codePoints(a), codePoints(b));
  return a < b ? -1 : 1;
}

function codePoints(text: string): unknown[] {
  return Array.from(text, (character) => character.codePointAt(0));
}

function compareArrays(a: unknown[], b: unknown[]): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    // Equal items need no order, so `[null, 1]` comes before `[null, 2]`.
    const order = a[i] === b[i] ? 0 : compare(a[i], b[i]);
    if (order !== 0) return order;
  }
  return Math.sign(a.length - b.length);
}

function pythonType(value: unknown): string {
  if (value === null || value === undefined) return 'NoneType';
  if (typeof value === 'string') return 'str';
  if (typeof value === 'boolean') return 'bool';
  if (typeof value === 'bigint' || Number.isInteger(value)) return 'int';
  if (typeof value === 'number') return 'float';
  if (Array.isArray(value)) return Object.isFrozen(value) ? 'tuple' : 'list';
  if (value instanceof Set) return 'set';
  const name = value.constructor?.name ?? 'Object';
  return value instanceof Map || name === 'Object' ? 'dict' : name;
}
