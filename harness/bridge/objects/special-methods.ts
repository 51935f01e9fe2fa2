import type { BinaryOperator, RichComparison, UnaryOperation } from '../../python/index.ts';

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
