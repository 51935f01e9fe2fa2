/** `list` and `tuple`. */

import type { Context } from '../context.ts';
import { plainRepr } from '../formatting/repr.ts';
import { inPlace } from '../operations/arithmetic.ts';
import { sameOrEqual } from '../operations/compare.ts';
import { asIndex, toFlag, toSize } from '../operations/convert.ts';
import { collect } from '../operations/iterate.ts';
import { rankBy, sortValues } from '../operations/sort.ts';
import { typeOf } from '../operations/type-of.ts';
import type { Methods, TypeDefinition } from '../values/definition.ts';
import { error, typeError, valueError } from '../values/exception.ts';
import type { Value } from '../values/object.ts';
import { either } from '../values/open.ts';
import { newList, newTuple, type PySequence } from '../values/sequence.ts';
import { expects, NONE, named, ONE } from '../values/signature.ts';
import { TYPES } from '../values/type.ts';
import { exactly, MUTABLE_PROTOCOL, SEQUENCE_PROTOCOL } from './protocol.ts';

/** Counts a negative position from the end, and keeps it within the items. */
export function clampPosition(position: number, length: number): number {
  return position < 0 ? Math.max(0, position + length) : Math.min(position, length);
}

export function searchBound(value: Value, length: number): number {
  const bound = asIndex(value);
  if (bound === undefined) throw typeError('slice indices must be integers or have an __index__ method');
  return clampPosition(Number(bound), length);
}

export function countEqual(cx: Context, iterable: Value, wanted: Value): bigint {
  return BigInt(collect(cx, iterable).filter((item) => sameOrEqual(cx, item, wanted)).length);
}

function index(cx: Context, self: PySequence, wanted: Value, start: Value = 0n, stop?: Value): bigint {
  const length = self.length();
  const at = self.indexOf(
    cx,
    wanted,
    searchBound(start, length),
    stop === undefined ? length : searchBound(stop, length),
  );
  if (at >= 0) return BigInt(at);
  const ofList = self.kind === 'tuple' ? [] : [`${plainRepr(cx, wanted)} is not in list`];
  throw error('ValueError', either(self.kind === 'list' ? ofList : [...ofList, 'tuple.index(x): x not in tuple']));
}

const SHARED_METHODS: Methods<PySequence> = {
  ...SEQUENCE_PROTOCOL,
  count: [ONE, countEqual],
  index: [expects(1, 3), index],
};

function pop(cx: Context, self: PySequence, given: Value = -1n): Value | undefined {
  const [position, length] = [toSize(given), self.length()];
  if (length === 0) throw error('IndexError', 'pop from empty list');
  if (position < -length || position >= length) throw error('IndexError', 'pop index out of range');
  return self.removeAt(cx, clampPosition(position, length));
}

function remove(cx: Context, self: PySequence, item: Value): undefined {
  const position = self.indexOf(cx, item);
  if (position < 0) throw valueError('list.remove(x): x not in list');
  self.removeAt(cx, position);
}

/** As in CPython, the list looks empty to the key function. */
function sort(cx: Context, self: PySequence, key: Value = null, reverse: Value = false): undefined {
  const isReversed = toFlag(cx, reverse);
  let items = collect(cx, self);
  self.write().length = 0;
  try {
    items = sortValues(cx, items, rankBy(cx, key), isReversed);
    if (self.length() > 0) throw valueError('list modified during sort');
  } finally {
    self.write();
    self.replace(items);
  }
}

export const LIST: TypeDefinition<PySequence> = {
  construct: [expects(0, 1), (cx, _type, iterable = '') => newList(collect(cx, iterable))],
  methods: {
    ...SHARED_METHODS,
    ...MUTABLE_PROTOCOL,
    __iadd__: [exactly(1), (cx, self, items) => inPlace(cx, '+', self, items)],
    append: [ONE, (cx, self, item) => void self.append(cx, item)],
    clear: [NONE, (_cx, self) => void self.write().splice(0)],
    copy: [NONE, (cx, self) => newList(collect(cx, self))],
    extend: [ONE, (cx, self, iterable) => void self.extend(cx, iterable)],
    insert: [
      expects(2),
      (cx, self, at, item) => void self.insertAt(cx, clampPosition(toSize(at), self.length()), item),
    ],
    pop: [expects(0, 1), pop],
    remove: [ONE, remove],
    reverse: [NONE, (cx, self) => void self.splice(cx, 0, self.length(), self.read().toReversed())],
    sort: [named('*, key=, reverse='), sort],
  },
};

export const TUPLE: TypeDefinition<PySequence> = {
  construct: [
    expects(0, 1),
    (cx, _type, items = '') => (typeOf(items) === TYPES.tuple ? items : newTuple(collect(cx, items))),
  ],
  methods: SHARED_METHODS,
};
