import type { OpenText } from '../../support/index.ts';
import { toName } from '../builtins/objects.ts';
import type { Context } from '../context.ts';
import { reprAll } from '../formatting/repr.ts';
import { binary } from '../operations/arithmetic.ts';
import { getAttribute } from '../operations/attribute.ts';
import { compare } from '../operations/compare.ts';
import { textOf } from '../operations/convert.ts';
import { getItem } from '../operations/subscript.ts';
import { joinText } from '../text/spellings.ts';
import { ARITHMETIC, COMPARISONS } from '../types/protocol.ts';
import { type Method, mapTable } from '../values/definition.ts';
import { typeError } from '../values/exception.ts';
import { LibraryModule } from '../values/module.ts';
import { type Keywords, PyObject, type Value } from '../values/object.ts';
import { newTuple } from '../values/sequence.ts';
import { ANY, expects } from '../values/signature.ts';
import { ExtensionType, type PyType } from '../values/type.ts';

type Fetch = (cx: Context, object: Value, key: Value) => Value;

/** A function that fetches one part of its argument, or a tuple of several. */
class Getter extends PyObject {
  constructor(
    readonly type: PyType,
    private readonly keys: readonly Value[],
    private readonly fetch: Fetch,
  ) {
    super();
    this.arity = { required: 1, most: 1 };
  }

  override call(cx: Context, args: readonly Value[], keywords: Keywords): Value | undefined {
    const [object = null] = expects(1)(this.type.name, args, keywords);
    const parts = this.keys.map((key) => this.fetch(cx, object, key));
    return parts.length === 1 ? parts[0] : newTuple(parts);
  }

  override repr(cx: Context): OpenText {
    return joinText([`${this.type.fullName}(`, joinText(reprAll(cx, this.keys), ', '), ')']);
  }
}

function getterType(name: string, fetch: Fetch, checkKey?: (key: Value) => void): PyType {
  const construct = (_cx: Context, type: PyType, ...keys: Value[]) => {
    if (keys.length === 0) throw typeError(`${name} expected 1 argument, got 0`);
    if (checkKey) keys.forEach(checkKey);
    return new Getter(type, keys, fetch);
  };
  return new ExtensionType(name, undefined, 'operator', { construct: [ANY, construct] });
}

function followDots(cx: Context, object: Value, path: Value): Value {
  const names = toName(path).split('.');
  return names.reduce<Value>((value, name) => getAttribute(cx, value, name), object);
}

function checkName(key: Value): void {
  if (textOf(key) === undefined) throw typeError('attribute name must be a string');
}

export const OPERATOR = new LibraryModule('operator', {
  functions: {
    ...mapTable(ARITHMETIC, (symbol): Method<null> => [expects(2), (cx, _, a, b) => binary(cx, symbol, a, b)]),
    ...mapTable(COMPARISONS, (symbol): Method<null> => [expects(2), (cx, _, a, b) => compare(cx, symbol, a, b)]),
  },
  values: {
    attrgetter: getterType('attrgetter', followDots, checkName),
    itemgetter: getterType('itemgetter', getItem),
  },
  lacks: `
    abs and_ call concat contains countOf delitem getitem iadd iand iconcat ifloordiv ilshift imatmul imod imul
    index indexOf inv invert ior ipow irshift is_ is_not isub itruediv ixor length_hint lshift matmul methodcaller
    neg not_ or_ pos rshift setitem truth xor`,
});
