import type { OpenText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { repr, showOnce } from '../formatting/repr.ts';
import { compareNumbers, sameOrEqual } from '../operations/compare.ts';
import { unhashable } from '../operations/hash.ts';
import { collect } from '../operations/iterate.ts';
import { contains } from '../operations/subscript.ts';
import type { BinaryOperator } from '../syntax/ast.ts';
import { joinText } from '../text/spellings.ts';
import type { PyDict } from './dict.ts';
import type { Entry } from './dict-table.ts';
import { typeError } from './exception.ts';
import { ITERATORS } from './iterator.ts';
import { PyObject, type RichComparison, type Value } from './object.ts';
import { newList, newTuple, tupleItems } from './sequence.ts';
import { newSet, PySet, setFrom } from './set.ts';
import { type PyType, TYPES } from './type.ts';

const PARTS = {
  keys: { backwards: 'reversedKeys', of: (entry: Entry) => entry.key },
  values: { backwards: 'reversedValues', of: (entry: Entry) => entry.value },
  items: { backwards: 'reversedItems', of: (entry: Entry) => newTuple([entry.key, entry.value]) },
} as const;

function isSetLike(value: Value): value is PySet | DictView {
  return value instanceof PySet || (value instanceof DictView && value.part !== 'values');
}

/** The live keys, values or items of a dict. */
export class DictView extends PyObject {
  constructor(
    readonly dict: PyDict,
    readonly part: keyof typeof PARTS,
  ) {
    super();
  }

  get type(): PyType {
    return TYPES[this.part];
  }

  override length(): number {
    return this.dict.length();
  }

  override iterate(): PyObject {
    return this.dict.iterateEntries(ITERATORS[this.part], 1, PARTS[this.part].of);
  }

  override reversed(): PyObject {
    return this.dict.iterateEntries(ITERATORS[PARTS[this.part].backwards], -1, PARTS[this.part].of);
  }

  override contains(cx: Context, item: Value): boolean | undefined {
    if (this.part !== 'items') return this.part === 'keys' ? this.dict.contains(cx, item) : undefined;
    const [key, value, extra] = tupleItems(item) ?? [];
    if (key === undefined || value === undefined || extra !== undefined) return false;
    const found = this.dict.get(cx, key);
    return found !== undefined && sameOrEqual(cx, found, value);
  }

  override binary(cx: Context, operator: BinaryOperator, right: Value): Value | undefined {
    return this.#combine(cx, operator, this, right);
  }

  override reflected(cx: Context, operator: BinaryOperator, left: Value): Value | undefined {
    return this.#combine(cx, operator, left, this);
  }

  #combine(cx: Context, operator: BinaryOperator, left: Value, right: Value): Value | undefined {
    if (this.part === 'values') return undefined;
    if (operator === '&') return this.#intersection(cx, left === this ? right : left);
    const leftSet = () => setFrom(cx, left instanceof DictView && left.part === 'keys' ? left.dict : left);
    if (operator === '|') return leftSet().update(cx, right);
    if (operator === '-') return leftSet().removeAll(cx, right);
    return operator === '^' ? leftSet().toggleAll(cx, right) : undefined;
  }

  #intersection(cx: Context, other: Value): PySet {
    if (other instanceof PySet && other.type === TYPES.set && this.length() <= other.length()) {
      return other.intersection(cx, this);
    }
    const [larger, smaller] =
      other instanceof DictView && isSetLike(other) && other.length() > this.length() ? [other, this] : [this, other];
    const common = collect(cx, smaller).filter((item) => contains(cx, larger, item));
    return newSet(cx, common);
  }

  override compare(cx: Context, operator: RichComparison, other: Value): Value | undefined {
    if (operator === '!=' || this.part === 'values' || !isSetLike(other)) return undefined;
    if (!compareNumbers(operator, this.length(), other.length())) return false;
    const [smaller, larger] = operator.startsWith('>') ? [other, this] : [this, other];
    return collect(cx, smaller).every((item) => contains(cx, larger, item));
  }

  override hash(): undefined {
    if (this.part !== 'values') throw unhashable(this);
  }

  override repr(cx: Context): OpenText {
    return showOnce(cx, this, '...', () => joinText([`${this.type.name}(`, repr(cx, newList(collect(cx, this))), ')']));
  }

  override copy(): never {
    throw typeError(`cannot pickle '${this.type.name}' object`);
  }
}
