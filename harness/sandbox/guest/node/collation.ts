import { ask } from './host.ts';

/** Keeps a few stray comparisons from setting off a ranking, and a huge number of strings from filling memory. */
const FEWEST_QUESTIONS = 32;
const MOST_STRINGS = 200_000;

type Compare = (a: string, b: string) => number;

const collations = new Map<string, Compare>();

/** Compares strings as Node's `Intl.Collator` with these settings does. */
export function collation(settings: string): Compare {
  let compare = collations.get(settings);
  if (!compare) {
    compare = learningCollation(settings);
    collations.set(settings, compare);
  }
  return compare;
}

/**
 * A question to the host is slow, and a sort has n log n of them. So once there have been as many questions as strings,
 * the host ranks all the strings seen, and most of the sort then compares ranks.
 */
function learningCollation(settings: string): Compare {
  const seen = new Set<string>();
  // Not a Map, whose every `get` would cost the solution a step.
  let ranks: Record<string, number> = Object.create(null);
  let questions = 0;

  function compareOnHost(a: string, b: string): number {
    const order = ask('collate', settings, a, b);
    if (seen.size > MOST_STRINGS) seen.clear();
    seen.add(a).add(b);
    if (++questions > seen.size + FEWEST_QUESTIONS) {
      ranks = Object.setPrototypeOf(Object.fromEntries(ask('rank', settings, [...seen])), null);
      questions = 0;
    }
    return order;
  }

  return (a, b) => {
    // A string with no rank makes this NaN.
    const gap = (ranks[a] as number) - (ranks[b] as number);
    if (gap < 0) return -1;
    if (gap > 0) return 1;
    return gap === 0 ? 0 : compareOnHost(a, b);
  };
}
