/** doctest's comparison of plain output with what was expected. */

/** Those of doctest's options that loosen the comparison. */
export type MatchOptions = Partial<
  Record<'DONT_ACCEPT_TRUE_FOR_1' | 'DONT_ACCEPT_BLANKLINE' | 'NORMALIZE_WHITESPACE' | 'ELLIPSIS', boolean>
>;

export const ELLIPSIS = '...';

/** Python's white space, within ASCII. */
const SPACES = ' \t\v\f\r\x1c\x1d\x1e\x1f';
const WHITESPACE = new RegExp(`[\n${SPACES}]+`, 'g');
const MARKED_BLANK_LINE = new RegExp(`(?<![^\n])<BLANKLINE>[${SPACES}]*(?![^\n])`, 'g');
const LINE_OF_SPACES = new RegExp(`(?<![^\n])[${SPACES}]+(?![^\n])`, 'g');

/** Each rung of the ladder relaxes both texts a little more. */
export function matches(want: string, got: string, options: MatchOptions): boolean {
  if (want === got) return true;
  // A transcript may spell a character as its escape.
  [want, got] = [toAscii(want), toAscii(got)];
  if (want === got) return true;
  if (!options.DONT_ACCEPT_TRUE_FOR_1) {
    if ((want === '1\n' && got === 'True\n') || (want === '0\n' && got === 'False\n')) return true;
  }
  want = relaxWant(want, options);
  if (!options.DONT_ACCEPT_BLANKLINE) got = got.replace(LINE_OF_SPACES, '');
  if (options.NORMALIZE_WHITESPACE) got = normalizeWhitespace(got);
  return options.ELLIPSIS ? matchesAroundEllipses(want, got) : want === got;
}

/** `want`, which is in ASCII, as the last rung sees it. */
export function relaxWant(want: string, options: MatchOptions): string {
  const unmarked = options.DONT_ACCEPT_BLANKLINE ? want : want.replace(MARKED_BLANK_LINE, '');
  return options.NORMALIZE_WHITESPACE ? normalizeWhitespace(unmarked) : unmarked;
}

export function isWhitespace(character: string): boolean {
  return character === '\n' || SPACES.includes(character);
}

/** Writes every other character as Python's escape for it. */
export function toAscii(text: string): string {
  return text.replace(/\P{ASCII}/gu, (character) => {
    const code = character.codePointAt(0) ?? 0;
    const [letter, digits] = code <= 0xff ? ['x', 2] : code <= 0xffff ? ['u', 4] : ['U', 8];
    return `\\${letter}${code.toString(16).padStart(digits, '0')}`;
  });
}

function normalizeWhitespace(text: string): string {
  return text.replace(WHITESPACE, ' ').trim();
}

/** The first and last pieces are fixed at the ends. For the rest, the earliest place is always the best. */
function matchesAroundEllipses(want: string, got: string): boolean {
  const [first = '', ...middle] = want.split(ELLIPSIS);
  const last = middle.pop();
  if (last === undefined) return want === got;
  if (!got.startsWith(first) || !got.endsWith(last)) return false;
  let position = first.length;
  for (const piece of middle) {
    const found = got.indexOf(piece, position);
    if (found < 0) return false;
    position = found + piece.length;
  }
  return position <= got.length - last.length;
}
