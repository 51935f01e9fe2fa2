import type { OpenText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { sumOf } from '../numbers/summation.ts';
import { binary } from '../operations/arithmetic.ts';
import { getAttribute } from '../operations/attribute.ts';
import { compare, lessThan } from '../operations/compare.ts';
import { intOf, isTrue, toSize } from '../operations/convert.ts';
import { advance, iterate } from '../operations/iterate.ts';
import { sortValues } from '../operations/sort.ts';
import { typeName } from '../operations/type-of.ts';
import type { BinaryOperator } from '../syntax/ast.ts';
import { joinText } from '../text/spellings.ts';
import type { Method, TypeDefinition } from '../values/definition.ts';
import { newDict, PyDict } from '../values/dict.ts';
import { error, isRaised, typeError } from '../values/exception.ts';
import { PyIterator } from '../values/iterator.ts';
import { type Keywords, NO_KEYWORDS, type RichComparison, type UnaryOperation, type Value } from '../values/object.ts';
import { newList, newTuple } from '../values/sequence.ts';
import { defined } from '../values/signature.ts';
import { ExtensionType, PyType, TYPES } from '../values/type.ts';

type Merge = (cx: Context, mine: Value, theirs: Value) => Value;

const add: Merge = (cx, mine, theirs) => binary(cx, '+', mine, theirs);
/** `update` puts the new count first, which shows when counts are lists or strings. */
const addTo: Merge = (cx, mine, theirs) => add(cx, theirs, mine);
const subtract: Merge = (cx, mine, theirs) => binary(cx, '-', mine, theirs);

const MERGES: Partial<Record<BinaryOperator, Merge>> = {
  '+': add,
  '-': subtract,
  '|': (cx, mine, theirs) => (lessThan(cx, mine, theirs) ? theirs : mine),
  '&': (cx, mine, theirs) => (lessThan(cx, mine, theirs) ? mine : theirs),
};

class Counter extends PyDict {
  override get type(): PyType {
    return COUNTER;
  }

  protected override blank(): PyDict {
    return new Counter();
  }

  protected override missing(): Value {
    return 0n;
  }

  override deleteItem(cx: Context, key: Value): boolean {
    this.write().delete(cx, key);
    return true;
  }

  /** Takes in the counts of a dict, or one for each item of any other iterable. */
  tally(cx: Context, source: Value, merge: Merge): void {
    const count = (key: Value, amount: Value, by = merge) => this.set(cx, key, by(cx, this.getItem(cx, key), amount));
    if (!(source instanceof PyDict)) for (const item of iterate(cx, source)) count(item, 1n);
    else if (merge === add && this.length() === 0) this.update(cx, source);
    else for (const [key, amount] of source.pairs()) count(key, amount, merge === add ? addTo : merge);
  }

  ranked(cx: Context): [Value, Value][] {
    return sortValues(cx, this.pairs(), ([, count]) => count, true);
  }

  #merge(cx: Context, operator: BinaryOperator, other: PyDict, merge: Merge): this {
    cx.spend(this.length() + other.length());
    const keys = (operator === '&' ? this : other).pairs().map(([key]) => key);
    for (const key of keys) this.set(cx, key, merge(cx, this.getItem(cx, key), other.getItem(cx, key)));
    for (const [key, count] of this.pairs()) if (!isTrue(cx, compare(cx, '>', count, 0n))) this.deleteItem(cx, key);
    return this;
  }

  override binary(cx: Context, operator: BinaryOperator, right: Value): Value | undefined {
    if (right instanceof Counter) return this.copy(cx).inPlace(cx, operator, right);
    return super.binary(cx, operator, right);
  }

  override inPlace(cx: Context, operator: BinaryOperator, right: Value): Value | undefined {
    const merge = MERGES[operator];
    if (!merge) return undefined;
    if (!(right instanceof PyDict) && operator !== '&') getAttribute(cx, right, 'items');
    if (!(right instanceof PyDict)) {
      cx.refuseIfMeant(`${operator}= between a Counter and another type`, /TypeError/);
      throw typeError(`'${typeName(right)}' object is not a mapping`);
    }
    return this.#merge(cx, operator, right, merge);
  }

  override unary(cx: Context, operation: UnaryOperation): Value | undefined {
    return operation === '+' || operation === '-' ? new Counter().inPlace(cx, operation, this) : undefined;
  }

  /** Between two of them, a missing key counts as zero. */
  override compare(cx: Context, operator: RichComparison, other: Value): Value | undefined {
    if (!(other instanceof Counter)) return super.compare(cx, operator, other);
    const pairs = [...this.pairs(), ...other.pairs()];
    cx.spend(pairs.length);
    const always = (test: RichComparison) =>
      pairs.every(([key]) => isTrue(cx, compare(cx, test, this.getItem(cx, key), other.getItem(cx, key))));
    if (operator === '<' || operator === '>') return always(`${operator}=`) && !always('==');
    return operator === '!=' ? !always('==') : always(operator);
  }

  override repr(cx: Context): OpenText {
    if (this.length() === 0) return 'Counter()';
    let pairs = this.pairs();
    try {
      pairs = this.ranked(cx);
    } catch (thrown) {
      if (!isRaised(thrown, 'TypeError')) throw thrown;
    }
    return joinText(['Counter(', newDict(cx, pairs).repr(cx), ')']);
  }
}

const SOURCE = defined('self, iterable=, /');

function tallyArguments(
  cx: Context,
  self: Counter,
  name: string,
  merge: Merge,
  args: readonly Value[],
  keywords: Keywords,
): Counter {
  const [source = null] = SOURCE(`Counter.${name}`, args, NO_KEYWORDS);
  if (source !== null) self.tally(cx, source, merge);
  self.tally(cx, newDict(cx, keywords), merge);
  return self;
}

function tallier(name: string, merge: Merge): Method<Counter> {
  return (cx, self, args, keywords) => void tallyArguments(cx, self, name, merge, args, keywords);
}

const CHAIN = new ExtensionType('chain', undefined, 'itertools', { lacks: 'from_iterable' });

function elements(cx: Context, self: Counter): Value {
  const keys = self.iterate();
  let key: Value | undefined;
  let left = 0;
  return new PyIterator(CHAIN, () => {
    while (left <= 0) {
      key = advance(cx, keys);
      if (key === undefined) return undefined;
      left = toSize(self.getItem(cx, key));
    }
    left--;
    return key;
  });
}

function mostCommon(cx: Context, self: Counter, limit: Value = null): Value {
  if (limit !== null && intOf(limit) === undefined) {
    cx.refuseIfMeant('this argument of Counter.most_common()', /TypeError|most_common\([\d.]+\.\d*\)/);
    toSize(limit);
  }
  const count = Math.max(0, Number(intOf(limit) ?? Infinity));
  return newList(self.ranked(cx).slice(0, count).map(newTuple));
}

function total(cx: Context, self: Counter): Value {
  cx.spend(self.length());
  return sumOf(
    cx,
    self.pairs().map(([, count]) => count),
    0n,
  );
}

function fromKeys(): never {
  throw error('NotImplementedError', 'Counter.fromkeys() is undefined.  Use Counter(iterable) instead.');
}

const DEFINITION: TypeDefinition<Counter> = {
  construct: (cx, _type, args, keywords) => tallyArguments(cx, new Counter(), '__init__', add, args, keywords),
  methods: {
    copy: [defined('self'), (cx, self) => self.copy(cx)],
    elements: [defined('self'), elements],
    most_common: [defined('self, n='), mostCommon],
    subtract: tallier('subtract', subtract),
    total: [defined('self'), total],
    update: tallier('update', add),
  },
  classMethods: { fromkeys: [defined('self, iterable, v='), fromKeys] },
  lacks: '_keep_positive',
  isWrittenInPython: true,
  takesNewAttributes: true,
};

export const COUNTER: PyType = new PyType('Counter', TYPES.dict, 'collections', DEFINITION);
