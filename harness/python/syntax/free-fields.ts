/**
 * Finds where things end in an f-string of Python 3.12, whose fields may hold any expression: the string's own quotes,
 * backslashes, comments and line breaks. Positions are in `source`, and `line` is only for errors.
 */
import { InvalidPython, Unsupported } from './errors.ts';

export const STRING_START = /(?:r[bf]?|[bf]r?|u)?(?:'''|"""|'|")/iy;
const SKIPPED = /#[^\n]*|[!=<>]=|\w+/y;
const MAX_NESTING = 50;

function matchAt(pattern: RegExp, source: string, at: number): string {
  pattern.lastIndex = at;
  return pattern.exec(source)?.[0] ?? '';
}

/** The position after the string literal, of any kind, whose prefix starts at `start`. */
export function endOfLiteral(source: string, start: number, line: number, nesting = 0): number {
  if (nesting > MAX_NESTING) throw new Unsupported(`f-strings nested more than ${MAX_NESTING} deep`, line);
  const opening = matchAt(STRING_START, source, start);
  const quote = opening.replace(/\w+/, '');
  const hasFields = /f/i.test(opening);
  let at = start + opening.length;
  let openFields = 0;
  while (!source.startsWith(quote, at)) {
    const character = source[at++];
    if (character === undefined || (character === '\n' && quote.length === 1)) {
      throw new InvalidPython('unterminated string literal', line, { exact: false });
    }
    if (character === '\\' && !(hasFields && /[{}]/.test(source.charAt(at)))) at++;
    else if (!hasFields) continue;
    else if (character === '}' && openFields > 0) openFields--;
    else if (character === '{' && openFields === 0 && source[at] === '{') at++;
    else if (character === '{') {
      openFields++;
      at = endOfExpression(source, at, line, nesting);
      // A line may break anywhere before the format spec.
      at += matchAt(/=?\s*(?:!\w*\s*)?/y, source, at).length;
    }
  }
  return at + quote.length;
}

/** The position of the first `!`, `:`, `=` or `}` that is outside brackets, strings, comments and operators. */
export function endOfExpression(source: string, start: number, line: number, nesting = 0): number {
  let depth = 0;
  for (let at = start; at < source.length; ) {
    if (matchAt(STRING_START, source, at)) {
      at = endOfLiteral(source, at, line, nesting + 1);
      continue;
    }
    const piece = matchAt(SKIPPED, source, at) || source.charAt(at);
    if (depth === 0 && /^[!:=}]$/.test(piece)) return at;
    if (/^[([{]$/.test(piece)) depth++;
    else if (/^[)\]}]$/.test(piece)) depth--;
    at += piece.length;
  }
  throw new InvalidPython("f-string: expecting '}'", line, { exact: false });
}
