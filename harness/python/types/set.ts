/** `set` and `frozenset`. */

import type { Context } from '../context.ts';
import { iterate } from '../operations/iterate.ts';
import { typeOf } from '../operations/type-of.ts';
import type { Methods, TypeDefinition } from '../values/definition.ts';
import { error } from '../values/exception.ts';
import type { Value } from '../values/object.ts';
import { PySet, searchFor, setFrom } from '../values/set.ts';
import { memberOf } from '../values/set-table.ts';
import { ANY, expects, NONE, ONE } from '../values/signature.ts';
import { TYPES } from '../values/type.ts';
import { COLLECTION_PROTOCOL } from './protocol.ts';

const asSet = (cx: Context, value: Value) => (value instanceof PySet ? value : setFrom(cx, value));

/** Whether `self` has some item of `other`, or lacks one. It stops at the first. */
function someItem(cx: Context, self: PySet, other: Value, isMember: boolean): boolean {
  for (const item of iterate(cx, other)) {
    const member = memberOf(cx, item);
    if (self.read().has(cx, member) === isMember) return true;
  }
  return false;
}

function intersection(cx: Context, self: PySet, ...others: Value[]): PySet {
  return others.length === 0 ? self.clone(cx) : others.reduce<PySet>((set, other) => set.intersection(cx, other), self);
}

function difference(cx: Context, self: PySet, first?: Value, ...others: Value[]): PySet {
  if (first === undefined) return self.clone(cx);
  return others.reduce<PySet>((set, other) => set.removeAll(cx, other), self.difference(cx, first));
}

function union(cx: Context, self: PySet, ...others: Value[]): PySet {
  return others.reduce<PySet>((set, other) => (other === self ? set : set.update(cx, other)), self.clone(cx));
}

const SHARED_METHODS: Methods<PySet> = {
  ...COLLECTION_PROTOCOL,
  copy: [NONE, (cx, self) => self.copy(cx)],
  difference: [ANY, difference],
  intersection: [ANY, intersection],
  isdisjoint: [ONE, (cx, self, other) => !someItem(cx, self, other, true)],
  issubset: [ONE, (cx, self, other) => self.isSubsetOf(cx, asSet(cx, other))],
  issuperset: [ONE, (cx, self, other) => !someItem(cx, self, other, false)],
  symmetric_difference: [ONE, (cx, self, other) => self.symmetricDifference(cx, other)],
  union: [ANY, union],
};

function discard(cx: Context, self: PySet, value: Value): boolean {
  const member = searchFor(cx, value);
  return self.write().delete(cx, member);
}

function remove(cx: Context, self: PySet, value: Value): undefined {
  if (!discard(cx, self, value)) throw error('KeyError', value);
}

function pop(_cx: Context, self: PySet): Value {
  const member = self.write().pop();
  if (!member) throw error('KeyError', 'pop from an empty set');
  return member.value;
}

export const SET: TypeDefinition<PySet> = {
  construct: [expects(0, 1), (cx, _type, iterable = '') => setFrom(cx, iterable)],
  methods: {
    ...SHARED_METHODS,
    add: [ONE, (cx, self, value) => void self.add(cx, value)],
    clear: [NONE, (_cx, self) => void self.write().clear()],
    difference_update: [ANY, (cx, self, ...others) => void others.map((other) => self.removeAll(cx, other))],
    discard: [ONE, (cx, self, value) => void discard(cx, self, value)],
    intersection_update: [ANY, (cx, self, ...others) => void self.become(intersection(cx, self, ...others))],
    pop: [NONE, pop],
    remove: [ONE, remove],
    symmetric_difference_update: [ONE, (cx, self, other) => void self.toggleAll(cx, other)],
    update: [ANY, (cx, self, ...others) => void others.map((other) => self.update(cx, other))],
  },
};

export const FROZENSET: TypeDefinition<PySet> = {
  construct: [
    expects(0, 1),
    (cx, _type, iterable = '') =>
      typeOf(iterable) === TYPES.frozenset ? iterable : setFrom(cx, iterable, TYPES.frozenset),
  ],
  methods: SHARED_METHODS,
};
