/** The dot. An object answers first, then the definitions of its type. */
import type { Context } from '../context.ts';
import { Unsupported } from '../syntax/errors.ts';
import { existsYet, isListed, lookUp, type Method, type TypeDefinition } from '../values/definition.ts';
import { error, isRaised, type Raised, typeError } from '../values/exception.ts';
import { MethodDescriptor } from '../values/method-descriptor.ts';
import { LibraryFunction, NativeFunction } from '../values/native-function.ts';
import { PyObject, type Value } from '../values/object.ts';
import { either, OpenValue, tryEach } from '../values/open.ts';
import { ExtensionType, PyType, TYPES } from '../values/type.ts';
import { openTypeOf, typeName, typeOf } from './type-of.ts';

/** What every object has, an instance of a solution's class included. */
const OBJECT_SPECIALS = `delattr dict dir doc eq format ge getattribute getstate gt hash init init_subclass le lt module
  ne new reduce reduce_ex repr setattr sizeof str subclasshook weakref`;
const TYPE_SPECIALS = `annotations base bases basicsize call dictoffset flags instancecheck itemsize mro prepare qualname
  subclasscheck subclasses weakrefoffset firstlineno static_attributes type_params`;
/** What one built-in type or another has. */
const BUILT_IN_SPECIALS = `abs add and annotations bool builtins call cause ceil class_getitem closure code contains
  context copy deepcopy defaults del delitem divmod enter exit float floor floordiv func get getformat getitem
  getnewargs globals iadd iand imul index int invert ior isub iter ixor kwdefaults len length_hint lshift match_args
  missing mod mul name neg next notes objclass or pos pow qualname radd rand rdivmod reversed rfloordiv rlshift rmod
  replace rmul ror round rpow rrshift rshift rsub rtruediv rxor self setitem setstate slots sub suppress_context
  text_signature traceback truediv trunc type_params wrapped xor`;
/** A wrong answer has one of these types. Of `KNOWN_SPECIALS`, we have every one that CPython has on them. */
const PLAIN_TYPES = ['NoneType', 'bool', 'int', 'float', 'str', 'list', 'tuple', 'dict', 'set', 'frozenset'];
const KNOWN_SPECIALS = 'contains delitem dict enter exit getitem iter len name next setitem call';

export function getAttribute(cx: Context, value: Value, name: string, isCalled = false): Value {
  const found = lookUpAttribute(cx, value, name, isCalled);
  if (found === undefined) throw noAttribute(cx, value, name);
  return found;
}

/** For `hasattr` and its like. */
export function findAttribute(cx: Context, value: Value, name: string): Value | undefined {
  try {
    return lookUpAttribute(cx, value, name);
  } catch (thrown) {
    if (isRaised(thrown, 'AttributeError')) return undefined;
    throw thrown;
  }
}

function lookUpAttribute(cx: Context, value: Value, name: string, isCalled = false): Value | undefined {
  if (name === '__class__') return openTypeOf(value);
  if (value instanceof OpenValue) {
    const found = tryEach(value.readings, (reading) => lookUpAttribute(cx, reading, name));
    return found.length > 0 ? either(found) : undefined;
  }
  const object = value instanceof PyObject ? value : undefined;
  const own = isCalled && object?.getMethod ? object.getMethod(cx, name) : object?.getAttribute?.(cx, name);
  if (own !== undefined) return own;
  const member = typeOf(value).search(cx, (definition, owner) => instanceMember(cx, value, definition, owner, name));
  if (member !== undefined) return member;
  const type = value instanceof PyType ? value : typeOf(value);
  const shared = type.search(cx, (definition, owner) => classMember(cx, type, definition, owner, name));
  if (shared === undefined && isSpecial(cx, value, type, name)) throw refusal(type, name);
  return shared;
}

function refusal(type: PyType, name: string): Unsupported {
  return new Unsupported(`the attribute ${type.name}.${name}`);
}

function bind<Self extends Value>(definition: TypeDefinition, name: string, method: Method<Self>, self: Self): Value {
  return new (definition.isWrittenInPython ? LibraryFunction : NativeFunction)(name, method, self);
}

function instanceMember(
  cx: Context,
  self: Value,
  definition: TypeDefinition,
  owner: PyType,
  name: string,
): Value | undefined {
  // The definition was found through the type of `self`, so its methods accept it.
  const { methods, properties, lacks } = definition as TypeDefinition<Value>;
  const method = lookUp(methods, name);
  if (method && existsYet(cx, definition, name)) return bind(definition, `${owner.name}.${name}`, method, self);
  if (isListed(lacks, name)) throw refusal(owner, name);
  return lookUp(properties, name)?.(cx, self);
}

function classMember(
  cx: Context,
  type: PyType,
  definition: TypeDefinition,
  owner: PyType,
  name: string,
): Value | undefined {
  const classMethod = lookUp(definition.classMethods, name);
  if (classMethod) return bind(definition, `${type.name}.${name}`, classMethod, type);
  const method = lookUp(definition.methods, name);
  if (method && existsYet(cx, definition, name))
    return new MethodDescriptor(owner, name, method as Method<Value>, definition.isWrittenInPython);
  if (isListed(definition.lacks, name) || lookUp(definition.properties, name)) throw refusal(owner, name);
  return lookUp(definition.constants, name)?.();
}

function isBuiltIn(cx: Context, type: PyType): boolean {
  return type.search(cx, () => true) === true;
}

function isSpecial(cx: Context, value: Value, type: PyType, name: string): boolean {
  const word = /^__(\w+)__$/.exec(name)?.[1];
  if (word === undefined) return false;
  if (value !== type && PLAIN_TYPES.includes(type.name) && type.module === 'builtins' && isListed(KNOWN_SPECIALS, word))
    return false;
  if (isListed(OBJECT_SPECIALS, word) || (value === type && isListed(TYPE_SPECIALS, word))) return true;
  return isBuiltIn(cx, type) && isListed(BUILT_IN_SPECIALS, word);
}

function noAttribute(cx: Context, value: Value, name: string): Raised {
  let subject = value instanceof PyType ? `type object '${value.messageName}'` : `'${typeName(value)}' object`;
  if (typeOf(value) === TYPES.module) subject = `module '${lookUpAttribute(cx, value, '__name__')}'`;
  return error('AttributeError', `${subject} has no attribute '${name}'`);
}

export function setAttribute(cx: Context, object: Value, name: string, value: Value): void {
  if (!(object instanceof PyObject && object.setAttribute?.(cx, name, value))) throw unchangeable(cx, object, name);
}

export function deleteAttribute(cx: Context, object: Value, name: string): void {
  if (!(object instanceof PyObject && object.deleteAttribute?.(cx, name))) throw unchangeable(cx, object, name);
}

function unchangeable(cx: Context, object: Value, name: string): Error {
  if (
    object instanceof PyType &&
    (object.module === 'builtins' || object instanceof ExtensionType) &&
    isBuiltIn(cx, object)
  ) {
    return typeError(`cannot set '${name}' attribute of immutable type '${object.messageName}'`);
  }
  const type = typeOf(object);
  const refused = new Unsupported(`changing the attribute ${type.name}.${name}`);
  if (type.search(cx, (definition) => definition.takesNewAttributes) || type === TYPES.type) return refused;
  const present = findAttribute(cx, object, name);
  if (present === undefined) {
    const raised = noAttribute(cx, object, name);
    return raised.rewordedIn(13, `${raised.exception.args[0]} and no __dict__ for setting new attributes`);
  }
  if (!(present instanceof NativeFunction)) {
    const isBound = (type === TYPES.range || type === TYPES.slice) && !name.startsWith('_');
    return isBound ? error('AttributeError', 'readonly attribute') : refused;
  }
  return error('AttributeError', `'${typeName(object)}' object attribute '${name}' is read-only`);
}
