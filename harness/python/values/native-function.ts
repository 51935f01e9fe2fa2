import type { OpenText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { repr } from '../formatting/repr.ts';
import { isSame } from '../operations/compare.ts';
import { hash } from '../operations/hash.ts';
import { typeName } from '../operations/type-of.ts';
import { Unsupported } from '../syntax/errors.ts';
import { joinText } from '../text/spellings.ts';
import { invoke, isSpecialName, type Method } from './definition.ts';
import { type Keywords, PyObject, type RichComparison, type Value } from './object.ts';
import { type PyType, TYPES } from './type.ts';

/** A built-in function, or a built-in method bound to `self`. */
export class NativeFunction<Self extends Value = null> extends PyObject {
  constructor(
    /** As messages show it: `len`, `list.append`, `math.sqrt`. */
    readonly fullName: string,
    readonly method: Method<Self>,
    readonly self: Self,
  ) {
    super();
  }

  get type(): PyType {
    return TYPES.nativeFunction;
  }

  get name(): string {
    return this.fullName.slice(this.fullName.lastIndexOf('.') + 1);
  }

  override getAttribute(_cx: Context, name: string): Value | undefined {
    return name === '__name__' ? this.name : undefined;
  }

  override call(cx: Context, args: readonly Value[], keywords: Keywords): Value {
    return invoke(cx, this.method, this.fullName, this.self, args, keywords);
  }

  override compare(_cx: Context, operator: RichComparison, other: Value): Value | undefined {
    if (operator !== '==' || !(other instanceof NativeFunction)) return undefined;
    return this.fullName === other.fullName && isSame(this.self, other.self);
  }

  override hash(cx: Context): bigint {
    return hash(cx, this.fullName);
  }

  override repr(cx: Context): OpenText {
    if (isSpecialName(this.name)) throw new Unsupported(`showing ${this.fullName}`);
    if (this.self === null) return `<built-in function ${this.name}>`;
    const address = cx.addressOf(this.self instanceof PyObject ? this.self : this).toString(16);
    return `<built-in method ${this.name} of ${typeName(this.self)} object at 0x${address}>`;
  }
}

/** A library function that CPython writes in Python. It differs only in its type and in how it shows. */
export class LibraryFunction<Self extends Value = null> extends NativeFunction<Self> {
  override get type(): PyType {
    return this.self === null ? TYPES.function : TYPES.method;
  }

  override repr(cx: Context): OpenText {
    if (this.self === null) return `<function ${this.name} at 0x${cx.addressOf(this).toString(16)}>`;
    return joinText([`<bound method ${this.fullName} of `, repr(cx, this.self), '>']);
  }
}
