import type { Context } from '../context.ts';
import { sumOf } from '../numbers/summation.ts';
import { call, isCallable } from '../operations/call.ts';
import { compare, sameOrEqual } from '../operations/compare.ts';
import { isTrue, textOf, toFlag, toSize } from '../operations/convert.ts';
import { advance, collect, iterate, iteratorOf, nextItem } from '../operations/iterate.ts';
import { rankBy, sortValues } from '../operations/sort.ts';
import { lengthOf } from '../operations/subscript.ts';
import { typeName } from '../operations/type-of.ts';
import type { Method, Methods } from '../values/definition.ts';
import { typeError, valueError } from '../values/exception.ts';
import { ITERATORS, PyIterator } from '../values/iterator.ts';
import { type Keywords, NO_KEYWORDS, PyObject, type Value } from '../values/object.ts';
import { mapText, OpenStr } from '../values/open.ts';
import { PyRange } from '../values/range.ts';
import { newList } from '../values/sequence.ts';
import { expects, named, ONE } from '../values/signature.ts';

function someIs(cx: Context, iterable: Value, truth: boolean): boolean {
  for (const item of iterate(cx, iterable)) if (isTrue(cx, item) === truth) return true;
  return false;
}

function extreme(name: string, beats: '<' | '>'): Method<null> {
  const options = named('*, key=, default=');
  return (cx, _, args, keywords) => {
    expects(1, Number.POSITIVE_INFINITY)(name, args, NO_KEYWORDS);
    const [key = null, otherwise] = options(name, [], keywords);
    if (args.length > 1 && otherwise !== undefined) {
      throw typeError(`Cannot specify a default for ${name}() with multiple positional arguments`);
    }
    const rankOf = rankBy(cx, key);
    let best: { item: Value; rank: Value } | undefined;
    for (const item of args.length > 1 ? args : iterate(cx, args[0] ?? null)) {
      const rank = rankOf(item);
      if (!best || isTrue(cx, compare(cx, beats, rank, best.rank))) best = { item, rank };
    }
    if (!best && otherwise === undefined)
      throw valueError(`${name}() arg is an empty sequence`).rewordedIn(12, `${name}() iterable argument is empty`);
    return best ? best.item : otherwise;
  };
}

function iter(cx: Context, _: null, source: Value, sentinel?: Value): Value {
  if (sentinel === undefined) return iteratorOf(cx, source);
  if (!isCallable(source)) throw typeError('iter(v, w): v must be callable');
  return new PyIterator(ITERATORS.callable, () => {
    const item = call(cx, source, []);
    return sameOrEqual(cx, sentinel, item) ? undefined : item;
  });
}

function next(cx: Context, _: null, iterator: Value, otherwise?: Value): Value {
  if (!(iterator instanceof PyObject && iterator.isIterator)) {
    throw typeError(`'${typeName(iterator)}' object is not an iterator`);
  }
  const item = otherwise === undefined ? nextItem(cx, iterator) : advance(cx, iterator);
  return item === undefined ? (otherwise ?? null) : item;
}

function len(cx: Context, _: null, value: Value): Value {
  if (value instanceof OpenStr) return mapText(value, (spelling) => len(cx, _, spelling));
  if (!(value instanceof PyRange)) return BigInt(lengthOf(cx, value));
  toSize(value.count);
  return value.count;
}

function sorted(cx: Context, _: null, args: readonly Value[], keywords: Keywords): Value {
  const items = collect(cx, expects(1)('sorted', args, NO_KEYWORDS)[0] ?? null);
  const [key = null, reverse = false] = named('*, key=, reverse=')('sort', [], keywords);
  return newList(sortValues(cx, items, rankBy(cx, key), toFlag(cx, reverse)));
}

function sum(cx: Context, _: null, iterable: Value, start: Value = 0n): Value {
  const items = iterate(cx, iterable);
  if (textOf(start) !== undefined) throw typeError("sum() can't sum strings [use ''.join(seq) instead]");
  return sumOf(cx, items, start);
}

export const ON_ITERABLES: Methods<null> = {
  all: [ONE, (cx, _, iterable) => !someIs(cx, iterable, false)],
  any: [ONE, (cx, _, iterable) => someIs(cx, iterable, true)],
  iter: [expects(1, 2), iter],
  len: [ONE, len],
  max: extreme('max', '>'),
  min: extreme('min', '<'),
  next: [expects(1, 2), next],
  sorted,
  sum: [named('iterable, /, start='), sum],
};
