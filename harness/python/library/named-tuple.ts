import { type OpenText, plainText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { plainRepr, quote, reprAll, str } from '../formatting/repr.ts';
import { isTrue, textOf } from '../operations/convert.ts';
import { collect } from '../operations/iterate.ts';
import { Unsupported } from '../syntax/errors.ts';
import { KEYWORDS } from '../syntax/tokenizer.ts';
import { isIdentifier } from '../text/character-classes.ts';
import { joinText } from '../text/spellings.ts';
import { split } from '../text/split.ts';
import type { Method, TypeDefinition } from '../values/definition.ts';
import { newDict } from '../values/dict.ts';
import { error, typeError, valueError } from '../values/exception.ts';
import { type DeepCopy, type Keywords, NO_KEYWORDS, type Value } from '../values/object.ts';
import { bindArguments, type Formal } from '../values/parameters.ts';
import { newList, newTuple, PySequence } from '../values/sequence.ts';
import { defined } from '../values/signature.ts';
import { PyType, TYPES } from '../values/type.ts';

const CONSTRUCTOR_STEPS = 16;

class NamedTupleType extends PyType {
  constructor(
    name: string,
    readonly fields: readonly string[],
    /** For the last fields. */
    private readonly defaults: ReadonlyMap<string, Value>,
  ) {
    super(name, TYPES.tuple, '__main__', DEFINITION);
  }

  override call(cx: Context, args: readonly Value[], keywords: Keywords): Value {
    cx.spend(CONSTRUCTOR_STEPS + this.fields.length);
    const formals = ['_cls', ...this.fields].map(
      (name): Formal => ({ name, kind: 'positional', isOptional: this.defaults.has(name) }),
    );
    const [, ...given] = bindArguments(`${this.name}.__new__`, formals, [this, ...args], keywords).values;
    const items = this.fields.map(
      (name, at) => (given[at] === undefined ? this.defaults.get(name) : given[at]) ?? null,
    );
    return new NamedTuple(this, items);
  }

  override getAttribute(cx: Context, name: string): Value | undefined {
    if (this.fields.includes(name)) throw new Unsupported(`the attribute ${this.name}.${name}`);
    if (name === '_field_defaults') return newDict(cx, this.defaults);
    return name === '_fields' ? newTuple(this.fields.slice()) : undefined;
  }
}

class NamedTuple extends PySequence {
  override readonly fields: readonly string[];

  constructor(
    readonly owner: NamedTupleType,
    items: Value[],
  ) {
    super('tuple', items);
    this.fields = owner.fields;
  }

  override get type(): PyType {
    return this.owner;
  }

  pairs(): [string, Value][] {
    return this.fields.map((name, at) => [name, this.read()[at] ?? null]);
  }

  override getAttribute(cx: Context, name: string): Value | undefined {
    return this.fields.includes(name) ? this.read()[this.fields.indexOf(name)] : this.owner.getAttribute(cx, name);
  }

  override setAttribute(_cx: Context, name: string): boolean {
    if (this.fields.includes(name)) throw error('AttributeError', "can't set attribute");
    return false;
  }

  override deleteAttribute(_cx: Context, name: string): boolean {
    if (this.fields.includes(name)) throw error('AttributeError', "can't delete attribute");
    return false;
  }

  override repr(cx: Context): OpenText {
    const items = cx.nested('', () => reprAll(cx, this.read()));
    const named = items.map((item, at) => joinText([`${this.fields[at]}=`, item]));
    return joinText([`${this.owner.name}(`, joinText(named, ', '), ')']);
  }

  override copy(cx: Context, deep?: DeepCopy): Value {
    const items = collect(cx, this).map((item) => (deep ? deep.of(item) : item));
    return new NamedTuple(this.owner, items);
  }
}

function make(cx: Context, type: NamedTupleType, iterable: Value): Value {
  const items = collect(cx, iterable);
  if (items.length === type.fields.length) return new NamedTuple(type, items);
  throw typeError(`Expected ${type.fields.length} arguments, got ${items.length}`);
}

function replace(cx: Context, self: NamedTuple, args: readonly Value[], keywords: Keywords): Value {
  defined('self')(`${self.owner.name}._replace`, args, NO_KEYWORDS);
  const unknown = [...keywords.keys()].filter((name) => !self.fields.includes(name));
  if (unknown.length > 0)
    throw error(
      cx.since(13) ? 'TypeError' : 'ValueError',
      `Got unexpected field names: ${plainRepr(cx, newList(unknown))}`,
    );
  return self.owner.call(cx, [], new Map([...self.pairs(), ...keywords]));
}

const DEFINITION: TypeDefinition<NamedTuple> = {
  methods: { _asdict: [defined('self'), (cx, self) => newDict(cx, self.pairs())], _replace: replace },
  // Only a named tuple's type has this definition.
  classMethods: { _make: [defined('self, iterable'), (cx, type, items) => make(cx, type as NamedTupleType, items)] },
  isWrittenInPython: true,
};

function spellingProblem(name: string): string | undefined {
  if (!isIdentifier(name)) return 'Type names and field names must be valid identifiers';
  return KEYWORDS.has(name) ? 'Type names and field names cannot be a keyword' : undefined;
}

function fieldProblem(name: string, at: number, names: readonly string[]): string | undefined {
  if (name.startsWith('_')) return 'Field names cannot start with an underscore';
  return names.indexOf(name) < at ? 'Encountered duplicate field name' : undefined;
}

function checkNames(names: readonly string[], problemOf: typeof fieldProblem): void {
  for (const [at, name] of names.entries()) {
    const problem = problemOf(name, at, names);
    if (problem) throw valueError(`${problem}: ${quote(name)}`);
  }
}

function readFields(cx: Context, given: Value, renames: boolean): string[] {
  const text = textOf(given);
  const items = text === undefined ? collect(cx, given) : split(text.replaceAll(',', ' '));
  cx.spend(items.length ** 2);
  const names = items.map((item) => plainText(str(cx, item)));
  return names.map((name, at) =>
    renames && (spellingProblem(name) ?? fieldProblem(name, at, names)) ? `_${at}` : name,
  );
}

function namedTuple(
  cx: Context,
  _: null,
  typeName: Value,
  fieldNames: Value,
  rename: Value = false,
  defaults: Value = null,
  module: Value = null,
): Value {
  if (module !== null) throw new Unsupported('the module argument of namedtuple');
  const name = plainText(str(cx, typeName));
  const fields = readFields(cx, fieldNames, isTrue(cx, rename));
  checkNames([name, ...fields], spellingProblem);
  if (!isTrue(cx, rename)) checkNames(fields, fieldProblem);
  const values = defaults === null ? [] : collect(cx, defaults);
  if (values.length > fields.length) throw typeError('Got more default values than field names');
  const optional = fields.slice(fields.length - values.length);
  return new NamedTupleType(name, fields, new Map(optional.map((field, at) => [field, values[at] ?? null])));
}

export const NAMED_TUPLE: Method<null> = [defined('typename, field_names, *, rename=, defaults=, module='), namedTuple];
