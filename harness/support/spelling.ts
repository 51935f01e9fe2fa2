/** ` Did you mean "weight"?` when a candidate is only a slip away from the word, and otherwise nothing. */
export function suggestion(word: string, candidates: Iterable<string>): string {
  const nearest = nearestTo(word, candidates);
  return nearest === undefined ? '' : ` Did you mean "${nearest}"?`;
}

/** The candidate that is only a slip away from the word, if any. Case and word separators are no slips. */
export function nearestTo(word: string, candidates: Iterable<string>): string | undefined {
  const slips = Math.max(1, Math.floor(word.length / 3));
  const [nearest] = [...candidates]
    .map((candidate) => ({ candidate, distance: editDistance(lettersOf(word), lettersOf(candidate)) }))
    .filter(({ distance }) => distance <= slips)
    .sort((a, b) => a.distance - b.distance);
  return nearest?.candidate;
}

const lettersOf = (name: string) => name.toLowerCase().replace(/[-_ ]/g, '');

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min((row[j] ?? 0) + (a[i] === b[j] ? 0 : 1), (row[j + 1] ?? 0) + 1, (next[j] ?? 0) + 1));
    }
    row = next;
  }
  return row[b.length] ?? 0;
}
