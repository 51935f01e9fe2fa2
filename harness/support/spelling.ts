/** ` Did you mean "weight"?` when the word looks like a typo for a candidate, and otherwise nothing. */
export function suggestion(word: string, candidates: Iterable<string>): string {
  const nearest = nearestTo(word, candidates);
  return nearest === undefined ? '' : ` Did you mean "${nearest}"?`;
}

/** The nearest candidate within so many typos of the word, if any. Case and word separators are no typos. */
export function nearestTo(
  word: string,
  candidates: Iterable<string>,
  typos = Math.max(1, Math.floor(word.length / 3)),
): string | undefined {
  const [nearest] = [...candidates]
    .map((candidate) => ({ candidate, distance: editDistance(lettersOf(word), lettersOf(candidate)) }))
    .filter(({ distance }) => distance <= typos)
    .sort((a, b) => a.distance - b.distance);
  return nearest?.candidate;
}

const lettersOf = (name: string) => name.toLowerCase().replace(/[-_ .]/g, '');

/** One edit adds, drops or changes a letter, or swaps two neighbours. */
function editDistance(a: string, b: string): number {
  let rowBefore: number[] = [];
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const swap = a[i] === b[j - 1] && a[i - 1] === b[j] ? (rowBefore[j - 1] ?? 0) + 1 : Infinity;
      next.push(Math.min((row[j] ?? 0) + (a[i] === b[j] ? 0 : 1), (row[j + 1] ?? 0) + 1, (next[j] ?? 0) + 1, swap));
    }
    [rowBefore, row] = [row, next];
  }
  return row[b.length] ?? 0;
}
