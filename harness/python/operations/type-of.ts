import { typeError } from '../values/exception.ts';
import type { Value } from '../values/object.ts';
import { either, OpenValue, readingsOf } from '../values/open.ts';
import { PySequence, tupleItems } from '../values/sequence.ts';
import { PyType, TYPES } from '../values/type.ts';
import { Union } from '../values/union.ts';

/** For an open value, the type of its first reading. */
export function typeOf(value: Value): PyType {
  switch (typeof value) {
    case 'string':
      return TYPES.str;
    case 'bigint':
      return TYPES.int;
    case 'number':
      return TYPES.float;
    case 'boolean':
      return TYPES.bool;
    default:
      return value === null ? TYPES.none : value.type;
  }
}

/** As error messages name its type. */
export function typeName(value: Value): string {
  return typeOf(value).messageName;
}

/** `type(value)`, which is open when the value is. */
export function openTypeOf(value: Value): Value {
  return either(possibleTypes(value));
}

export function possibleTypes(value: Value): PyType[] {
  if (value instanceof OpenValue) return value.readings.map(typeOf);
  return value instanceof PySequence && value.kind === 'open' ? [TYPES.list, TYPES.tuple] : [typeOf(value)];
}

/** Whether any of `types` derives from `classes`, which is a type, a union, or a tuple of them at any depth. */
export function derivesFrom(types: readonly PyType[], classes: Value, complaint: string): boolean {
  return readingsOf(classes).some((reading) => {
    if (reading instanceof PyType) return types.some((type) => type.isSubtypeOf(reading));
    const items = reading instanceof Union ? reading.members : tupleItems(reading);
    if (!items) throw typeError(complaint);
    return items.some((item) => derivesFrom(types, item, complaint));
  });
}
