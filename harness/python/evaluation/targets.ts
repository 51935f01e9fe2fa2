/** What stands on the left of `=`, or after `del`. */
import type { Context } from '../context.ts';
import { inPlace } from '../operations/arithmetic.ts';
import { deleteAttribute, getAttribute, setAttribute } from '../operations/attribute.ts';
import { advance, collect, findIterator } from '../operations/iterate.ts';
import { deleteItem, getItem, setItem } from '../operations/subscript.ts';
import { typeName } from '../operations/type-of.ts';
import type { AugmentedAssignment, SingleTarget, Target, Unpacking } from '../syntax/ast.ts';
import { typeError, valueError } from '../values/exception.ts';
import type { Value } from '../values/object.ts';
import { newList } from '../values/sequence.ts';
import { evaluate } from './expressions.ts';
import type { Frame } from './frame.ts';

export function assign(frame: Frame, target: Target, value: Value): void {
  const { cx } = frame;
  if (target.kind === 'name') frame.set(target.name, value);
  else if (target.kind === 'attribute') setAttribute(cx, evaluate(frame, target.object), target.name, value);
  else if (target.kind === 'subscript')
    setItem(cx, evaluate(frame, target.object), evaluate(frame, target.index), value);
  else {
    const items = unpack(cx, target, value);
    for (const [index, part] of target.targets.entries()) assign(frame, part, items[index] ?? null);
  }
}

/** One value for each target. */
function unpack(cx: Context, { targets, star }: Unpacking, value: Value): Value[] {
  const iterator = findIterator(cx, value);
  if (!iterator) throw typeError(`cannot unpack non-iterable ${typeName(value)} object`);
  if (star !== undefined) {
    const items = collect(cx, iterator);
    const least = targets.length - 1;
    if (items.length < least) throw notEnough(`at least ${least}`, items.length);
    return items.toSpliced(star, items.length - least, newList(items.slice(star, star + items.length - least)));
  }
  const items: Value[] = [];
  for (let item = advance(cx, iterator); item !== undefined; item = advance(cx, iterator)) {
    if (items.push(item) > targets.length) throw valueError(`too many values to unpack (expected ${targets.length})`);
  }
  if (items.length < targets.length) throw notEnough(`${targets.length}`, items.length);
  return items;
}

function notEnough(expected: string, got: number): Error {
  return valueError(`not enough values to unpack (expected ${expected}, got ${got})`);
}

export function assignInPlace(frame: Frame, { target, operator, value }: AugmentedAssignment): void {
  const { cx } = frame;
  const updated = (old: Value) => inPlace(cx, operator, old, evaluate(frame, value));
  if (target.kind === 'name') {
    frame.set(target.name, updated(frame.get(target.name)));
    return;
  }
  const object = evaluate(frame, target.object);
  if (target.kind === 'attribute') {
    setAttribute(cx, object, target.name, updated(getAttribute(cx, object, target.name)));
    return;
  }
  const key = evaluate(frame, target.index);
  setItem(cx, object, key, updated(getItem(cx, object, key)));
}

export function deleteTarget(frame: Frame, target: SingleTarget): void {
  if (target.kind === 'name') frame.delete(target.name);
  else if (target.kind === 'attribute') deleteAttribute(frame.cx, evaluate(frame, target.object), target.name);
  else deleteItem(frame.cx, evaluate(frame, target.object), evaluate(frame, target.index));
}
