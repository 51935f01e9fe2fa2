/** The special methods that transcripts call by name, as in `key=prices.__getitem__`. */

import type { Context } from '../context.ts';
import { repr, str } from '../formatting/repr.ts';
import { binary, unary } from '../operations/arithmetic.ts';
import { compare } from '../operations/compare.ts';
import { intOf, numberOf } from '../operations/convert.ts';
import { iteratorOf, nextItem } from '../operations/iterate.ts';
import { contains, deleteItem, getItem, lengthOf, setItem } from '../operations/subscript.ts';
import { typeName, typeOf } from '../operations/type-of.ts';
import { Unsupported } from '../syntax/errors.ts';
import type { Methods, Signature } from '../values/definition.ts';
import type { PyObject, Value } from '../values/object.ts';
import { newStr } from '../values/open.ts';
import { NOT_IMPLEMENTED } from '../values/type.ts';

/** CPython's complaint about a bad call differs from type to type. */
export function exactly(count: number): Signature {
  return (name, args, keywords) => {
    if (args.length !== count || keywords.size > 0) throw new Unsupported(`these arguments of ${name}()`);
    return args;
  };
}

export const ARITHMETIC = { add: '+', floordiv: '//', mod: '%', mul: '*', pow: '**', sub: '-', truediv: '/' } as const;
export const COMPARISONS = { eq: '==', ge: '>=', gt: '>', le: '<=', lt: '<', ne: '!=' } as const;

/** Values of one family may know how to combine. */
function familyOf(value: Value): unknown {
  return numberOf(value) === undefined ? value?.constructor : Number;
}

/** With an operand of another type, the method may answer `NotImplemented` where its operator would go on. */
function operators<Operator>(
  symbols: Readonly<Record<string, Operator>>,
  apply: (cx: Context, operator: Operator, left: Value, right: Value) => Value,
): Methods<Value> {
  const methods = Object.entries(symbols).map(([word, operator]) => {
    const run = (cx: Context, self: Value, other: Value) => {
      const suits = typeOf(other) === typeOf(self) || (typeof self === 'number' && intOf(other) !== undefined);
      if (suits) return apply(cx, operator, self, other);
      const construct = `${typeName(self)}.__${word}__() with a value of type ${typeName(other)}`;
      if (familyOf(self) === familyOf(other)) throw new Unsupported(construct);
      cx.refuseIfMeant(construct, /NotImplemented|TypeError/);
      return NOT_IMPLEMENTED;
    };
    return [`__${word}__`, [exactly(1), run]] as const;
  });
  return Object.fromEntries(methods);
}

export const TEXT_PROTOCOL: Methods<Value> = {
  __repr__: [exactly(0), (cx, self) => newStr(repr(cx, self))],
  __str__: [exactly(0), (cx, self) => newStr(str(cx, self))],
};

const VALUE_PROTOCOL: Methods<Value> = { ...operators(COMPARISONS, compare), ...TEXT_PROTOCOL };

export const NUMBER_PROTOCOL: Methods<Value> = {
  ...VALUE_PROTOCOL,
  ...operators(ARITHMETIC, binary),
  __abs__: [exactly(0), (cx, self) => unary(cx, 'abs', self)],
  __neg__: [exactly(0), (cx, self) => unary(cx, '-', self)],
};

export const ITERATOR_PROTOCOL: Methods<PyObject> = {
  __iter__: [exactly(0), iteratorOf],
  __next__: [exactly(0), nextItem],
};

export const COLLECTION_PROTOCOL: Methods<Value> = {
  ...TEXT_PROTOCOL,
  __contains__: [exactly(1), contains],
  __iter__: [exactly(0), iteratorOf],
  __len__: [exactly(0), (cx, self) => BigInt(lengthOf(cx, self))],
};

const INDEXED_PROTOCOL: Methods<Value> = { ...COLLECTION_PROTOCOL, __getitem__: [exactly(1), getItem] };

export const SEQUENCE_PROTOCOL: Methods<Value> = {
  ...VALUE_PROTOCOL,
  ...INDEXED_PROTOCOL,
  ...operators({ add: '+' } as const, binary),
};

export const MUTABLE_PROTOCOL: Methods<Value> = {
  ...INDEXED_PROTOCOL,
  __delitem__: [exactly(1), (cx, self, key) => void deleteItem(cx, self, key)],
  __setitem__: [exactly(2), (cx, self, key, value) => void setItem(cx, self, key, value)],
};
