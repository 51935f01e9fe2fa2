// The interpreter's tokenizer stops at a syntax error and at Python that it does not support. This one never stops.
import { isBuiltinName } from '../../python/index.ts';
import type { Passage, Token } from './fingerprints.ts';

const STRING = /[rbfut]{0,2}(?:("""|''')(?:\\[\s\S]|[\s\S])*?(?:\1|$)|(["'])(?:\\[\s\S]|.)*?(?:\2|(?=\n)|$))/;
const LEXEME = new RegExp(
  `${STRING.source}|#.*|\\\\\\n|\\n|\\.?\\d[\\w.]*|\\p{ID_Continue}+|\\.{3}|(?:\\*\\*|//|<<|>>|[-+*/%&|^<>=!:])=?|\\S`,
  'giu',
);
const KEYWORD =
  /^(and|as|assert|await|break|continue|del|elif|else|except|finally|for|if|in|is|lambda|not|or|raise|return|try|while|with|yield|True|False|None)$/;
const BUILT_IN_METHOD =
  /^(append|extend|insert|pop|remove|sort|reverse|index|count|add|get|items|keys|values|update|setdefault|[rl]?strip|split|join|replace|format|lower|upper|startswith|endswith|read\w*|write)$/;
/** Statements that only link files together, and the bodies of a starter's functions. */
const IGNORED = /^(import |from |@ |pass$|\.\.\.$|raise NotImplementedError)/;

/** The tokens of a Python file, without its signatures, annotations and docstrings. */
export function pythonPassages(text: string): Passage[] {
  const passages: Passage[] = [[]];
  for (const statement of statementsOf(text)) {
    const [first] = statement;
    const defines = /^(def|class|async def) /.test(spelt(statement));
    if (defines || text[(first?.start ?? 0) - 1] === '\n') passages.push([]);
    const code = defines ? statement.slice(outermost(statement, ':') + 1) : withoutAnnotation(statement);
    const passage = passages.at(-1) ?? [];
    if (defines && first) passage.push({ text: 'def', start: first.start });
    if (IGNORED.test(spelt(code)) || code.every(isString)) continue;
    for (const [index, { start }] of code.entries()) {
      const token = normalized(code, index);
      if (token) passage.push({ text: token, start });
    }
  }
  return passages;
}

/** The logical lines, as written but for comments. */
function statementsOf(source: string): Token[][] {
  const statements: Token[][] = [[]];
  let depth = 0;
  for (const { 0: text, index: start } of source.matchAll(LEXEME)) {
    // A bracket that was left open must not swallow the functions after it.
    if (text === 'def' && depth > 0) statements.push([]);
    depth = text === 'def' ? 0 : Math.max(0, depth + nesting(text));
    if ((text === '\n' || text === ';') && depth === 0) statements.push([]);
    else if (!/^(#|\\?\n)/.test(text)) statements.at(-1)?.push({ text, start });
  }
  return statements.filter((statement) => statement.length > 0);
}

/** `total: int = 0` as `total = 0`. */
function withoutAnnotation(statement: Token[]): Token[] {
  const colon = outermost(statement, ':');
  const target = statement.slice(0, colon);
  const isTarget = target.every(({ text }, index) => (index % 2 === 1 ? text === '.' : !KEYWORD.test(text)));
  if (colon === statement.length || !isTarget) return statement;
  const value = statement.slice(outermost(statement, '='));
  return value.length > 0 ? [...target, ...value] : [];
}

/** Nothing for punctuation that a change of layout adds or removes. */
function normalized(code: Token[], index: number): string | undefined {
  const [before = '', text = '', after = ''] = [-1, 0, 1].map((step) => code[index + step]?.text);
  if (isString({ text })) return isString({ text: before }) ? undefined : 'string';
  if (text === '(') return isName(before) ? 'call' : undefined;
  if (!isName(text)) return /^[),:]$/.test(text) ? undefined : text;
  const isBuiltIn = after === '(' && (before === '.' ? BUILT_IN_METHOD.test(text) : isBuiltinName(text));
  return isBuiltIn ? text : 'name';
}

/** The index of the first such token outside all brackets, or else the length. */
function outermost(statement: Token[], wanted: string): number {
  let depth = 0;
  for (const [index, { text }] of statement.entries()) {
    if (text === wanted && depth === 0) return index;
    depth += nesting(text);
  }
  return statement.length;
}

const nesting = (text: string): number => Number(/^[([{]$/.test(text)) - Number(/^[)\]}]$/.test(text));
const spelt = (tokens: Token[]): string => tokens.map(({ text }) => text).join(' ');
const isString = ({ text }: Pick<Token, 'text'>): boolean => /^\w{0,2}["']/.test(text);
const isName = (text: string): boolean => /^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(text) && !KEYWORD.test(text);
