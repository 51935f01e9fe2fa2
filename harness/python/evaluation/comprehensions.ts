import type { OpenText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { advance, iteratorOf } from '../operations/iterate.ts';
import type { Comprehension, DictComprehension, ForClause } from '../syntax/ast.ts';
import { newDict } from '../values/dict.ts';
import { error, isRaised, typeError, valueError } from '../values/exception.ts';
import { PyObject, type Value } from '../values/object.ts';
import { newList } from '../values/sequence.ts';
import { newSet } from '../values/set.ts';
import { type PyType, TYPES } from '../values/type.ts';
import { evaluateIterable } from './displays.ts';
import { evaluate, holds } from './expressions.ts';
import { type Frame, shownName } from './frame.ts';
import { assign } from './targets.ts';

const NAMES = {
  'list-comprehension': '<listcomp>',
  'set-comprehension': '<setcomp>',
  'dict-comprehension': '<dictcomp>',
  generator: '<genexpr>',
};
const NO_NAMES = new Set<string>();
const FRAME_BYTES = 256;

export function evaluateComprehension(outer: Frame, node: Comprehension | DictComprehension): Value {
  const { cx } = outer;
  cx.allocate(FRAME_BYTES);
  const name = outer.qualify(NAMES[node.kind]);
  const frame = outer.enter({ kind: 'comprehension', locals: node.locals, globals: NO_NAMES, prefix: `${name}.` });
  const turn = loopOver(frame, node.clauses, iteratorOf(cx, evaluateIterable(outer, node.clauses[0].iterable)));
  if (node.kind === 'generator') return new Generator(name, () => (turn() ? evaluate(frame, node.element) : undefined));
  if (node.kind === 'dict-comprehension') {
    const dict = newDict(cx);
    while (turn()) dict.set(cx, evaluate(frame, node.key), evaluate(frame, node.value));
    return dict;
  }
  if (node.kind === 'set-comprehension') {
    const set = newSet(cx);
    while (turn()) set.add(cx, evaluate(frame, node.element));
    return set;
  }
  const list = newList([]);
  while (turn()) list.append(cx, evaluate(frame, node.element));
  return list;
}

/** Gives a function that binds the next values that pass every condition, and says whether there were any. */
function loopOver(frame: Frame, clauses: readonly ForClause[], outermost: PyObject): () => boolean {
  const iterators = [outermost];
  return () => {
    for (let iterator = iterators.at(-1); iterator; iterator = iterators.at(-1)) {
      const { target, conditions } = clauses[iterators.length - 1] as ForClause;
      const item = advance(frame.cx, iterator);
      if (item === undefined) {
        iterators.pop();
        continue;
      }
      assign(frame, target, item);
      if (!conditions.every((condition) => holds(frame, condition))) continue;
      const inner = clauses[iterators.length];
      if (!inner) return true;
      iterators.push(iteratorOf(frame.cx, evaluateIterable(frame, inner.iterable)));
    }
    return false;
  };
}

/** A generator expression. An exception ends it for good. */
class Generator extends PyObject {
  #isRunning = false;
  #step: (() => Value | undefined) | undefined;

  constructor(
    private readonly name: string,
    step: () => Value | undefined,
  ) {
    super();
    this.#step = step;
  }

  get type(): PyType {
    return TYPES.generator;
  }

  override next(cx: Context): Value | undefined {
    if (this.#isRunning) throw valueError('generator already executing');
    let item: Value | undefined;
    this.#isRunning = true;
    try {
      item = this.#step && cx.nested('', this.#step);
      return item;
    } catch (thrown) {
      throw isRaised(thrown, 'StopIteration') ? error('RuntimeError', 'generator raised StopIteration') : thrown;
    } finally {
      this.#isRunning = false;
      if (item === undefined) this.#step = undefined;
    }
  }

  override repr(cx: Context): OpenText {
    return `<generator object ${shownName(cx, this.name)} at 0x${cx.addressOf(this).toString(16)}>`;
  }

  override copy(): never {
    throw typeError("cannot pickle 'generator' object");
  }
}
