// The interpreter's tokenizer reads only the Python that it can run. This one must get past any Python at all, so it
// knows no more than where strings, brackets and lines end.
import { InputError } from '../../support/index.ts';

export interface Token {
  /** A word is a name, a keyword or a piece of a number. */
  kind: 'word' | 'string' | 'symbol';
  text: string;
  offset: number;
  line: number;
  /** How many brackets are open around it. A bracket is outside itself. */
  depth: number;
}

/** One line as Python sees it: it runs on inside brackets and after a backslash. */
export interface LogicalLine {
  indent: number;
  tokens: [Token, ...Token[]];
}

const SPACE = /(?:[ \t\f]+|\\\n)+/y;
const COMMENT = /#[^\n]*/y;
const STRING_START = /(r[bft]?|[bft]r?|u)?('''|"""|'|")/iy;
const WORD = /[\w\x80-\uffff]+/y;
const SYMBOL = /(?:\*\*|\/\/|<<|>>|[-+*/%@&|^<>=!:])=|./sy;
const BRACKETS = ['()', '[]', '{}'];
const TAB_WIDTH = 8;
/** CPython's own limit. */
const DEEPEST_F_STRING = 150;

/** Source that no Python could read is an `InputError` with its line. */
export function logicalLines(source: string, file: string): LogicalLine[] {
  return new Scanner(source, file).lines();
}

class Scanner {
  private offset = 0;
  private line = 1;

  constructor(
    private readonly source: string,
    private readonly file: string,
  ) {}

  lines(): LogicalLine[] {
    const lines: LogicalLine[] = [];
    while (this.offset < this.source.length) {
      const indent = widthOf(this.take(SPACE)?.[0] ?? '');
      const [first, ...rest] = this.tokensUntil('\n', 0);
      if (first) lines.push({ indent, tokens: [first, ...rest] });
      this.advance(1);
    }
    return lines;
  }

  /** Stops before one of the `ends` that is outside brackets, or at the end of the source. */
  private tokensUntil(ends: string, nesting: number): Token[] {
    const tokens: Token[] = [];
    const open: Token[] = [];
    for (;;) {
      this.take(SPACE);
      this.take(COMMENT);
      const { offset, line } = this;
      const next = this.source[offset];
      if (next === undefined || (open.length === 0 && ends.includes(next))) break;
      if (next === '\n') {
        this.advance(1);
        continue;
      }
      const kind = this.token(nesting);
      const text = this.source.slice(offset, this.offset);
      const pair = BRACKETS.find((brackets) => kind === 'symbol' && brackets.includes(text));
      if (text === pair?.[1] && open.pop()?.text !== pair[0]) this.refuse(`'${text}' closes no '${pair[0]}'`, line);
      const token = { kind, text, offset, line, depth: open.length };
      if (text === pair?.[0]) open.push(token);
      tokens.push(token);
    }
    const unclosed = open.at(-1);
    return unclosed ? this.refuse(`'${unclosed.text}' is never closed`, unclosed.line) : tokens;
  }

  private token(nesting: number): Token['kind'] {
    const [, prefix = '', quote] = this.take(STRING_START) ?? [];
    if (quote) {
      this.textUntil(quote, quote, /[ft]/i.test(prefix), nesting);
      return 'string';
    }
    if (this.take(WORD)) return 'word';
    if (this.take(SYMBOL)?.[0] === '\0') this.refuse('it is not a text file', this.line);
    return 'symbol';
  }

  /** Passes the rest of a string, or with `}` as its `end`, of the format of a field in one. */
  private textUntil(end: string, quote: string, hasFields: boolean, nesting: number): void {
    const { source, line } = this;
    if (nesting > DEEPEST_F_STRING) this.refuse('f-strings are nested too deeply', line);
    while (!source.startsWith(end, this.offset)) {
      const [here, next] = [source[this.offset], source[this.offset + 1]];
      if (here === undefined || (here === '\n' && end.length === 1 && end === quote)) {
        this.refuse('a string is never closed', line);
      }
      const isEscape = here === '\\' && !(hasFields && (next === '{' || next === '}'));
      const isDoubled = here === '{' && next === '{' && end === quote;
      this.advance(isEscape || isDoubled ? 2 : 1);
      if (hasFields && here === '{' && !isDoubled) {
        // Since Python 3.12, a field may hold any expression, with the string's own quotes too.
        this.tokensUntil(':}', nesting + 1);
        this.textUntil('}', quote, true, nesting + 1);
      }
    }
    this.advance(end.length);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.source);
    this.advance(match?.[0].length ?? 0);
    return match;
  }

  private advance(length: number): void {
    for (let left = length; left > 0; left--) if (this.source[this.offset++] === '\n') this.line++;
  }

  private refuse(problem: string, line: number): never {
    throw notPython(problem, this.file, line);
  }
}

export function notPython(problem: string, file: string, line: number): InputError {
  return new InputError(`cannot be read as Python: ${problem}.`, { file, line });
}

/** A form feed starts the count again, and a backslash ends it. */
function widthOf(indentation: string): number {
  const counted = indentation.replace(/\\.*/s, '').replace(/.*\f/, '');
  return [...counted].reduce((width, space) => width + (space === '\t' ? TAB_WIDTH - (width % TAB_WIDTH) : 1), 0);
}

/** Cuts at each such symbol that is in no bracket opened among these tokens. */
export function splitAt(symbol: string, tokens: Token[]): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token.text === symbol && token.depth === tokens[0]?.depth) parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts;
}

export const joined = (tokens: Token[]): string => tokens.map(({ text }) => text).join('');
