import type { Call, Keyword } from './ast.ts';
import { atClause, comprehension } from './atoms.ts';
import type { Cursor } from './cursor.ts';
import { assignmentOrExpression, expression, type Item } from './expressions.ts';

type Arguments = Pick<Call, 'args' | 'keywords'>;

/** The arguments of a call, and its closing parenthesis. */
export function callArguments(cursor: Cursor): Arguments {
  const found: Arguments = { args: [], keywords: [] };
  let unpacksKeywords = false;
  while (!cursor.at(')')) {
    unpacksKeywords ||= cursor.at('**');
    if (cursor.at('**') || cursor.atNameBefore('=')) found.keywords.push(keywordArgument(cursor));
    else if (found.keywords.length > 0) found.args.push(argumentAfterKeywords(cursor, unpacksKeywords));
    else found.args.push(positionalArgument(cursor, found.args.length === 0));
    if (!cursor.accept(',')) break;
  }
  cursor.expect(')');

  const seen = new Set<string>();
  for (const { name, value } of found.keywords) {
    if (name === undefined) continue;
    if (seen.has(name)) cursor.failLater(`keyword argument repeated: ${name}`, value.line);
    seen.add(name);
  }
  return found;
}

function keywordArgument(cursor: Cursor): Keyword {
  if (cursor.accept('**')) return { value: expression(cursor) };
  const name = cursor.name();
  cursor.expect('=');
  return { name, value: cursor.unsure(expression) };
}

function positionalArgument(cursor: Cursor, isFirst: boolean): Item {
  const { line } = cursor;
  if (cursor.accept('*')) return { kind: 'starred', line, value: cursor.unsure(expression) };
  const value = assignmentOrExpression(cursor);
  if (cursor.at('=')) {
    const isPlain = value.kind !== 'named' && value.kind !== 'constant';
    cursor.fail('expression cannot contain assignment, perhaps you meant "=="?', isPlain);
  }
  if (!atClause(cursor)) return value;
  const generator = cursor.unsure(() => comprehension(cursor, 'generator', value));
  if (isFirst && !cursor.at(',')) return generator;
  cursor.unsure(() => (cursor.accept(',') ? callArguments(cursor) : cursor.expect(')')));
  return cursor.fail('Generator expression must be parenthesized');
}

/** Only `*values` may follow a keyword argument, and not even that may follow `**values`. */
function argumentAfterKeywords(cursor: Cursor, unpacking: boolean): Item {
  const argument = cursor.unsure(() => positionalArgument(cursor, false));
  if (argument.kind !== 'starred') {
    cursor.fail(`positional argument follows keyword argument${unpacking ? ' unpacking' : ''}`, cursor.at(')'));
  }
  if (unpacking) cursor.fail('iterable argument unpacking follows keyword argument unpacking');
  return argument;
}
