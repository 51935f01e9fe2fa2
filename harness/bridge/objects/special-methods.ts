/** Python's special methods: their names, and stand-ins for those that a JavaScript class has in another form. */
import {
  type BinaryOperator,
  type Context,
  call,
  error,
  NativeFunction,
  newStr,
  type PyObject,
  type PyType,
  type RichComparison,
  repr,
  str,
  typeError,
  type UnaryOperation,
  type Value,
} from '../../python/index.ts';
import type { SolutionFunction } from './solution-function.ts';
import { SolutionInstance } from './solution-instance.ts';

/** Each is `__add__`, `__radd__` and `__iadd__` in a class. */
export const BINARY_METHODS: Record<BinaryOperator, string> = {
  '+': 'add',
  '-': 'sub',
  '*': 'mul',
  '@': 'matmul',
  '/': 'truediv',
  '//': 'floordiv',
  '%': 'mod',
  '**': 'pow',
  '<<': 'lshift',
  '>>': 'rshift',
  '&': 'and',
  '|': 'or',
  '^': 'xor',
};

export const UNARY_METHODS: Record<UnaryOperation, string> = {
  '+': '__pos__',
  '-': '__neg__',
  '~': '__invert__',
  abs: '__abs__',
};

export const COMPARISON_METHODS: Record<RichComparison, string> = {
  '==': '__eq__',
  '!=': '__ne__',
  '<': '__lt__',
  '<=': '__le__',
  '>': '__gt__',
  '>=': '__ge__',
};

/** `Point.norm`, which takes its object as the first argument. */
export function unboundMethod(owner: PyType, name: string, method: SolutionFunction): PyObject {
  return new NativeFunction(
    `${owner.name}.${name}`,
    (cx, _, [self, ...args], keywords) => {
      if (!(self instanceof SolutionInstance)) throw typeError(`${owner.name}.${name}() needs an object as 'self'`);
      return call(cx, method.boundTo(self.id, owner.name, name), args, keywords);
    },
    null,
  );
}

/** `q.__len__` for an object that has `length`, and the like. */
export function standIn(cx: Context, object: SolutionInstance, name: string): PyObject | undefined {
  const result = resultOf(cx, object, name);
  return result && new NativeFunction(`${object.type.name}.${name}`, result, object);
}

function resultOf(cx: Context, object: SolutionInstance, name: string): (() => Value) | undefined {
  switch (name) {
    case '__str__':
      return () => newStr(str(cx, object));
    case '__repr__':
      return () => newStr(repr(cx, object));
    case '__len__':
      return object.length(cx) === undefined ? undefined : () => BigInt(object.length(cx) ?? 0);
    case '__iter__':
      return object.iteratorMethod === undefined ? undefined : () => object.iterate(cx) ?? null;
    case '__next__':
      return object.isIterator ? () => nextOf(object) : undefined;
    default:
      return undefined;
  }
}

function nextOf(iterator: SolutionInstance): Value {
  const item = iterator.next();
  if (item === undefined) throw error('StopIteration');
  return item;
}
