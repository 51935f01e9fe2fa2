import type { OpenText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import type { BinaryOperator } from '../syntax/ast.ts';
import type { PyException } from './exception.ts';
import type { PyType } from './type.ts';

/** `None`, `bool`, `int`, `float`, `str`, and all the rest. */
export type Value = null | boolean | bigint | number | string | PyObject;

export type Keywords = ReadonlyMap<string, Value>;
export const NO_KEYWORDS: Keywords = new Map();

export type UnaryOperation = '+' | '-' | '~' | 'abs';
export type Ordering = '<' | '<=' | '>' | '>=';
export type RichComparison = '==' | '!=' | Ordering;

/** Keeps a container in step with its replica in a solution. It is told before every use of the contents. */
export interface Link {
  beforeRead(): void;
  beforeWrite(): void;
  /** The length, where asking for it costs less than reading the contents. */
  peekLength?(): number | undefined;
  /** Likewise the item at a position in range or at a key, or `true` for a set's member. `value` is undefined if there is none. */
  peekItem?(key: Value): { value: Value | undefined } | undefined;
}

/** One run of `copy.deepcopy`. */
export interface DeepCopy {
  of(value: Value): Value;
  /** Call before copying the parts, so that a cycle finds the copy. */
  remember(original: PyObject, copy: PyObject): void;
}

/**
 * An object defines the protocol methods that it supports. One that is missing, or that returns `undefined`
 * (`false` where there is no result to give), is Python's `NotImplemented`: the functions of `operations/`
 * then fall back as Python does, or raise its error.
 */
export abstract class PyObject {
  abstract readonly type: PyType;
  /** How many positional arguments a call needs and can take, if known. `declare` spares other objects the field. */
  declare arity?: { required: number; most: number };

  get isCallable(): boolean {
    return this.call !== undefined;
  }

  get isIterator(): boolean {
    return this.next !== undefined;
  }

  /** Asked before the methods of its type. */
  getAttribute?(cx: Context, name: string): Value | undefined;
  /** Asked in place of `getAttribute` where the attribute is called at once. */
  getMethod?(cx: Context, name: string): Value | undefined;
  setAttribute?(cx: Context, name: string, value: Value): boolean;
  deleteAttribute?(cx: Context, name: string): boolean;
  /** What `from it import *` binds. */
  exportedNames?(cx: Context): readonly string[];
  call?(cx: Context, args: readonly Value[], keywords: Keywords): Value | undefined;

  /** An iterator over it. An iterator need not define this. */
  iterate?(cx: Context): PyObject | undefined;
  reversed?(cx: Context): PyObject | undefined;
  /** The next item, or `undefined` at the end. */
  next?(cx: Context): Value | undefined;

  length?(cx: Context): number | undefined;
  truth?(cx: Context): boolean | undefined;
  getItem?(cx: Context, key: Value): Value | undefined;
  setItem?(cx: Context, key: Value, value: Value): boolean;
  deleteItem?(cx: Context, key: Value): boolean;
  contains?(cx: Context, item: Value): boolean | undefined;

  unary?(cx: Context, operation: UnaryOperation): Value | undefined;
  binary?(cx: Context, operator: BinaryOperator, right: Value): Value | undefined;
  reflected?(cx: Context, operator: BinaryOperator, left: Value): Value | undefined;
  inPlace?(cx: Context, operator: BinaryOperator, right: Value): Value | undefined;
  /** Without an answer to `!=`, the answer to `==` is negated. */
  compare?(cx: Context, operator: RichComparison, other: Value): Value | undefined;
  /** By identity unless defined. An unhashable object throws `unhashable(this)`. */
  hash?(cx: Context): bigint | undefined;

  repr?(cx: Context): OpenText | undefined;
  str?(cx: Context): OpenText | undefined;
  format?(cx: Context, spec: string): OpenText | undefined;
  toInt?(cx: Context): bigint | undefined;
  /** Python's `__index__`: the int that it stands for as a position or a count. */
  toIndex?(): bigint | undefined;
  toFloat?(cx: Context): number | undefined;

  /** The start of a `with` block. */
  enter?(cx: Context): Value | undefined;
  /** The end of a `with` block. True swallows the exception. */
  exit?(cx: Context, exception: PyException | undefined): boolean;
  /** The open value that is this object or any of the others. Without it, this one stands for them all. */
  orAnyOf?(others: readonly Value[]): Value;
  /** Shallow unless `deep` is given. An object without it is its own copy. */
  copy?(cx: Context, deep?: DeepCopy): Value | undefined;
}
