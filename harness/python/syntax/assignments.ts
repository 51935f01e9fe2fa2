import type { BinaryOperator, Statement, Target } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { bareTuple, expression, expressionList, type Item, namedExpression, unstarred } from './expressions.ts';
import { nounFor } from './mistakes.ts';
import { isSingleTarget, toTarget } from './targets.ts';

const AUGMENTABLE: BinaryOperator[] = ['+', '-', '*', '/', '//', '%', '**', '@', '<<', '>>', '&', '|', '^'];
const AUGMENTED = new Map(AUGMENTABLE.map((operator) => [`${operator}=`, operator]));

/** A statement that starts with no keyword: an assignment of any form, or an expression. */
export function assignmentOrExpressionStatement(cursor: Cursor): Statement {
  const { line, position: start } = cursor;
  const first = bareTuple(cursor, expression);
  const operator = AUGMENTED.get(cursor.peek().text);
  if (operator) return augmentedAssignment(cursor, first, operator);
  if (cursor.at(':')) return annotatedAssignment(cursor, first);
  if (cursor.at('=')) return assignment(cursor, first, start);
  return { kind: 'expression', line, value: unstarred(cursor, first) };
}

function assignment(cursor: Cursor, first: Item, start: number): Statement {
  const reject = (message: string) => {
    // Read as a value, the statement may earn the hint about `==`, which CPython prefers.
    cursor.position = start;
    bareTuple(cursor, namedExpression);
    return cursor.fail(message);
  };
  const targets: Target[] = [];
  let last = first;
  while (cursor.accept('=')) {
    targets.push(toTarget(cursor, last, reject));
    const value = () => bareTuple(cursor, expression);
    last = targets.length > 1 ? cursor.unsure(value) : value();
  }
  return { kind: 'assign', line: first.line, targets, value: unstarred(cursor, last) };
}

function augmentedAssignment(cursor: Cursor, target: Item, operator: BinaryOperator): Statement {
  cursor.next();
  if (isSingleTarget(target)) {
    return { kind: 'augmented-assign', line: target.line, target, operator, value: expressionList(cursor) };
  }
  cursor.unsure(expressionList);
  return cursor.fail(`'${nounFor(target)}' is an illegal expression for augmented assignment`);
}

function annotatedAssignment(cursor: Cursor, target: Item): Statement {
  // `(x): int` differs from `x: int` in whether it makes `x` local.
  if (target.kind === 'name' && cursor.peek(-1).text === ')') cursor.refuse('an annotated name in parentheses');
  cursor.next();
  const annotation = cursor.unsure(expression);
  if (target.kind === 'list' || target.kind === 'tuple') {
    cursor.fail(`only single target (not ${target.kind}) can be annotated`);
  }
  if (!isSingleTarget(target)) cursor.fail('illegal target for annotation', false);
  const value = cursor.accept('=') ? expressionList(cursor) : undefined;
  return { kind: 'annotated-assign', line: target.line, target, annotation, value };
}
