// Dolos's own index compares every pair in full, which takes minutes for a large class, and weighs all code alike.
import { itemAt } from '../../support/index.ts';

/** Two of the compared, by their places in the list. */
export interface Match {
  places: [number, number];
  /** From 0 to 1. */
  similarity: number;
  /** The weight of what they share: of two pairs that are equally alike, the one with more and rarer code goes first. */
  evidence: number;
}

/** A pair that has less weight than this between them cannot reach 100%: a line or two in common prove nothing. */
const LEAST_WEIGHT = 12;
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

  /** Nothing if most of the class has it. Two students are never "most", however small the class. */
  weightOf(hash: number): number {
    const count = this.holders.get(hash)?.length ?? 0;
    return count > Math.max(2, this.students.length / 2) ? 0 : 1 / Math.max(1, count - 1);
  }

  /** Each student's nearest few, most alike first. */
  matches(): Match[] {
    const totals = this.students.map((hashes) => hashes.reduce((sum, hash) => sum + this.weightOf(hash), 0));
    const all = this.students.flatMap((_, place) => this.nearest(place, totals));
    return [...new Map(all.map((match) => [match.places.join(), match])).values()].sort(mostAlikeFirst);
  }

  private nearest(place: number, totals: number[]): Match[] {
    let nearest: Match[] = [];
    const shared = this.sharedWith(place);
    for (let other = 0; other < shared.length; other++) {
      const evidence = shared[other] as number;
      if (other === place || evidence === 0) continue;
      // Dice's coefficient, by weight.
      const total = Math.max(LEAST_WEIGHT, itemAt(totals, place) + itemAt(totals, other));
      const similarity = Math.round((200 * evidence) / total) / 100;
      if (similarity < (nearest[PARTNERS - 1]?.similarity ?? LEAST_SIMILARITY)) continue;
      const match: Match = { places: place < other ? [place, other] : [other, place], similarity, evidence };
      nearest = [...nearest, match].sort(mostAlikeFirst).slice(0, PARTNERS);
    }
    return nearest;
  }

  /** The weight that each student has in common with this one. */
  private sharedWith(place: number): Float64Array {
    const shared = new Float64Array(this.students.length);
    for (const hash of itemAt(this.students, place)) {
      const weight = this.weightOf(hash);
      if (weight === 0) continue;
      for (const other of this.holders.get(hash) ?? []) (shared[other] as number) += weight;
    }
    return shared;
  }
}

export function mostAlikeFirst(a: Omit<Match, 'places'>, b: Omit<Match, 'places'>): number {
  return b.similarity - a.similarity || b.evidence - a.evidence;
}
