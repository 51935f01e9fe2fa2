// Dolos's own index compares every pair in full, which takes minutes for a large class, and weighs all code alike.
import { groupBy, itemAt } from '../../support/index.ts';

/** Two of the compared, by their places in the list. */
export interface Match {
  places: [number, number];
  /** From 0 to 1. */
  similarity: number;
  /** The weight of what they share: of two pairs that are equally alike, the one with more and rarer code goes first. */
  evidence: number;
}

/** The weight that a pair must share to reach 100%: a line or two in common prove nothing. */
const CONVINCING_WEIGHT = 6;
/** A student who has this part of what a pair shares has given the same answer. */
const SAME_ANSWER = 0.9;
const LEAST_SIMILARITY = 0.25;
/** So that one ring of copiers does not fill the list with its every pair. */
const PARTNERS = 3;

/** Compares sets of fingerprints, one for each student. The fewer students have a fingerprint, the more it weighs. */
export class Ranking {
  private readonly holders = new Map<number, number[]>();

  constructor(private readonly students: Uint32Array[]) {
    for (const [place, hashes] of students.entries()) {
      for (const hash of hashes) {
        const holders = this.holders.get(hash);
        if (holders) holders.push(place);
        else this.holders.set(hash, [place]);
      }
    }
  }

  /** From 1 if only two students have it, down to 0 if most do. Two are never "most", however small the class. */
  weightOf(hash: number): number {
    const count = this.holders.get(hash)?.length ?? 0;
    const half = Math.max(2, this.students.length / 2);
    return count > half ? 0 : 1 - Math.log(Math.max(1, count - 1)) / Math.log(half);
  }

  /** Each student's nearest few, most alike first. */
  matches(): Match[] {
    const totals = this.students.map((hashes) => hashes.reduce((sum, hash) => sum + this.weightOf(hash), 0));
    const all = this.students.flatMap((_, place) => this.nearest(place, totals));
    const byPair = groupBy(all.sort(mostAlikeFirst), ({ places }) => places.join());
    return Array.from(byPair.values(), ([match]) => match).filter(({ similarity }) => similarity >= LEAST_SIMILARITY);
  }

  private nearest(place: number, totals: number[]): Match[] {
    const shared = this.sharedWith(place);
    // Dice's coefficient, by weight.
    const dice = shared.map(
      (weight, other) => weight && (2 * weight) / (itemAt(totals, place) + itemAt(totals, other)),
    );
    return highest(dice, PARTNERS).map((other) => {
      const evidence = shared[other] as number;
      // The more students give the same answer, the longer and rarer it has to be to mean anything.
      const alike = shared.reduce((count, weight) => count + Number(weight >= SAME_ANSWER * evidence), 0);
      const similarity = Math.min(dice[other] as number, evidence / (CONVINCING_WEIGHT * alike));
      const places: Match['places'] = place < other ? [place, other] : [other, place];
      return { places, similarity: Math.round(100 * similarity) / 100, evidence };
    });
  }

  /** The weight that each other student has in common with this one. */
  private sharedWith(place: number): Float64Array {
    const shared = new Float64Array(this.students.length);
    for (const hash of itemAt(this.students, place)) {
      const weight = this.weightOf(hash);
      if (weight === 0) continue;
      for (const other of this.holders.get(hash) ?? []) (shared[other] as number) += weight;
    }
    shared[place] = 0;
    return shared;
  }
}

export function mostAlikeFirst(a: Omit<Match, 'places'>, b: Omit<Match, 'places'>): number {
  return b.similarity - a.similarity || b.evidence - a.evidence;
}

/** The indexes of the highest few values above 0. */
function highest(values: Float64Array, count: number): number[] {
  const indexes: number[] = [];
  const valueAt = (index = -1) => values[index] ?? 0;
  for (let index = 0; index < values.length; index++) {
    if (valueAt(index) <= valueAt(indexes[count - 1])) continue;
    indexes.push(index);
    indexes.sort((a, b) => valueAt(b) - valueAt(a)).splice(count);
  }
  return indexes;
}
