import { InvalidPython, Unsupported } from './errors.ts';
import { endOfLiteral, STRING_START } from './free-fields.ts';
import { scanNumber } from './number-literal.ts';

export interface Token {
  kind: 'name' | 'keyword' | 'number' | 'string' | 'operator' | 'layout';
  /** As written. Layout is `NEWLINE`, `INDENT`, `DEDENT` or `END`. */
  text: string;
  line: number;
  /** Whether a bracket is open before it. */
  bracketed: boolean;
}

// No other token can have these texts.
export const NEWLINE = '<newline>';
export const INDENT = '<indent>';
export const DEDENT = '<dedent>';
export const END = '<end>';

export interface Tokens {
  /** They run to `END`, or else to the error that ended them. */
  tokens: Token[];
  tokenError?: InvalidPython;
  /** Whether f-strings are read as from 3.12 on, when their fields may hold any expression. */
  freeFields: boolean;
}

/** An error that CPython reports only if its parser gets that far. Any other outranks an earlier error of grammar. */
export class LayoutError extends InvalidPython {}

export const KEYWORDS = new Set(
  `False None True and as assert async await break class continue def del elif else except finally for from global
  if import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);
export const CLOSER_OF: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

const SPACE_AND_COMMENT = /[ \t\f]*(?:#[^\n]*)?/y;
const NUMBER_START = /\.?\d/y;
const WORD = /[\w\x80-\uffff]+/y;
const NOT_IN_A_NAME = /^[^_\p{XID_Start}]|\P{XID_Continue}/u;
const OPERATOR = /(?:\*\*|\/\/|<<|>>|[-+*/%@&|^<>=!:])=?|\.\.\.|[!-~]/y;
const ARROW = /->/y;
/** CPython has limits of its own from about here on, which depend on the kinds of block. */
const MAX_INDENTS = 19;

/** `source` ends with a newline. */
export function tokenize(source: string, freeFields: boolean, firstLine = 1): Tokens {
  const tokenizer = new Tokenizer(source, freeFields, firstLine);
  try {
    tokenizer.run();
    return { tokens: tokenizer.tokens, freeFields };
  } catch (tokenError) {
    if (tokenError instanceof InvalidPython) return { tokens: tokenizer.tokens, tokenError, freeFields };
    throw tokenError;
  }
}

class Tokenizer {
  readonly tokens: Token[] = [];
  private position = 0;
  private readonly indents: number[] = [];
  private readonly brackets: Token[] = [];

  constructor(
    private readonly source: string,
    private readonly freeFields: boolean,
    private line: number,
  ) {}

  run(): void {
    while (this.position < this.source.length) {
      const lead = this.take(SPACE_AND_COMMENT) ?? '';
      if (this.source[this.position] !== '\n') {
        this.indentation(lead);
        this.logicalLine();
      }
      this.nextLine();
    }
    for (const _ of this.indents) this.add('layout', DEDENT);
    this.add('layout', END);
  }

  private indentation(written: string): void {
    // Only a helper's file has tabs. CPython's check that they are mixed with spaces consistently is left out.
    const lead = written.replace(/ {0,7}\t| {8}/g, ' '.repeat(8));
    if (/[^ ]/.test(lead) || this.source[this.position] === '\\') {
      throw new Unsupported('indentation made of anything but spaces and tabs', this.line);
    }
    const current = () => this.indents.at(-1) ?? 0;
    if (lead.length > current()) {
      if (this.indents.push(lead.length) > MAX_INDENTS) {
        throw new Unsupported(`blocks nested more than ${MAX_INDENTS} deep`, this.line);
      }
      this.add('layout', INDENT);
    } else if (lead.length > 0 && !this.indents.includes(lead.length)) {
      const message = 'unindent does not match any outer indentation level';
      throw new LayoutError(message, this.line, { type: 'IndentationError' });
    }
    while (lead.length < current()) {
      this.indents.pop();
      this.add('layout', DEDENT);
    }
  }

  private logicalLine(): void {
    for (;;) {
      this.take(SPACE_AND_COMMENT);
      const next = this.source[this.position];
      const open = this.brackets.at(-1);
      if (next === undefined) {
        if (open) throw new LayoutError(`'${open.text}' was never closed`, open.line);
        throw new LayoutError('unexpected EOF while parsing', this.line - 1);
      }
      if (next === '\n' && !open) break;
      if (next === '\\' && this.source[++this.position] !== '\n') {
        throw new LayoutError('unexpected character after line continuation character', this.line);
      }
      if (next === '\n' || next === '\\') this.nextLine();
      else this.token();
    }
    this.add('layout', NEWLINE);
  }

  private token(): void {
    const start = this.position;
    if (this.take(NUMBER_START)) {
      const text = scanNumber(this.source, start, this.line);
      this.position = start + text.length;
      this.add('number', text);
    } else if (this.take(STRING_START)) {
      this.string(start);
    } else if (this.take(WORD)) {
      this.word(this.source.slice(start, this.position));
    } else {
      this.operator(this.take(ARROW) ?? this.take(OPERATOR) ?? this.invalidCharacter(this.source.charAt(start)));
    }
  }

  private string(start: number): void {
    if (this.freeFields) {
      this.position = endOfLiteral(this.source, start, this.line);
      this.line += this.add('string', this.source.slice(start, this.position)).text.split('\n').length - 1;
      return;
    }
    const quote = this.source.slice(start, this.position).replace(/\w+/, '');
    let line = this.line;
    while (!this.source.startsWith(quote, this.position)) {
      const escaped = this.source[this.position] === '\\';
      if (escaped) this.position++;
      if (this.source[this.position++] !== '\n') continue;
      if (this.position >= this.source.length || (quote.length === 1 && !escaped)) {
        const kind = quote.length === 1 ? 'string' : 'triple-quoted string';
        throw new InvalidPython(`unterminated ${kind} literal (detected at line ${line})`, this.line);
      }
      line++;
    }
    this.position += quote.length;
    this.add('string', this.source.slice(start, this.position));
    this.line = line;
  }

  private word(text: string): void {
    const invalid = NOT_IN_A_NAME.exec(text)?.[0];
    if (invalid) this.invalidCharacter(invalid);
    this.add(KEYWORDS.has(text) ? 'keyword' : 'name', text);
  }

  private operator(text: string): void {
    if (')]}'.includes(text)) this.checkCloser(text);
    const token = this.add('operator', text);
    if (text in CLOSER_OF) this.brackets.push(token);
    else if (')]}'.includes(text)) this.brackets.pop();
  }

  private checkCloser(closer: string): void {
    const open = this.brackets.at(-1);
    if (!open) throw new InvalidPython(`unmatched '${closer}'`, this.line);
    if (CLOSER_OF[open.text] === closer) return;
    const where = open.line === this.line ? '' : ` on line ${open.line}`;
    const message = `closing parenthesis '${closer}' does not match opening parenthesis '${open.text}'${where}`;
    throw new InvalidPython(message, this.line);
  }

  private invalidCharacter(character: string): never {
    const code = `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
    const message = /[\p{C}\p{Z}]/u.test(character)
      ? `invalid non-printable character ${code}`
      : `invalid character '${character}' (${code})`;
    throw new InvalidPython(message, this.line, { exact: character !== '\0' });
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.position;
    const text = pattern.exec(this.source)?.[0];
    this.position += text?.length ?? 0;
    return text;
  }

  private nextLine(): void {
    this.position++;
    this.line++;
  }

  private add(kind: Token['kind'], text: string): Token {
    const token = { kind, text, line: this.line, bracketed: this.brackets.length > 0 };
    this.tokens.push(token);
    return token;
  }
}
