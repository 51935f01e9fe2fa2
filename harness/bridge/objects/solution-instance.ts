import {
  type BinaryOperator,
  type Context,
  call,
  type DeepCopy,
  error,
  hash,
  intOf,
  isCallable,
  isRaised,
  isTrue,
  iterateByIndex,
  iteratorOf,
  type Keywords,
  NOT_IMPLEMENTED,
  numberOf,
  type PyException,
  PyObject,
  PyType,
  type RichComparison,
  TYPES,
  textOf,
  typeError,
  typeName,
  type UnaryOperation,
  Unsupported,
  type Value,
} from '../../python/index.ts';
import type { OpenText } from '../../support/index.ts';
import type { Bridge } from '../bridge.ts';
import { Shape } from '../declarations/shape.ts';
import { type Id, ITERATOR } from '../wire.ts';
import { readAttribute, removeAttribute, writeAttribute } from './attributes.ts';
import { SolutionClass } from './solution-class.ts';
import { BINARY_METHODS, COMPARISON_METHODS, standIn, UNARY_METHODS } from './special-methods.ts';

/** An object that stays in the sandbox. Each of Python's protocols asks it for the method that serves it. */
export class SolutionInstance extends PyObject {
  readonly type: PyType;
  /** For a generator, the function that made it. */
  madeBy?: string;
  private stepping?: 'next' | '__next__' | 'none';

  /** `tag` is what JavaScript calls an object that has no class. */
  constructor(
    private readonly bridge: Bridge,
    readonly id: Id,
    tag: string,
    itsClass: Value,
  ) {
    super();
    this.type = itsClass instanceof PyType ? itsClass : tag.endsWith('Generator') ? TYPES.generator : TYPES.object;
  }

  private attribute(name: string): Value | undefined {
    return readAttribute(this.bridge, this.id, this.type.name, name);
  }

  private method(name: string): Value | undefined {
    const method = this.attribute(name);
    return method !== undefined && isCallable(method) ? method : undefined;
  }

  /** Undefined if there is no such method. */
  private invoke(name: string, ...args: Value[]): Value | undefined {
    const method = this.method(name);
    return method === undefined ? undefined : call(this.bridge.cx, method, args);
  }

  /** Undefined also if the operator's method declines its operand, so that Python tries the other's. */
  private operate(name: string, operand: Value): Value | undefined {
    const result = this.invoke(name, operand);
    return result === NOT_IMPLEMENTED ? undefined : result;
  }

  /** The result of a method that must give a certain type, as `read` finds it. */
  private expect<T>(
    name: string,
    type: string,
    read: (result: Value) => T | undefined,
    ...args: Value[]
  ): T | undefined {
    const result = this.invoke(name, ...args);
    if (result === undefined) return undefined;
    const found = read(result);
    if (found === undefined) throw typeError(`${name} returned non-${type} (type ${typeName(result)})`);
    return found;
  }

  private text(name: string, ...args: Value[]): string | undefined {
    return this.expect(name, 'string', textOf, ...args);
  }

  override getAttribute(cx: Context, name: string): Value | undefined {
    const own = this.attribute(name);
    if (own !== undefined) return own;
    const shared = this.type instanceof SolutionClass ? this.type.classAttribute(cx, name) : undefined;
    return shared === undefined ? standIn(cx, this, name) : shared;
  }

  override setAttribute(_cx: Context, name: string, value: Value): boolean {
    const shape = this.type instanceof SolutionClass ? this.type.attributeShape(name) : Shape.unknown;
    if (writeAttribute(this.bridge, this.id, name, value, shape)) return true;
    throw error('AttributeError', `property '${name}' of '${this.type.name}' object has no setter`);
  }

  override deleteAttribute(_cx: Context, name: string): boolean {
    return removeAttribute(this.bridge, this.id, name);
  }

  override get isCallable(): boolean {
    return this.method('__call__') !== undefined;
  }

  override call(cx: Context, args: readonly Value[], keywords: Keywords): Value | undefined {
    const method = this.method('__call__');
    return method === undefined ? undefined : call(cx, method, args, keywords);
  }

  override get isIterator(): boolean {
    this.stepping ??= (['__next__', 'next'] as const).find((name) => this.method(name) !== undefined) ?? 'none';
    return this.stepping !== 'none';
  }

  override next(): Value | undefined {
    if (!this.isIterator) return undefined;
    if (this.stepping === 'next') return this.bridge.ask(() => ['next', this.id]);
    try {
      return this.invoke('__next__');
    } catch (thrown) {
      if (isRaised(thrown, 'StopIteration')) return undefined;
      throw thrown;
    }
  }

  get iteratorMethod(): string | undefined {
    return ['__iter__', ITERATOR].find((name) => this.method(name) !== undefined);
  }

  override iterate(cx: Context): PyObject | undefined {
    const name = this.iteratorMethod;
    if (name === undefined) return this.method('__getitem__') === undefined ? undefined : this.itemsByIndex(cx);
    const iterator = this.invoke(name) ?? null;
    if (!(iterator instanceof SolutionInstance)) return iteratorOf(cx, iterator);
    if (!iterator.isIterator) throw typeError(`iter() returned non-iterator of type '${typeName(iterator)}'`);
    return iterator;
  }

  private itemsByIndex(cx: Context): PyObject {
    return iterateByIndex((index) => {
      const item = this.getItem(cx, index);
      // Past its end, an array gives undefined where a list raises the IndexError that ends the loop.
      return item === null && index >= (this.length(cx) ?? Number.POSITIVE_INFINITY) ? undefined : item;
    });
  }

  override reversed(cx: Context): PyObject | undefined {
    const result = this.invoke('__reversed__');
    if (result !== undefined) return iteratorOf(cx, result);
    const length = this.method('__getitem__') === undefined ? undefined : this.length(cx);
    if (length === undefined) return undefined;
    return iterateByIndex((index) => (index < length ? this.getItem(cx, BigInt(length - 1) - index) : undefined));
  }

  override length(cx: Context): number | undefined {
    for (const name of ['__len__', 'length', 'size']) {
      const found = this.attribute(name);
      if (found === undefined) continue;
      const result = isCallable(found) ? call(cx, found, []) : found;
      const length = intOf(result);
      if (length !== undefined && length >= 0n) return Number(length);
      // A `length` that counts nothing, as a segment's, is an attribute like any other.
      if (name !== '__len__') continue;
      if (length !== undefined) throw error('ValueError', '__len__() should return >= 0');
      throw typeError(`'${typeName(result)}' object cannot be interpreted as an integer`);
    }
    return undefined;
  }

  override truth(): boolean | undefined {
    return this.expect('__bool__', 'bool', (result) => (typeof result === 'boolean' ? result : undefined));
  }

  override getItem(_cx: Context, key: Value): Value | undefined {
    return this.invoke('__getitem__', key);
  }

  override setItem(_cx: Context, key: Value, value: Value): boolean {
    return this.invoke('__setitem__', key, value) !== undefined;
  }

  override deleteItem(_cx: Context, key: Value): boolean {
    return this.invoke('__delitem__', key) !== undefined;
  }

  override contains(cx: Context, item: Value): boolean | undefined {
    const result = this.invoke('__contains__', item);
    return result === undefined ? undefined : isTrue(cx, result);
  }

  override unary(_cx: Context, operation: UnaryOperation): Value | undefined {
    return this.invoke(UNARY_METHODS[operation]);
  }

  override binary(_cx: Context, operator: BinaryOperator, right: Value): Value | undefined {
    return this.operate(`__${BINARY_METHODS[operator]}__`, right);
  }

  override reflected(_cx: Context, operator: BinaryOperator, left: Value): Value | undefined {
    return this.operate(`__r${BINARY_METHODS[operator]}__`, left);
  }

  override inPlace(_cx: Context, operator: BinaryOperator, right: Value): Value | undefined {
    return this.operate(`__i${BINARY_METHODS[operator]}__`, right);
  }

  /** An `__eq__` that is always true would pass every check against an expected value, so those never ask it. */
  override compare(_cx: Context, operator: RichComparison, other: Value): Value | undefined {
    if ((operator === '==' || operator === '!=') && !(other instanceof SolutionInstance)) return undefined;
    return this.operate(COMPARISON_METHODS[operator], other);
  }

  /** JavaScript has no hashes, so a class with only `__eq__` still serves in a set: all its objects collide. */
  override hash(cx: Context): bigint | undefined {
    const result = this.invoke('__hash__');
    if (result !== undefined) return hash(cx, result);
    return this.method('__eq__') === undefined ? undefined : 0n;
  }

  /** `toString` may stand for `__repr__` or only for `__str__`. */
  override repr(cx: Context): OpenText {
    const own = this.text('__repr__');
    if (own !== undefined) return own;
    const name = this.type === TYPES.generator && this.madeBy ? `${this.madeBy} ` : '';
    const plain = `<${this.type.fullName} object ${name}at 0x${cx.addressOf(this).toString(16)}>`;
    const shown = this.text('toString');
    return shown === undefined ? plain : { kind: 'either', spellings: [shown, plain] };
  }

  override str(): OpenText | undefined {
    return this.text('__str__') ?? this.text('toString');
  }

  override format(_cx: Context, spec: string): OpenText | undefined {
    return this.text('__format__', spec);
  }

  override toInt(): bigint | undefined {
    return this.expect('__int__', 'int', intOf);
  }

  override toIndex(): bigint | undefined {
    return this.expect('__index__', 'int', intOf);
  }

  override toFloat(): number | undefined {
    const number = this.expect('__float__', 'float', numberOf);
    return number === undefined ? undefined : Number(number);
  }

  override enter(): Value | undefined {
    return this.invoke('__enter__');
  }

  override exit(cx: Context, exception: PyException | undefined): boolean {
    return isTrue(cx, this.invoke('__exit__', exception?.type ?? null, exception ?? null, null) ?? null);
  }

  override copy(cx: Context, deep?: DeepCopy): Value | undefined {
    const own = this.invoke(deep ? '__deepcopy__' : '__copy__');
    if (own !== undefined) return own;
    if (this.type === TYPES.generator) throw typeError("cannot pickle 'generator' object");
    if (!(this.type instanceof SolutionClass) || this.type.module === 'builtins' || this.type.hasPrivateFields) {
      throw new Unsupported(`copying a solution's ${this.type.name}, whose state is private`);
    }
    const copy = this.bridge.ask(() => ['blank', this.id]);
    if (!(copy instanceof SolutionInstance)) return undefined;
    deep?.remember(this, copy);
    for (const name of this.bridge.namesOf(this.id)) {
      const value = this.bridge.ask(() => ['get', this.id, name]) ?? null;
      copy.setAttribute(cx, name, deep ? deep.of(value) : value);
    }
    return copy;
  }
}
