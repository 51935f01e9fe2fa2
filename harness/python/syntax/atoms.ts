/** Names, literals, and whatever stands in brackets. */
import type { Comprehension, DictDisplay, Expression, ForClause } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { disjunction, expression, type Item, moreItems, namedExpression, operand, starredOr } from './expressions.ts';
import { numberValue } from './number-literal.ts';
import { strings } from './strings.ts';
import { loopTarget } from './targets.ts';

const NAMED_CONSTANTS = new Map([
  ['None', null],
  ['True', true],
  ['False', false],
]);
const REFUSED = new Map([
  ['yield', "'yield'"],
  ['await', "'await'"],
  ['...', "'...' as a value"],
]);

export function atom(cursor: Cursor): Expression {
  const { kind, text, line, bracketed } = cursor.peek();
  if (kind === 'name') return { kind: 'name', line, name: cursor.name() };
  if (kind === 'string') return strings(cursor);
  if (cursor.accept('(')) return parenthesized(cursor, line);
  if (cursor.accept('[')) return list(cursor, line);
  if (cursor.accept('{')) return braced(cursor, line);

  const value = kind === 'number' ? numberValue(text, line) : NAMED_CONSTANTS.get(text);
  if (value === undefined) {
    const refused = REFUSED.get(text);
    return refused ? cursor.refuse(refused) : cursor.unexpected(!bracketed && text !== 'except');
  }
  cursor.next();
  return { kind: 'constant', line, value };
}

function parenthesized(cursor: Cursor, line: number): Expression {
  if (cursor.accept(')')) return { kind: 'tuple', line, items: [] };
  const first = starredOr(cursor, namedExpression);
  if (cursor.at(',') || atClause(cursor)) return sequence(cursor, first, line, ')');
  if (first.kind === 'starred') cursor.fail('cannot use starred expression here', cursor.at(')'));
  cursor.expect(')');
  return first;
}

function list(cursor: Cursor, line: number): Expression {
  if (cursor.accept(']')) return { kind: 'list', line, items: [] };
  return sequence(cursor, starredOr(cursor, namedExpression), line, ']');
}

function braced(cursor: Cursor, line: number): Expression {
  if (cursor.accept('}')) return { kind: 'dict', line, entries: [] };
  if (cursor.at('**')) return dict(cursor, dictEntry(cursor), line);
  const mayBeKey = !cursor.atNameBefore(':=');
  const first = starredOr(cursor, namedExpression);
  if (!mayBeKey || first.kind === 'starred' || !cursor.at(':')) return sequence(cursor, first, line, '}');

  const value = dictValue(cursor);
  if (!atClause(cursor)) return dict(cursor, { key: first, value }, line);
  const result: Expression = { kind: 'dict-comprehension', line, key: first, value, ...clauses(cursor) };
  cursor.expect('}');
  return result;
}

const SEQUENCE_KINDS = {
  ')': { display: 'tuple', comprehension: 'generator' },
  ']': { display: 'list', comprehension: 'list-comprehension' },
  '}': { display: 'set', comprehension: 'set-comprehension' },
} as const;

/** The rest of a display or a comprehension, after its first item. */
function sequence(cursor: Cursor, first: Item, line: number, closer: keyof typeof SEQUENCE_KINDS): Expression {
  const kinds = SEQUENCE_KINDS[closer];
  const result: Expression = atClause(cursor)
    ? comprehension(cursor, kinds.comprehension, first)
    : { kind: kinds.display, line, items: moreItems(cursor, first, namedExpression) };
  if (closer !== ')' && atClause(cursor)) {
    cursor.unsure(clauses);
    cursor.fail('did you forget parentheses around the comprehension target?');
  }
  cursor.expect(closer);
  return result;
}

type DictEntry = DictDisplay['entries'][number];

function dict(cursor: Cursor, first: DictEntry, line: number): Expression {
  const entries = [first];
  while (cursor.accept(',') && !cursor.at('}')) entries.push(dictEntry(cursor));
  cursor.expect('}');
  return { kind: 'dict', line, entries };
}

function dictEntry(cursor: Cursor): DictEntry {
  if (cursor.accept('**')) return { value: operand(cursor) };
  const key = cursor.unsure(expression);
  if (!cursor.at(':')) cursor.fail("':' expected after dictionary key");
  return { key, value: dictValue(cursor) };
}

function dictValue(cursor: Cursor): Expression {
  cursor.expect(':');
  if (cursor.at('}') || cursor.at(',')) cursor.fail("expression expected after dictionary key and ':'");
  return expression(cursor);
}

export function atClause(cursor: Cursor): boolean {
  if (cursor.at('async')) cursor.refuse("'async'");
  return cursor.at('for');
}

export function comprehension(cursor: Cursor, kind: Comprehension['kind'], element: Item): Comprehension {
  if (element.kind !== 'starred') return { kind, line: element.line, element, ...clauses(cursor) };
  cursor.unsure(clauses);
  return cursor.fail('iterable unpacking cannot be used in comprehension');
}

function clauses(cursor: Cursor): Pick<Comprehension, 'clauses' | 'locals'> {
  const all: Comprehension['clauses'] = [forClause(cursor)];
  while (atClause(cursor)) all.push(forClause(cursor));
  return { clauses: all, locals: new Set() };
}

function forClause(cursor: Cursor): ForClause {
  cursor.expect('for');
  const target = loopTarget(cursor);
  const iterable = disjunction(cursor);
  const conditions = cursor.accept('if') ? cursor.separated('if', () => disjunction(cursor)) : [];
  return { target, iterable, conditions };
}
