import type { Context } from '../context.ts';
import { openTypeOf } from '../operations/type-of.ts';
import { Unsupported } from '../syntax/errors.ts';
import type { TypeDefinition } from '../values/definition.ts';
import { typeError } from '../values/exception.ts';
import { type Keywords, PyObject, type Value } from '../values/object.ts';
import { rejectKeywords } from '../values/signature.ts';
import { type PyType, TYPES } from '../values/type.ts';
import { DICT, SET_LIKE_VIEW, VALUES_VIEW } from './dict.ts';
import { EXCEPTION_DEFINITIONS } from './exception.ts';
import { FLOAT } from './float.ts';
import { BOOL, INT } from './int.ts';
import { ITERATOR_DEFINITIONS } from './iterators.ts';
import { ITERATOR_PROTOCOL, TEXT_PROTOCOL } from './protocol.ts';
import { RANGE, SLICE } from './range.ts';
import { LIST, TUPLE } from './sequence.ts';
import { FROZENSET, SET } from './set.ts';
import { STR } from './str.ts';

class PlainObject extends PyObject {
  readonly type = TYPES.object;

  override copy(): Value {
    return new PlainObject();
  }
}

function newObject(_cx: Context, _type: PyType, args: readonly Value[], keywords: Keywords): Value {
  if (args.length + keywords.size > 0) throw typeError('object() takes no arguments');
  return new PlainObject();
}

function typeOfValue(_cx: Context, _type: PyType, args: readonly Value[], keywords: Keywords): Value {
  if (args.length === 3) throw new Unsupported('making a class with type()');
  if (args.length !== 1) throw typeError('type() takes 1 or 3 arguments');
  rejectKeywords('type', keywords);
  return openTypeOf(args[0] ?? null);
}

/** What each built-in type offers by name. The types of the library carry their own definitions. */
export const DEFINITIONS: ReadonlyMap<PyType, TypeDefinition> = new Map<PyType, TypeDefinition>([
  [TYPES.object, { construct: newObject }],
  [TYPES.type, { construct: typeOfValue, properties: { __name__: (_cx, self: PyType) => self.name }, lacks: 'mro' }],
  [TYPES.none, { methods: TEXT_PROTOCOL }],
  [TYPES.bool, BOOL],
  [TYPES.int, INT],
  [TYPES.float, FLOAT],
  [TYPES.str, STR],
  [TYPES.list, LIST],
  [TYPES.tuple, TUPLE],
  [TYPES.range, RANGE],
  [TYPES.slice, SLICE],
  [TYPES.dict, DICT],
  [TYPES.keys, SET_LIKE_VIEW],
  [TYPES.values, VALUES_VIEW],
  [TYPES.items, SET_LIKE_VIEW],
  [TYPES.set, SET],
  [TYPES.frozenset, FROZENSET],
  [TYPES.function, { takesNewAttributes: true }],
  [TYPES.nativeFunction, {}],
  [TYPES.method, {}],
  [TYPES.methodDescriptor, {}],
  [TYPES.union, { lacks: '__args__ __parameters__' }],
  [
    TYPES.generator,
    { methods: ITERATOR_PROTOCOL, lacks: 'close gi_code gi_frame gi_running gi_suspended gi_yieldfrom send throw' },
  ],
  ...EXCEPTION_DEFINITIONS,
  ...ITERATOR_DEFINITIONS,
]);
