import { InvalidPython, Unsupported } from './errors.ts';
import { DEDENT, END, INDENT, type Token, type Tokens } from './tokenizer.ts';

/** Far beyond real code, and well within the JavaScript stack. */
const MAX_NESTING = 200;

const EXPRESSION_OPENERS = new Set('( [ { - + ~ ... not lambda await None True False'.split(' '));
/** Out of place, each of these has messages of its own in CPython. */
const OFTEN_DIAGNOSED = new Set('= := * ** for async except'.split(' '));

export function startsExpression({ kind, text }: Token): boolean {
  return kind === 'name' || kind === 'number' || kind === 'string' || EXPRESSION_OPENERS.has(text);
}

/** The parser's place in the tokens. Each rule of the grammar is a function that takes one. */
export class Cursor {
  position = 0;
  /** Errors that CPython finds only after the whole example has parsed. */
  readonly lateErrors: InvalidPython[];
  private nesting: number;

  /** The fields of an f-string are parsed apart, under an `outer` cursor. */
  constructor(
    private readonly source: Tokens,
    outer?: Cursor,
  ) {
    this.lateErrors = outer?.lateErrors ?? [];
    this.nesting = outer?.nesting ?? 0;
  }

  get freeFields(): boolean {
    return this.source.freeFields;
  }

  get line(): number {
    return this.peek().line;
  }

  peek(ahead = 0): Token {
    const { tokens, tokenError } = this.source;
    const token = tokens[this.position + ahead];
    if (token) return token;
    if (tokenError) throw tokenError;
    return { kind: 'layout', text: END, line: tokens.at(-1)?.line ?? 1, bracketed: false };
  }

  next(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  at(text: string): boolean {
    return this.peek().text === text;
  }

  atNameBefore(text: string): boolean {
    return this.peek().kind === 'name' && this.peek(1).text === text;
  }

  accept(text: string): boolean {
    const found = this.at(text);
    if (found) this.position++;
    return found;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.unexpected();
  }

  name(): string {
    if (this.peek().kind !== 'name') this.unexpected(true);
    const { text, line } = this.next();
    if (text === '__debug__') throw new Unsupported('the name __debug__', line);
    return text.normalize('NFKC');
  }

  /** One item or more. */
  separated<T>(separator: string, item: () => T): T[] {
    const items = [item()];
    while (this.accept(separator)) items.push(item());
    return items;
  }

  /** Every cycle in the grammar passes through this. */
  nested<T>(rule: (cursor: Cursor) => T): T {
    if (this.nesting >= MAX_NESTING) this.refuse(`code nested more than ${MAX_NESTING} deep`);
    this.nesting++;
    try {
      return rule(this);
    } finally {
      this.nesting--;
    }
  }

  /** For a part where CPython, on finding it malformed, may back up and blame something else. */
  unsure<T>(rule: (cursor: Cursor) => T): T {
    try {
      return rule(this);
    } catch (error) {
      throw error instanceof InvalidPython ? error.inexact() : error;
    }
  }

  fail(message: string, exact = true): never {
    const { line } = this.source.tokens[this.position] ?? this.peek(-1);
    throw new InvalidPython(message, line, { exact });
  }

  failLater(message: string, line: number): void {
    this.lateErrors.push(new InvalidPython(message, line));
  }

  /** `isPlain` where CPython has nothing more to say, whatever the token. */
  unexpected(isPlain = false): never {
    const token = this.peek();
    if (token.text === INDENT || token.text === DEDENT) {
      const message = token.text === INDENT ? 'unexpected indent' : 'unexpected unindent';
      throw new InvalidPython(message, token.line, { type: 'IndentationError' });
    }
    this.fail('invalid syntax', isPlain || !(startsExpression(token) || OFTEN_DIAGNOSED.has(token.text)));
  }

  refuse(construct: string): never {
    throw new Unsupported(construct, this.line);
  }
}
