/** Stripping and splitting, at white space or elsewhere. */
import { codePointsOf, slicePoints } from './code-points.ts';

/** Python's white space, which is not JavaScript's, as the inside of a character class. */
export const SPACES = '\\t-\\r\\x1c- \\x85\\xa0\\u1680\\u2000-\\u200a\\u2028\\u2029\\u202f\\u205f\\u3000';
const SPACE = new RegExp(`[${SPACES}]`);

export type Ends = 'left' | 'right' | 'both';

/** Removes white space, or else any of `characters`. */
export function strip(text: string, ends: Ends = 'both', characters?: string): string {
  const unwanted = new Set(characters);
  const points = characters === undefined ? text : codePointsOf(text);
  const goes = (at: number) =>
    characters === undefined ? SPACE.test(text.charAt(at)) : unwanted.has(points[at] ?? '');
  let [start, stop] = [0, points.length];
  while (ends !== 'right' && start < stop && goes(start)) start++;
  while (ends !== 'left' && start < stop && goes(stop - 1)) stop--;
  return slicePoints(points, start, stop);
}

const WORD = new RegExp(`[^${SPACES}]+`, 'g');
const BREAKS = '\\n-\\r\\x1c-\\x1e\\x85\\u2028\\u2029';
const LINE = new RegExp(`(?!$)([^${BREAKS}]*)(?:\\r\\n|[${BREAKS}])?`, 'g');

/** Splits at most `most` times, at the separator or else at each run of white space. */
export function split(text: string, separator?: string, most = Number.POSITIVE_INFINITY): string[] {
  if (separator !== undefined) {
    const parts = text.split(separator);
    return parts.length - 1 <= most ? parts : [...parts.slice(0, most), parts.slice(most).join(separator)];
  }
  const words: string[] = [];
  for (const word of text.matchAll(WORD)) {
    if (words.length === most) return [...words, text.slice(word.index)];
    words.push(word[0]);
  }
  return words;
}

const mirror = (text: string) => text.split('').reverse().join('');

export function splitFromRight(text: string, separator: string | undefined, most: number): string[] {
  return split(mirror(text), separator && mirror(separator), most)
    .map(mirror)
    .reverse();
}

export function splitLines(text: string, keepsEnds: boolean): string[] {
  return Array.from(text.matchAll(LINE), ([line, bare = '']) => (keepsEnds ? line : bare));
}
