import type { OpenText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { hash } from '../operations/hash.ts';
import { possibleTypes, typeName, typeOf } from '../operations/type-of.ts';
import { Unsupported } from '../syntax/errors.ts';
import { invoke, isSpecialName, type Method } from './definition.ts';
import { typeError } from './exception.ts';
import { type Keywords, PyObject, type RichComparison, type Value } from './object.ts';
import { readingsOf } from './open.ts';
import { type PyType, TYPES } from './type.ts';

/** A built-in method taken from its type, as in `key=str.lower`. */
export class MethodDescriptor extends PyObject {
  constructor(
    private readonly owner: PyType,
    private readonly name: string,
    private readonly method: Method<Value>,
    private readonly isWrittenInPython = false,
  ) {
    super();
  }

  get type(): PyType {
    return this.isWrittenInPython ? TYPES.function : TYPES.methodDescriptor;
  }

  private get fullName(): string {
    return `${this.owner.name}.${this.name}`;
  }

  override getAttribute(_cx: Context, name: string): Value | undefined {
    return name === '__name__' ? this.name : undefined;
  }

  override call(cx: Context, [first, ...args]: readonly Value[], keywords: Keywords): Value {
    const { fullName } = this;
    // Ours would be the subtype's method, where CPython's is the owner's.
    if (isSpecialName(this.name) && typeOf(first ?? null) !== this.owner) {
      throw new Unsupported(`these arguments of ${fullName}()`);
    }
    if (first === undefined) throw typeError(`unbound method ${fullName}() needs an argument`);
    const self = readingsOf(first).find((one) => possibleTypes(one).some((type) => type.isSubtypeOf(this.owner)));
    if (self !== undefined) return invoke(cx, this.method, fullName, self, args, keywords);
    throw typeError(
      `descriptor '${this.name}' for '${this.owner.messageName}' objects doesn't apply to a '${typeName(first)}' object`,
    );
  }

  override compare(_cx: Context, operator: RichComparison, other: Value): Value | undefined {
    if (operator !== '==' || !(other instanceof MethodDescriptor)) return undefined;
    return this.owner === other.owner && this.name === other.name;
  }

  override hash(cx: Context): bigint {
    return hash(cx, this.name);
  }

  override repr(cx: Context): OpenText {
    if (isSpecialName(this.name)) throw new Unsupported(`showing ${this.fullName}`);
    if (this.isWrittenInPython) return `<function ${this.fullName} at 0x${cx.addressOf(this).toString(16)}>`;
    return `<method '${this.name}' of '${this.owner.messageName}' objects>`;
  }
}
