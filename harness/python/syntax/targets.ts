/** What can be assigned to. A target is parsed as an expression, then checked and converted. */
import type { SingleTarget, Target } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { bareTuple, type Item, operand } from './expressions.ts';
import { nounFor } from './mistakes.ts';

export function isSingleTarget(item: Item): item is SingleTarget {
  return item.kind === 'name' || item.kind === 'attribute' || item.kind === 'subscript';
}

/** `reject` is given the first part that cannot be assigned to. */
export function toTarget(cursor: Cursor, item: Item, reject: (message: string) => never): Target {
  if (isSingleTarget(item)) return item;
  if (item.kind === 'starred') {
    cursor.failLater('starred assignment target must be in a list or tuple', item.line);
    return toTarget(cursor, item.value, reject);
  }
  if (item.kind !== 'list' && item.kind !== 'tuple') return reject(`cannot assign to ${nounFor(item)}`);

  const stars = item.items.flatMap((part, index) => (part.kind === 'starred' ? [index] : []));
  if (stars.length > 1) cursor.failLater('multiple starred expressions in assignment', item.line);
  const targets = item.items.map((part) => toTarget(cursor, part.kind === 'starred' ? part.value : part, reject));
  return { kind: 'unpacking', line: item.line, targets, star: stars[0] };
}

/** The target of a `for`, and the `in` after it. */
export function loopTarget(cursor: Cursor): Target {
  const item = cursor.unsure(() => bareTuple(cursor, operand));
  cursor.unsure(() => cursor.expect('in'));
  return toTarget(cursor, item, (message) => cursor.fail(message, false));
}

export function deletionTargets(cursor: Cursor, item: Item): SingleTarget[] {
  if (isSingleTarget(item)) return [item];
  if (item.kind !== 'list' && item.kind !== 'tuple')
    cursor.fail(`cannot delete ${nounFor(item)}`, item.kind !== 'comparison');
  return item.items.flatMap((part) => deletionTargets(cursor, part));
}
