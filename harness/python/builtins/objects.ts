import type { Context } from '../context.ts';
import { format } from '../formatting/format.ts';
import { ascii, repr } from '../formatting/repr.ts';
import { deleteAttribute, findAttribute, getAttribute, setAttribute } from '../operations/attribute.ts';
import { isCallable } from '../operations/call.ts';
import { isShared } from '../operations/compare.ts';
import { textOf, toText } from '../operations/convert.ts';
import { hash, hashText } from '../operations/hash.ts';
import { derivesFrom, possibleTypes, typeName } from '../operations/type-of.ts';
import { Unsupported } from '../syntax/errors.ts';
import type { Methods } from '../values/definition.ts';
import { typeError } from '../values/exception.ts';
import type { Value } from '../values/object.ts';
import { newStr, plainValue, readingsOf } from '../values/open.ts';
import { expects, ONE } from '../values/signature.ts';
import { PyType } from '../values/type.ts';

export function toName(value: Value): string {
  const name = textOf(value);
  if (name === undefined) throw typeError(`attribute name must be string, not '${typeName(value)}'`);
  return name;
}

function getattr(cx: Context, _: null, object: Value, name: Value, otherwise?: Value): Value {
  if (otherwise === undefined) return getAttribute(cx, object, toName(name));
  const found = findAttribute(cx, object, toName(name));
  return found === undefined ? otherwise : found;
}

function id(cx: Context, _: null, value: Value): bigint {
  const object = plainValue(value);
  // Whether two equal numbers or strings are one object is CPython's secret.
  if (!isShared(object) && cx.hasAddress(object))
    throw new Unsupported(`id() of two equal values of type ${typeName(object)}`);
  return BigInt(cx.addressOf(object));
}

function isinstance(_cx: Context, _: null, value: Value, classes: Value): boolean {
  return derivesFrom(possibleTypes(value), classes, 'isinstance() arg 2 must be a type, a tuple of types, or a union');
}

function issubclass(_cx: Context, _: null, value: Value, classes: Value): boolean {
  const types = readingsOf(value).filter((reading) => reading instanceof PyType);
  if (types.length === 0) throw typeError('issubclass() arg 1 must be a class');
  return derivesFrom(types, classes, 'issubclass() arg 2 must be a class, a tuple of classes, or a union');
}

/** `eval` needs the variables of its caller, so the evaluator itself runs a direct call of it. */
function evalIndirectly(): never {
  throw new Unsupported('this use of eval()');
}

export const ON_OBJECTS: Methods<null> = {
  ascii: [ONE, (cx, _, value) => newStr(ascii(cx, value))],
  callable: [ONE, (_cx, _, value) => isCallable(value)],
  delattr: [expects(2), (cx, _, object, name) => void deleteAttribute(cx, object, toName(name))],
  eval: evalIndirectly,
  format: [expects(1, 2), (cx, _, value, spec = '') => newStr(format(cx, value, toText(spec, 'format() argument 2')))],
  getattr: [expects(2, 3), getattr],
  hasattr: [expects(2), (cx, _, object, name) => findAttribute(cx, object, toName(name)) !== undefined],
  // Inside a table '12' hashes as 12 does, which the transcript must not see.
  hash: [ONE, (cx, _, value) => (typeof value === 'string' ? hashText(value) : hash(cx, value))],
  id: [ONE, id],
  isinstance: [expects(2), isinstance],
  issubclass: [expects(2), issubclass],
  repr: [ONE, (cx, _, value) => newStr(repr(cx, value))],
  setattr: [expects(3), (cx, _, object, name, value) => void setAttribute(cx, object, toName(name), value)],
};
