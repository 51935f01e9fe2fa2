import type { Context } from '../context.ts';
import type { BinaryOperator } from '../syntax/ast.ts';
import { Unsupported } from '../syntax/errors.ts';
import { PyObject, type RichComparison, type Value } from './object.ts';
import { PyType, TYPES } from './type.ts';

function membersOf(value: Value): readonly PyType[] | undefined {
  if (value instanceof Union) return value.members;
  if (value instanceof PyType) return [value];
  return value === null ? [TYPES.none] : undefined;
}

/** `left | right`, if each is a type, a union or `None`. */
export function unionOf(left: Value, right: Value): Value | undefined {
  const [first, second] = [membersOf(left), membersOf(right)];
  if (!first || !second) return undefined;
  const members = [...new Set([...first, ...second])];
  return members.length === 1 ? members[0] : new Union(members);
}

/** As in `isinstance(x, int | float)`. */
export class Union extends PyObject {
  constructor(readonly members: readonly PyType[]) {
    super();
  }

  get type(): PyType {
    return TYPES.union;
  }

  override binary(_cx: Context, operator: BinaryOperator, right: Value): Value | undefined {
    return operator === '|' ? unionOf(this, right) : undefined;
  }

  override reflected(_cx: Context, operator: BinaryOperator, left: Value): Value | undefined {
    return operator === '|' ? unionOf(left, this) : undefined;
  }

  override compare(_cx: Context, operator: RichComparison, other: Value): Value | undefined {
    if (operator !== '==' || !(other instanceof Union)) return undefined;
    return this.members.length === other.members.length && this.members.every((type) => other.members.includes(type));
  }

  override getItem(): never {
    throw new Unsupported('subscripting a union of types');
  }

  override hash(): never {
    throw new Unsupported('hashing a union of types');
  }

  override repr(): string {
    return this.members.map((type) => (type === TYPES.none ? 'None' : type.fullName)).join(' | ');
  }
}
