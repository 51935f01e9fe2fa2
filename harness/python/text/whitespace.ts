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
