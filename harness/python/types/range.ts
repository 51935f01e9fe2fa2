/** `range` and `slice`. */
import type { Context } from '../context.ts';
import { plainRepr } from '../formatting/repr.ts';
import { equals } from '../operations/compare.ts';
import { intOf, toInt } from '../operations/convert.ts';
import { collect } from '../operations/iterate.ts';
import type { TypeDefinition } from '../values/definition.ts';
import { valueError } from '../values/exception.ts';
import type { Value } from '../values/object.ts';
import { PyRange } from '../values/range.ts';
import { newTuple } from '../values/sequence.ts';
import { expects, ONE } from '../values/signature.ts';
import { PySlice } from '../values/slice.ts';
import { countEqual } from './sequence.ts';

function newRange(_cx: Context, _type: Value, first: Value, stop?: Value, step: Value = 1n): Value {
  if (stop === undefined) return new PyRange(0n, toInt(first), 1n);
  const bounds = [toInt(first), toInt(stop), toInt(step)] as const;
  if (bounds[2] === 0n) throw valueError('range() arg 3 must not be zero');
  return new PyRange(...bounds);
}

function index(cx: Context, self: PyRange, wanted: Value): bigint {
  const n = intOf(wanted);
  const position =
    n === undefined ? collect(cx, self).findIndex((item) => equals(cx, item, wanted)) : self.positionOf(n);
  if (position === undefined) throw valueError(`${plainRepr(cx, wanted)} is not in range`);
  if (position < 0) throw valueError('sequence.index(x): x not in sequence');
  return BigInt(position);
}

function count(cx: Context, self: PyRange, wanted: Value): bigint {
  const isMember = self.contains(cx, wanted);
  return isMember === undefined ? countEqual(cx, self, wanted) : BigInt(isMember);
}

const BOUNDS: TypeDefinition<PyRange | PySlice>['properties'] = {
  start: (_cx, self) => self.start,
  step: (_cx, self) => self.step,
  stop: (_cx, self) => self.stop,
};

export const RANGE: TypeDefinition<PyRange> = {
  construct: [expects(1, 3), newRange],
  methods: { count: [ONE, count], index: [ONE, index] },
  properties: BOUNDS,
};

function indices(_cx: Context, self: PySlice, given: Value): Value {
  const length = toInt(given);
  if (length < 0n) throw valueError('length should not be negative');
  return newTuple(self.indices(length));
}

export const SLICE: TypeDefinition<PySlice> = {
  construct: [
    expects(1, 3),
    (_cx, _type, first, stop?: Value, step = null) =>
      stop === undefined ? new PySlice(null, first, null) : new PySlice(first, stop, step),
  ],
  methods: { indices: [ONE, indices] },
  properties: BOUNDS,
};
