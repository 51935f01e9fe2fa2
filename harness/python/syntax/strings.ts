import type { Expression, FString } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { decodeEscapes } from './escapes.ts';
import { fStringParts } from './f-strings.ts';
import type { Token } from './tokenizer.ts';

/** One string literal, or several in a row, which Python joins. */
export function strings(cursor: Cursor): Expression {
  const { line } = cursor;
  const literals: Literal[] = [];
  while (cursor.peek().kind === 'string') {
    const literal = takeApart(cursor.peek());
    if (literal.prefix.includes('b')) cursor.refuse('bytes');
    literals.push(literal);
    cursor.next();
  }
  const parts = literals.flatMap((literal): FString['parts'] => {
    const decode = (text: string) => (literal.prefix.includes('r') ? text : decodeEscapes(cursor, text));
    return literal.prefix.includes('f') ? fStringParts(cursor, literal, decode) : [decode(literal.body)];
  });
  if (literals.some(({ prefix }) => prefix.includes('f'))) return { kind: 'f-string', line, parts };
  return { kind: 'constant', line, value: parts.join('') };
}

interface Literal {
  prefix: string;
  body: string;
  line: number;
}

function takeApart({ text, line }: Token): Literal {
  const opening = text.search(/['"]/);
  const quotes = /^('''|""")/.test(text.slice(opening)) ? 3 : 1;
  return { prefix: text.slice(0, opening).toLowerCase(), body: text.slice(opening + quotes, -quotes), line };
}
