import type { OpenText } from '../../support/index.ts';
import { EXCEPTION_BASES, type ExceptionName } from '../../support/index.ts';
import type { Context } from '../context.ts';
import type { BinaryOperator } from '../syntax/ast.ts';
import { Unsupported } from '../syntax/errors.ts';
import { invoke, type TypeDefinition } from './definition.ts';
import { type Keywords, PyObject, type Value } from './object.ts';
import { unionOf } from './union.ts';

export class PyType extends PyObject {
  /** With no base it derives from `object`. */
  constructor(
    readonly name: string,
    readonly base?: PyType,
    readonly module = 'builtins',
    readonly ownDefinition?: TypeDefinition,
  ) {
    super();
  }

  get type(): PyType {
    return TYPES.type;
  }

  /** As `repr` and a traceback show it: `int`, `collections.Counter`. */
  get fullName(): string {
    return this.module === 'builtins' ? this.name : `${this.module}.${this.name}`;
  }

  /** As error messages show it. CPython names the module only for a type that is written in C. */
  get messageName(): string {
    return this.name;
  }

  isSubtypeOf(other: PyType): boolean {
    return this === other || other === TYPES.object || this.base?.isSubtypeOf(other) === true;
  }

  /** The first answer from its own definition or from those of its bases. */
  search<T>(cx: Context, ask: (definition: TypeDefinition, owner: PyType) => T | undefined): T | undefined {
    const definition = this.ownDefinition ?? cx.definitions.get(this);
    const answer = definition && ask(definition, this);
    return answer !== undefined ? answer : this.base?.search(cx, ask);
  }

  override call(cx: Context, args: readonly Value[], keywords: Keywords): Value {
    const construct = this.search(cx, (definition) => definition.construct);
    if (!construct) throw new Unsupported(`calling the type '${this.fullName}'`);
    const made = invoke(cx, construct, this.name, this, args, keywords);
    cx.keep(made);
    return made;
  }

  override binary(_cx: Context, operator: BinaryOperator, other: Value): Value | undefined {
    return operator === '|' ? unionOf(this, other) : undefined;
  }

  override reflected(_cx: Context, operator: BinaryOperator, left: Value): Value | undefined {
    return operator === '|' ? unionOf(left, this) : undefined;
  }

  /** The type of an open value must be found under each of its readings, so all those hash alike. */
  override hash(): bigint | undefined {
    return this.module === 'builtins' || this.module === 'datetime' ? 1n : undefined;
  }

  override repr(_cx: Context): OpenText {
    return `<class '${this.fullName}'>`;
  }
}

/** A type that CPython writes in C outside `builtins`. */
export class ExtensionType extends PyType {
  override get messageName(): string {
    return this.fullName;
  }
}

const INT = new PyType('int');

export const TYPES = {
  object: new PyType('object'),
  type: new PyType('type'),
  none: new PyType('NoneType'),
  notImplemented: new PyType('NotImplementedType'),
  int: INT,
  bool: new PyType('bool', INT),
  float: new PyType('float'),
  complex: new PyType('complex'),
  str: new PyType('str'),
  list: new PyType('list'),
  tuple: new PyType('tuple'),
  range: new PyType('range'),
  slice: new PyType('slice'),
  dict: new PyType('dict'),
  keys: new PyType('dict_keys'),
  values: new PyType('dict_values'),
  items: new PyType('dict_items'),
  set: new PyType('set'),
  frozenset: new PyType('frozenset'),
  function: new PyType('function'),
  nativeFunction: new PyType('builtin_function_or_method'),
  method: new PyType('method'),
  methodDescriptor: new PyType('method_descriptor'),
  generator: new PyType('generator'),
  module: new PyType('module'),
  union: new ExtensionType('UnionType', undefined, 'types'),
};

class NotImplemented extends PyObject {
  readonly type = TYPES.notImplemented;

  override repr(): string {
    return 'NotImplemented';
  }
}

/** What a solution's operator returns to pass the question to the other operand. */
export const NOT_IMPLEMENTED: PyObject = new NotImplemented();

function buildExceptionTypes(): Record<ExceptionName, PyType> {
  const types: Record<string, PyType> = {};
  for (const [name, base] of Object.entries(EXCEPTION_BASES)) types[name] = new PyType(name, types[base]);
  return types as Record<ExceptionName, PyType>;
}

export const EXCEPTIONS: Readonly<Record<ExceptionName, PyType>> = buildExceptionTypes();

/** The built-in exception type of that name. */
export function exceptionType(name: string): PyType | undefined {
  if (name === 'IOError' || name === 'EnvironmentError') return EXCEPTIONS.OSError;
  return Object.hasOwn(EXCEPTIONS, name) ? EXCEPTIONS[name as ExceptionName] : undefined;
}
