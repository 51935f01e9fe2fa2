/** Expressions, from the loosest binding to the tightest. */
import { callArguments } from './arguments.ts';
import type { BinaryOperator, ComparisonChain, ComparisonOperator, Expression, Starred } from './ast.ts';
import { atom } from './atoms.ts';
import { type Cursor, startsExpression } from './cursor.ts';
import { rejectAdjacentExpression, rejectAssignmentAsValue } from './mistakes.ts';
import { parameters } from './parameters.ts';

export type Item = Expression | Starred;

/** From the loosest. `**` is apart: it groups to the right, and binds tighter than a sign on its left. */
const BINARY_LEVELS: BinaryOperator[][] = [['|'], ['^'], ['&'], ['<<', '>>'], ['+', '-'], ['*', '/', '//', '%', '@']];
const BINARY = new Map<string, { operator: BinaryOperator; level: number }>(
  BINARY_LEVELS.flatMap((operators, level) => operators.map((operator) => [operator, { operator, level }])),
);
const COMPARISONS = ['==', '!=', '<', '<=', '>', '>=', 'in'] as const;
const SIGNS = ['+', '-', '~'] as const;

/** `a` or `a, *b`: what stands on either side of `=`. */
export function expressionList(cursor: Cursor): Expression {
  return unstarred(cursor, bareTuple(cursor, expression));
}

/** One item, or a tuple of them without parentheses. */
export function bareTuple(cursor: Cursor, rule: (cursor: Cursor) => Expression): Item {
  const first = starredOr(cursor, rule);
  return cursor.at(',') ? { kind: 'tuple', line: first.line, items: moreItems(cursor, first, rule) } : first;
}

/** `first` and the items after it, with an optional comma at the end. */
export function moreItems(cursor: Cursor, first: Item, rule: (cursor: Cursor) => Expression): Item[] {
  const items = [first];
  while (cursor.accept(',') && startsItem(cursor)) items.push(starredOr(cursor, rule));
  return items;
}

export function startsItem(cursor: Cursor): boolean {
  return cursor.at('*') || cursor.at('yield') || startsExpression(cursor.peek());
}

export function starredOr(cursor: Cursor, rule: (cursor: Cursor) => Expression): Item {
  const { line } = cursor;
  return cursor.accept('*') ? { kind: 'starred', line, value: cursor.unsure(operand) } : rule(cursor);
}

export function unstarred(cursor: Cursor, item: Item): Expression {
  if (item.kind !== 'starred') return item;
  cursor.failLater("can't use starred expression here", item.line);
  return item.value;
}

/** Where `:=` needs no parentheses, and `=` is a mistake for `==`. */
export function namedExpression(cursor: Cursor): Expression {
  const start = cursor.position;
  const value = assignmentOrExpression(cursor);
  if (cursor.at('=') || cursor.at(':=')) rejectAssignmentAsValue(cursor, value, start);
  return value;
}

export function assignmentOrExpression(cursor: Cursor): Expression {
  if (!cursor.atNameBefore(':=')) return expression(cursor);
  const { line } = cursor;
  const name = cursor.name();
  cursor.next();
  return { kind: 'named', line, name, value: expression(cursor) };
}

export function expression(cursor: Cursor): Expression {
  return cursor.nested(cursor.at('lambda') ? lambda : conditional);
}

function lambda(cursor: Cursor): Expression {
  const { line } = cursor.next();
  const scope = { locals: new Set<string>(), globals: new Set<string>() };
  return { kind: 'lambda', line, parameters: parameters(cursor, ':'), body: expression(cursor), scope };
}

function conditional(cursor: Cursor): Expression {
  const start = cursor.position;
  const value = disjunction(cursor);
  if (startsExpression(cursor.peek())) rejectAdjacentExpression(cursor, value, start);
  if (!cursor.accept('if')) return value;
  const test = cursor.unsure(disjunction);
  if (cursor.at(':')) cursor.unexpected();
  if (!cursor.accept('else')) cursor.fail("expected 'else' after 'if' expression");
  return { kind: 'conditional', line: value.line, test, ifTrue: value, ifFalse: expression(cursor) };
}

export function disjunction(cursor: Cursor): Expression {
  return logical(cursor, 'or', conjunction);
}

function conjunction(cursor: Cursor): Expression {
  return logical(cursor, 'and', inversion);
}

function logical(cursor: Cursor, operator: 'and' | 'or', rule: (cursor: Cursor) => Expression): Expression {
  const first = rule(cursor);
  if (!cursor.accept(operator)) return first;
  const operands = [first, ...cursor.separated(operator, () => rule(cursor))];
  return { kind: 'logical', line: first.line, operator, operands };
}

function inversion(cursor: Cursor): Expression {
  const { line } = cursor;
  if (!cursor.accept('not')) return comparison(cursor);
  return { kind: 'unary', line, operator: 'not', operand: cursor.nested(inversion) };
}

function comparison(cursor: Cursor): Expression {
  const left = operand(cursor);
  const links: ComparisonChain['links'] = [];
  for (let operator = comparisonOperator(cursor); operator; operator = comparisonOperator(cursor)) {
    links.push({ operator, right: operand(cursor) });
  }
  return links.length === 0 ? left : { kind: 'comparison', line: left.line, left, links };
}

function comparisonOperator(cursor: Cursor): ComparisonOperator | undefined {
  if (cursor.accept('is')) return cursor.accept('not') ? 'is not' : 'is';
  if (cursor.at('not') && cursor.peek(1).text === 'in') {
    cursor.position += 2;
    return 'not in';
  }
  return COMPARISONS.find((operator) => cursor.accept(operator));
}

/** What a comparison compares: arithmetic and bitwise operators, from `minLevel` up. */
export function operand(cursor: Cursor, minLevel = 0): Expression {
  let left = factor(cursor);
  for (;;) {
    const next = BINARY.get(cursor.peek().text);
    if (!next || next.level < minLevel) return left;
    cursor.next();
    left = { kind: 'binary', line: left.line, operator: next.operator, left, right: operand(cursor, next.level + 1) };
  }
}

function factor(cursor: Cursor): Expression {
  const { line } = cursor;
  const sign = SIGNS.find((operator) => cursor.accept(operator));
  if (sign) return { kind: 'unary', line, operator: sign, operand: cursor.nested(factor) };
  const left = primary(cursor);
  return cursor.accept('**') ? { kind: 'binary', line, operator: '**', left, right: cursor.nested(factor) } : left;
}

function primary(cursor: Cursor): Expression {
  const { line } = cursor;
  let value = cursor.nested(atom);
  for (;;) {
    if (cursor.accept('.')) value = { kind: 'attribute', line, object: value, name: cursor.name() };
    else if (cursor.accept('(')) value = { kind: 'call', line, callee: value, ...cursor.nested(callArguments) };
    else if (cursor.accept('[')) value = { kind: 'subscript', line, object: value, index: cursor.nested(index) };
    else return value;
  }
}

function index(cursor: Cursor): Expression {
  const { line } = cursor;
  if (cursor.at(']')) cursor.fail('invalid syntax', false);
  const first = indexItem(cursor);
  if (first.kind !== 'starred' && cursor.accept(']')) return first;
  const items = [first];
  while (cursor.accept(',') && !cursor.at(']')) items.push(indexItem(cursor));
  cursor.expect(']');
  return { kind: 'tuple', line, items };
}

function indexItem(cursor: Cursor): Item {
  const { line } = cursor;
  if (cursor.accept('*')) return { kind: 'starred', line, value: cursor.unsure(expression) };
  if (cursor.atNameBefore(':=')) return namedExpression(cursor);
  const start = cursor.at(':') ? undefined : namedExpression(cursor);
  if (start && !cursor.at(':')) return start;
  const bound = () => (cursor.accept(':') && startsExpression(cursor.peek()) ? expression(cursor) : undefined);
  return { kind: 'slice', line, start, stop: bound(), step: bound() };
}
