/** The built-in types that wrap an iterable. */

import type { Context } from '../context.ts';
import { call } from '../operations/call.ts';
import { isTrue, textOf, toInt } from '../operations/convert.ts';
import { advance, iteratorOf } from '../operations/iterate.ts';
import { typeName } from '../operations/type-of.ts';
import type { Methods, TypeDefinition } from '../values/definition.ts';
import { typeError, valueError } from '../values/exception.ts';
import { ITERATORS, PyIterator } from '../values/iterator.ts';
import { type Keywords, PyObject, type Value } from '../values/object.ts';
import { newTuple } from '../values/sequence.ts';
import { ANY, expects, named } from '../values/signature.ts';
import type { PyType } from '../values/type.ts';
import { ITERATOR_PROTOCOL } from './protocol.ts';

const WRAPPER_BYTES = 512;

/** An iterator with no end of its own: each `next` asks what it wraps again. */
class Wrapper extends PyIterator {
  constructor(
    cx: Context,
    type: PyType,
    override readonly next: () => Value | undefined,
  ) {
    super(type, next);
    cx.allocate(WRAPPER_BYTES);
  }
}

/** The next item of each iterator, as far as the first that has ended. */
function advanceAll(cx: Context, iterators: readonly PyObject[]): Value[] {
  const items: Value[] = [];
  for (const iterator of iterators) {
    const item = advance(cx, iterator);
    if (item === undefined) break;
    items.push(item);
  }
  return items;
}

function enumerate(cx: Context, type: PyType, args: readonly Value[], keywords: Keywords): Value {
  if (args.length === 0 && !keywords.has('iterable'))
    throw typeError("enumerate() missing required argument 'iterable'");
  const unknown = [...keywords.keys()].find((name) => name !== 'iterable' && name !== 'start');
  // Unlike other built-ins, it keeps these words in 3.13.
  if (unknown && args.length + keywords.size <= 2)
    throw typeError(`'${unknown}' is an invalid keyword argument for enumerate()`);
  const [iterable = null, start = 0n] = named('iterable, start=')('enumerate', args, keywords);
  let count = toInt(start);
  const iterator = iteratorOf(cx, iterable);
  return new Wrapper(cx, type, () => {
    const item = advance(cx, iterator);
    return item === undefined ? undefined : newTuple([count++, item]);
  });
}

function filter(cx: Context, type: PyType, test: Value, iterable: Value): Value {
  const iterator = iteratorOf(cx, iterable);
  return new Wrapper(cx, type, () => {
    for (;;) {
      const item = advance(cx, iterator);
      if (item === undefined || isTrue(cx, test === null ? item : call(cx, test, [item]))) return item;
    }
  });
}

function map(cx: Context, type: PyType, change: Value, ...iterables: Value[]): Value {
  if (iterables.length === 0) throw typeError('map() must have at least two arguments.');
  const iterators = iterables.map((iterable) => iteratorOf(cx, iterable));
  return new Wrapper(cx, type, () => {
    const items = advanceAll(cx, iterators);
    return items.length === iterators.length ? call(cx, change, items) : undefined;
  });
}

function reversed(cx: Context, type: PyType, sequence: Value): Value {
  const text = textOf(sequence);
  if (text !== undefined) {
    const points = cx.codePoints.of(text);
    let position = points.length;
    return new Wrapper(cx, type, () => points[--position]);
  }
  const iterator = sequence instanceof PyObject ? sequence.reversed?.(cx) : undefined;
  if (!iterator) throw typeError(`'${typeName(sequence)}' object is not reversible`);
  return iterator;
}

function zip(cx: Context, type: PyType, args: readonly Value[], keywords: Keywords): Value {
  const isStrict = isTrue(cx, named('*, strict=')('zip', [], keywords)[0] ?? false);
  const iterators = args.map((iterable) => iteratorOf(cx, iterable));
  return new Wrapper(cx, type, () => {
    const items = advanceAll(cx, iterators);
    if (items.length > 0 && items.length === iterators.length) return newTuple(items);
    if (isStrict) checkAllEnded(cx, iterators, items.length);
    return undefined;
  });
}

function checkAllEnded(cx: Context, iterators: readonly PyObject[], ended: number): void {
  const odd = ended || iterators.findIndex((iterator, index) => index > 0 && advance(cx, iterator) !== undefined);
  if (odd < 0) return;
  const others = odd === 1 ? 'argument 1' : `arguments 1-${odd}`;
  throw valueError(`zip() argument ${odd + 1} is ${ended > 0 ? 'shorter' : 'longer'} than ${others}`);
}

const CONSTRUCTORS: Methods<PyType> = {
  enumerate,
  filter: [expects(2), filter],
  map: [ANY, map],
  reversed: [expects(1), reversed],
  zip,
};

export const ITERATOR_DEFINITIONS = Object.values(ITERATORS).map((type): [PyType, TypeDefinition] => [
  type,
  { construct: CONSTRUCTORS[type.name], methods: ITERATOR_PROTOCOL },
]);
