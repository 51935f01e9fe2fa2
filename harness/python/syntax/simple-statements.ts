import { assignmentOrExpressionStatement } from './assignments.ts';
import type { ImportedName, Statement } from './ast.ts';
import { type Cursor, startsExpression } from './cursor.ts';
import { bareTuple, expression, expressionList, startsItem } from './expressions.ts';
import { deletionTargets } from './targets.ts';
import { NEWLINE } from './tokenizer.ts';

/** What surrounds a statement. */
export interface Enclosure {
  inFunction: boolean;
  inLoop: boolean;
}

/** One line of statements, separated by semicolons. */
export function simpleStatements(cursor: Cursor, enclosure: Enclosure): Statement[] {
  const statements = [simpleStatement(cursor, enclosure)];
  while (cursor.accept(';') && !cursor.at(NEWLINE)) statements.push(simpleStatement(cursor, enclosure));
  cursor.expect(NEWLINE);
  return statements;
}

function simpleStatement(cursor: Cursor, { inFunction, inLoop }: Enclosure): Statement {
  const { text, line } = cursor.peek();
  // Within a function nothing is echoed, so a stub's `...` needs no value.
  const isStub = text === '...' && inFunction && cursor.peek(1).text === NEWLINE;
  cursor.next();
  switch (isStub ? 'pass' : text) {
    case 'pass':
      return { kind: 'pass', line };
    case 'break':
      if (!inLoop) cursor.failLater("'break' outside loop", line);
      return { kind: 'break', line };
    case 'continue':
      if (!inLoop) cursor.failLater("'continue' not properly in loop", line);
      return { kind: 'continue', line };
    case 'return':
      if (!inFunction) cursor.failLater("'return' outside function", line);
      return { kind: 'return', line, value: startsItem(cursor) ? expressionList(cursor) : undefined };
    case 'raise': {
      const exception = startsExpression(cursor.peek()) ? expression(cursor) : undefined;
      const cause = exception && cursor.accept('from') ? expression(cursor) : undefined;
      return { kind: 'raise', line, exception, cause };
    }
    case 'assert': {
      const test = expression(cursor);
      return { kind: 'assert', line, test, message: cursor.accept(',') ? expression(cursor) : undefined };
    }
    case 'del': {
      const item = cursor.unsure(() => bareTuple(cursor, expression));
      return { kind: 'del', line, targets: deletionTargets(cursor, item) };
    }
    case 'global':
      return { kind: 'global', line, names: cursor.separated(',', () => cursor.name()) };
    case 'nonlocal':
      return { kind: 'nonlocal', line, names: cursor.separated(',', () => cursor.name()) };
    case 'import':
      return { kind: 'import', line, modules: cursor.separated(',', () => aliased(cursor, dottedName(cursor))) };
    case 'from':
      return importFrom(cursor, line, inFunction);
    default:
      if (text === 'type' && cursor.peek().kind === 'name' && ['=', '['].includes(cursor.peek(1).text))
        cursor.refuse("the 'type' statement");
      cursor.position--;
      return assignmentOrExpressionStatement(cursor);
  }
}

function importFrom(cursor: Cursor, line: number, inFunction: boolean): Statement {
  if (cursor.at('.') || cursor.at('...')) cursor.refuse('relative imports');
  const module = dottedName(cursor);
  if (module === '__future__') cursor.refuse('the module __future__');
  cursor.expect('import');
  if (cursor.accept('*')) {
    if (inFunction) cursor.failLater('import * only allowed at module level', line);
    return { kind: 'import-from', line, module, names: '*' };
  }

  const parenthesized = cursor.accept('(');
  const names = [aliased(cursor, cursor.name())];
  while (cursor.accept(',') && !cursor.at(')')) {
    if (cursor.at(NEWLINE)) cursor.fail('trailing comma not allowed without surrounding parentheses');
    names.push(aliased(cursor, cursor.name()));
  }
  if (parenthesized) cursor.expect(')');
  return { kind: 'import-from', line, module, names };
}

function dottedName(cursor: Cursor): string {
  return cursor.separated('.', () => cursor.name()).join('.');
}

function aliased(cursor: Cursor, name: string): ImportedName {
  return cursor.accept('as') ? { name, alias: cursor.name() } : { name };
}
