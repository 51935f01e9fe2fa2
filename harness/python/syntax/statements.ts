/** Compound statements and their blocks. */
import type { Expression, Handler, If, Statement, WithItem } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { InvalidPython } from './errors.ts';
import { expression, expressionList, namedExpression, operand, starredOr } from './expressions.ts';
import { parameters } from './parameters.ts';
import { type Enclosure, simpleStatements } from './simple-statements.ts';
import { loopTarget, toTarget } from './targets.ts';
import { DEDENT, INDENT, NEWLINE, type Token } from './tokenizer.ts';

/** Gives nothing if no compound statement starts here. */
export function compoundStatement(cursor: Cursor, enclosure: Enclosure): Statement | undefined {
  switch (cursor.peek().text) {
    case 'if':
      return ifStatement(cursor, enclosure);
    case 'while':
      return whileStatement(cursor, enclosure);
    case 'for':
      return forStatement(cursor, enclosure);
    case 'with':
      return withStatement(cursor, enclosure);
    case 'try':
      return tryStatement(cursor, enclosure);
    case 'def':
    case '@':
      return functionDefinition(cursor);
    case 'match':
      return lineEndsWithColon(cursor) ? cursor.refuse("the 'match' statement") : undefined;
    default:
      refuseDefinition(cursor);
      return undefined;
  }
}

function refuseDefinition(cursor: Cursor): void {
  if (cursor.at('class') && cursor.peek(1).kind === 'name') cursor.refuse("the 'class' statement");
  if (cursor.at('async')) cursor.refuse("'async'");
}

/** That tells the `match` statement from a variable of the same name. */
function lineEndsWithColon(cursor: Cursor): boolean {
  let ahead = 1;
  while (cursor.peek(ahead).text !== NEWLINE) ahead++;
  return cursor.peek(ahead - 1).text === ':';
}

/** The colon after `header`'s clause, and the statements that it governs. */
function block(cursor: Cursor, header: Token, enclosure: Enclosure): Statement[] {
  if (!cursor.accept(':')) {
    const onlyColonFits = ['def', 'try', 'else', 'finally'].includes(header.text);
    if (onlyColonFits || cursor.at(NEWLINE)) cursor.fail("expected ':'");
    cursor.unexpected();
  }
  if (!cursor.accept(NEWLINE)) return simpleStatements(cursor, enclosure);
  if (!cursor.accept(INDENT)) {
    const what = header.text === 'def' ? 'function definition' : `'${header.text}' statement`;
    const message = `expected an indented block after ${what} on line ${header.line}`;
    throw new InvalidPython(message, cursor.peek(-1).line, { type: 'IndentationError' });
  }
  return cursor.nested(() => {
    const lines: Statement[][] = [];
    while (!cursor.accept(DEDENT)) {
      const compound = compoundStatement(cursor, enclosure);
      lines.push(compound ? [compound] : simpleStatements(cursor, enclosure));
    }
    return lines.flat();
  });
}

function optionalBlock(cursor: Cursor, keyword: 'else' | 'finally', enclosure: Enclosure): Statement[] {
  return cursor.at(keyword) ? block(cursor, cursor.next(), enclosure) : [];
}

function ifStatement(cursor: Cursor, enclosure: Enclosure): Statement {
  const branch = (): If => {
    const header = cursor.next();
    const test = namedExpression(cursor);
    return { kind: 'if', line: header.line, test, body: block(cursor, header, enclosure), otherwise: [] };
  };
  const first = branch();
  let last = first;
  while (cursor.at('elif')) {
    const next = branch();
    last.otherwise = [next];
    last = next;
  }
  last.otherwise = optionalBlock(cursor, 'else', enclosure);
  return first;
}

function whileStatement(cursor: Cursor, enclosure: Enclosure): Statement {
  const header = cursor.next();
  return { kind: 'while', line: header.line, test: namedExpression(cursor), ...loopBlocks(cursor, header, enclosure) };
}

function forStatement(cursor: Cursor, enclosure: Enclosure): Statement {
  const header = cursor.next();
  const target = loopTarget(cursor);
  const iterable = expressionList(cursor);
  return { kind: 'for', line: header.line, target, iterable, ...loopBlocks(cursor, header, enclosure) };
}

function loopBlocks(cursor: Cursor, header: Token, enclosure: Enclosure) {
  const body = block(cursor, header, { ...enclosure, inLoop: true });
  return { body, otherwise: optionalBlock(cursor, 'else', enclosure) };
}

function withStatement(cursor: Cursor, enclosure: Enclosure): Statement {
  const header = cursor.next();
  const items = cursor.unsure(() => parenthesizedWithItems(cursor) ?? cursor.separated(',', () => withItem(cursor)));
  return { kind: 'with', line: header.line, items, body: block(cursor, header, enclosure) };
}

/** `with (a as b, c):` starts as `with (a).b as c:` does, so this is the one rule that may have to back up. */
function parenthesizedWithItems(cursor: Cursor): WithItem[] | undefined {
  const start = cursor.position;
  if (!cursor.accept('(')) return undefined;
  try {
    const items = [withItem(cursor)];
    while (cursor.accept(',') && !cursor.at(')')) items.push(withItem(cursor));
    if (cursor.accept(')') && (cursor.at(':') || cursor.at(NEWLINE))) return items;
  } catch (error) {
    if (!(error instanceof InvalidPython)) throw error;
  }
  cursor.position = start;
  return undefined;
}

function withItem(cursor: Cursor): WithItem {
  const manager = expression(cursor);
  if (!cursor.accept('as')) return { manager };
  const target = toTarget(cursor, starredOr(cursor, operand), (message) => cursor.fail(message));
  if (![',', ')', ':', NEWLINE].some((text) => cursor.at(text))) cursor.unexpected();
  return { manager, target };
}

function tryStatement(cursor: Cursor, enclosure: Enclosure): Statement {
  const header = cursor.next();
  const body = block(cursor, header, enclosure);
  if (!cursor.at('except') && !cursor.at('finally')) cursor.fail("expected 'except' or 'finally' block");
  const handlers: Handler[] = [];
  while (cursor.at('except')) {
    const previous = handlers.at(-1);
    if (previous && !previous.type) cursor.failLater("default 'except:' must be last", previous.line);
    handlers.push(handler(cursor, enclosure));
  }
  const otherwise = optionalBlock(cursor, 'else', enclosure);
  return {
    kind: 'try',
    line: header.line,
    body,
    handlers,
    otherwise,
    finally: optionalBlock(cursor, 'finally', enclosure),
  };
}

function handler(cursor: Cursor, enclosure: Enclosure): Handler {
  const header = cursor.next();
  if (cursor.at('*')) cursor.refuse("'except*'");
  const type = cursor.at(':') || cursor.at(NEWLINE) ? undefined : expression(cursor);
  if (cursor.accept(',')) {
    cursor.unsure(() => cursor.separated(',', () => expression(cursor)));
    cursor.fail('multiple exception types must be parenthesized', cursor.at(':'));
  }
  const name = cursor.accept('as') ? cursor.name() : undefined;
  return { line: header.line, type, name, body: block(cursor, header, enclosure) };
}

function functionDefinition(cursor: Cursor): Statement {
  const decorators: Expression[] = [];
  while (cursor.accept('@')) {
    decorators.push(namedExpression(cursor));
    cursor.expect(NEWLINE);
  }
  refuseDefinition(cursor);
  const header = cursor.peek();
  cursor.expect('def');
  const name = cursor.name();
  if (cursor.at('[')) cursor.refuse('type parameters');
  if (!cursor.accept('(')) cursor.fail("expected '('");
  return {
    kind: 'def',
    line: header.line,
    name,
    decorators,
    parameters: parameters(cursor, ')'),
    returns: cursor.accept('->') ? cursor.unsure(expression) : undefined,
    body: block(cursor, header, { inFunction: true, inLoop: false }),
    scope: { locals: new Set(), globals: new Set() },
  };
}
