/** Lists, tuples, sets and dicts that are written out. */
import { plainRepr } from '../formatting/repr.ts';
import { isIterable } from '../operations/iterate.ts';
import { typeName } from '../operations/type-of.ts';
import type { DictDisplay, Display, Expression, Starred } from '../syntax/ast.ts';
import { newDict, PyDict } from '../values/dict.ts';
import { typeError } from '../values/exception.ts';
import type { Value } from '../values/object.ts';
import { ITEM_BYTES, newList, newTuple } from '../values/sequence.ts';
import { newSet, type PySet, setFrom } from '../values/set.ts';
import { TYPES } from '../values/type.ts';
import { evaluate } from './expressions.ts';
import type { Frame } from './frame.ts';

const SEQUENCE_BYTES = 96;

/** Whether CPython works the value out when it compiles. */
function isConstant(node: Expression | Starred): boolean {
  if (node.kind === 'unary') return isConstant(node.operand);
  if (node.kind === 'binary') return isConstant(node.left) && isConstant(node.right);
  return node.kind === 'tuple' ? node.items.every(isConstant) : node.kind === 'constant';
}

export function evaluateItems(frame: Frame, nodes: readonly (Expression | Starred)[]): Value[] {
  const items: Value[] = [];
  for (const node of nodes) {
    if (node.kind !== 'starred') {
      items.push(evaluate(frame, node));
      continue;
    }
    const value = evaluate(frame, node.value);
    if (!isIterable(frame.cx, value)) throw typeError(`Value after * must be an iterable, not ${typeName(value)}`);
    newList(items).extend(frame.cx, value);
  }
  return items;
}

export function evaluateDisplay(frame: Frame, node: Display): Value {
  if (node.kind === 'set') return evaluateSet(frame, node);
  frame.cx.allocate(SEQUENCE_BYTES + node.items.length * ITEM_BYTES);
  const items = evaluateItems(frame, node.items);
  if (node.kind === 'list') return newList(items);
  const tuple = newTuple(items);
  if (!isConstant(node) || !items.every(isShort)) return tuple;
  const key = plainRepr(frame.cx, tuple);
  if (!frame.constants.has(key)) frame.constants.set(key, tuple);
  return frame.constants.get(key) ?? tuple;
}

/** CPython folds no constant that would be large. */
function isShort(value: Value): boolean {
  if (typeof value === 'bigint') return BigInt.asIntN(129, value) === value;
  return typeof value !== 'string' || value.length <= 4096;
}

/** The order of a set depends on how it was built, and CPython builds one of constants through two frozensets. */
function constantSet(frame: Frame, node: Display): PySet {
  const first = newSet(frame.cx, evaluateItems(frame, node.items));
  return newSet(frame.cx, first.values(), TYPES.frozenset);
}

function evaluateSet(frame: Frame, node: Display): PySet {
  const { cx } = frame;
  if (node.items.length > 2 && node.items.every(isConstant)) return setFrom(cx, constantSet(frame, node));
  const star = node.items.findIndex((item) => item.kind === 'starred');
  const leading = star < 0 ? node.items : node.items.slice(0, star);
  const set = newSet(cx, evaluateItems(frame, leading));
  for (const item of node.items.slice(leading.length)) {
    if (item.kind === 'starred') set.update(cx, evaluate(frame, item.value));
    else set.add(cx, evaluate(frame, item));
  }
  return set;
}

/** What follows the `in` of a `for`. */
export function evaluateIterable(frame: Frame, node: Expression): Value {
  return node.kind === 'set' && node.items.every(isConstant) ? constantSet(frame, node) : evaluate(frame, node);
}

export function evaluateDict(frame: Frame, node: DictDisplay): PyDict {
  const pairs = node.entries.flatMap((entry): [Value, Value][] => {
    if (entry.key) return [[evaluate(frame, entry.key), evaluate(frame, entry.value)]];
    const mapping = evaluate(frame, entry.value);
    if (!(mapping instanceof PyDict)) throw typeError(`'${typeName(mapping)}' object is not a mapping`);
    return mapping.pairs();
  });
  return newDict(frame.cx, pairs);
}
