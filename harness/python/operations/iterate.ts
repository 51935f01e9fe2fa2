import type { Context } from '../context.ts';
import { error, isRaised, typeError } from '../values/exception.ts';
import { ITERATORS, PyIterator } from '../values/iterator.ts';
import { PyObject, type Value } from '../values/object.ts';
import { PyRange } from '../values/range.ts';
import { ITEM_BYTES, newList, PySequence } from '../values/sequence.ts';
import { textOf } from './convert.ts';
import { typeName } from './type-of.ts';

export function findIterator(cx: Context, value: Value): PyObject | undefined {
  const text = textOf(value);
  if (text !== undefined) {
    cx.spend(text.length / 64);
    const points = text[Symbol.iterator]();
    return new PyIterator(/^\p{ASCII}*$/u.test(text) ? ITERATORS.asciiStr : ITERATORS.str, () => points.next().value);
  }
  if (!(value instanceof PyObject)) return undefined;
  return value.iterate?.(cx) ?? (value.isIterator ? value : undefined);
}

export function isIterable(cx: Context, value: Value): boolean {
  return findIterator(cx, value) !== undefined;
}

/** Python's `iter(value)`. */
export function iteratorOf(cx: Context, value: Value): PyObject {
  const iterator = findIterator(cx, value);
  if (!iterator) throw typeError(`'${typeName(value)}' object is not iterable`);
  return iterator;
}

/** What `iter` makes of an object that has only `__getitem__`: its items from 0 up to an `IndexError`. */
export function iterateByIndex(itemAt: (index: bigint) => Value | undefined): PyObject {
  let index = 0n;
  return new PyIterator(ITERATORS.indexed, () => {
    try {
      return itemAt(index++);
    } catch (thrown) {
      if (isRaised(thrown, 'IndexError')) return undefined;
      throw thrown;
    }
  });
}

/** The next item of an iterator, or `undefined` at its end. */
export function advance(cx: Context, iterator: PyObject): Value | undefined {
  cx.spend(1);
  try {
    return iterator.next?.(cx);
  } catch (thrown) {
    if (isRaised(thrown, 'StopIteration')) return undefined;
    throw thrown;
  }
}

/** Python's `next(iterator)`. */
export function nextItem(cx: Context, iterator: PyObject): Value {
  const item = iterator.next?.(cx);
  if (item === undefined) throw error('StopIteration');
  return item;
}

/** For `for...of`. Leaving the loop early leaves a Python iterator where it was. */
export function iterate(cx: Context, value: Value): Iterable<Value> {
  const iterator = iteratorOf(cx, value);
  const next = (): IteratorResult<Value> => {
    const item = advance(cx, iterator);
    return item === undefined ? { done: true, value: undefined } : { done: false, value: item };
  };
  return { [Symbol.iterator]: () => ({ next }) };
}

/** All the items, in a new array. */
export function collect(cx: Context, value: Value): Value[] {
  if (value instanceof PySequence) {
    cx.allocate(value.length() * ITEM_BYTES);
    return value.read().slice();
  }
  // Each of its ints is a new object.
  if (value instanceof PyRange) cx.checkSize(value.length() * 4 * ITEM_BYTES);
  const items: Value[] = [];
  newList(items).extend(cx, value);
  return items;
}
