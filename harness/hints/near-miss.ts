import { nearestTo } from '../support/index.ts';

/** The candidate that is the name misspelt. Names in a course share words, so `ballsD_gen` is no slip for `ballsD_inv`. */
export function nearMiss(name: string, candidates: string[]): string | undefined {
  return nearestTo(
    name,
    candidates.filter((candidate) => differsByASlip(wordsOf(name), wordsOf(candidate))),
  );
}

function wordsOf(name: string): string[] {
  return name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+|[^\w -]+/g)?.map((word) => word.toLowerCase()) ?? [];
}

function differsByASlip(wanted: string[], found: string[]): boolean {
  const rest = (words: string[], others: string[]) => words.filter((word) => !others.includes(word)).join('');
  const [lacking, extra] = [rest(wanted, found), rest(found, wanted)];
  if (lacking === '' || extra === '' || [...lacking].sort().join() === [...extra].sort().join()) return true;
  return lacking.length > 1 && !/^\d+$/.test(lacking) && nearestTo(lacking, [extra]) !== undefined;
}
