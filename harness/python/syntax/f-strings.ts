import type { Expression, FString, ReplacementField } from './ast.ts';
import { Cursor } from './cursor.ts';
import { InvalidPython } from './errors.ts';
import { expressionList } from './expressions.ts';
import { endOfExpression } from './free-fields.ts';
import { CLOSER_OF, NEWLINE, tokenize } from './tokenizer.ts';

type Parts = FString['parts'];

const CONVERSIONS = ['r', 's', 'a'] as const;
/** A field may have fields in its format spec, but those may not. Python 3.12 allows one more level. */
const MAX_FIELD_DEPTH = 2;

/** The text and the fields of an f-string. `decode` resolves the escapes of its text. */
export function fStringParts(
  cursor: Cursor,
  { body, line }: { body: string; line: number },
  decode: (text: string) => string,
): Parts {
  const { freeFields } = cursor;
  let position = 0;
  return parts(0);

  /** Above depth 0 they are a format spec, which ends at `}` and has no doubled braces. */
  function parts(depth: number): Parts {
    const found: Parts = [];
    for (;;) {
      const start = position;
      while (position < body.length && !'{}'.includes(body.charAt(position))) position++;
      const brace = body[position];
      if (brace === '}' && depth === 0 && body[position + 1] !== '}')
        cursor.fail("f-string: single '}' is not allowed");
      if (position > start) found.push(decode(body.slice(start, position)));

      if (brace === undefined || (brace === '}' && depth > 0)) return found;
      position++;
      if (depth === 0 && accept(brace)) found.push(brace);
      else found.push(...field(depth));
    }
  }

  function field(depth: number): Parts {
    if (depth >= MAX_FIELD_DEPTH + Number(freeFields)) cursor.fail('f-string: expressions nested too deeply');
    const start = position;
    if (freeFields) position = endOfExpression(body, position, line);
    else skipExpression();
    const found: ReplacementField = { value: parseField(body.slice(start, position)) };

    const showsSource = accept('=');
    if (showsSource) skipSpaces();
    const label = showsSource ? [body.slice(start, position)] : [];
    // CPython drops a comment from the label, and now and then more.
    if (freeFields && label[0]?.includes('#')) cursor.refuse("'#' before the '=' of an f-string's field");
    if (accept('!') && position < body.length) {
      found.conversion = CONVERSIONS.find(accept);
      if (!found.conversion) cursor.fail("f-string: invalid conversion character: expected 's', 'r', or 'a'");
      if (freeFields) skipSpaces();
    }
    if (accept(':')) found.spec = { kind: 'f-string', line, parts: parts(depth + 1) };
    else if (showsSource) found.conversion ??= 'r';
    if (!accept('}')) cursor.fail("f-string: expecting '}'");
    return [...label, found];
  }

  /** Stops at the first `!`, `:`, `=` or `}` that is outside brackets and strings, and not part of an operator. */
  function skipExpression(): void {
    const open: string[] = [];
    let quote: string | undefined;
    while (position < body.length) {
      const character = body.charAt(position);
      if (character === '\\') cursor.fail('f-string expression part cannot include a backslash');
      if (quote) {
        if (accept(quote)) quote = undefined;
        else position++;
      } else if (character === "'" || character === '"') {
        quote = [character.repeat(3), character].find(accept);
      } else if (!['!=', '==', '<=', '>='].some(accept)) {
        if (open.length === 0 && '!:=}'.includes(character)) return;
        if (character === '#') cursor.fail("f-string expression part cannot include '#'");
        if (character in CLOSER_OF) open.push(character);
        else if (')]}'.includes(character)) checkCloser(open.pop(), character);
        position++;
      }
    }
    if (quote) cursor.fail('f-string: unterminated string');
    cursor.fail(open.length > 0 ? `f-string: unmatched '${open.at(-1)}'` : "f-string: expecting '}'");
  }

  function checkCloser(opener: string | undefined, closer: string): void {
    if (!opener) cursor.fail(`f-string: unmatched '${closer}'`);
    if (CLOSER_OF[opener] !== closer) {
      cursor.fail(`f-string: closing parenthesis '${closer}' does not match opening parenthesis '${opener}'`);
    }
  }

  function parseField(source: string): Expression {
    if (/^[ \t\n\f]*$/.test(source)) {
      const next = body[position];
      cursor.fail(
        `f-string: ${next === '}' ? 'empty expression not allowed' : `expression required before '${next}'`}`,
      );
    }
    const inner = new Cursor(tokenize(`(${source})\n`, freeFields, line), cursor);
    try {
      const value = expressionList(inner);
      inner.expect(NEWLINE);
      return value;
    } catch (error) {
      if (!(error instanceof InvalidPython)) throw error;
      throw new InvalidPython(`f-string: ${error.message}`, error.line, { exact: false });
    }
  }

  function skipSpaces(): void {
    while (/[ \t-\r]/.test(body.charAt(position))) position++;
  }

  function accept(text: string): boolean {
    const found = body.startsWith(text, position);
    if (found) position += text.length;
    return found;
  }
}
