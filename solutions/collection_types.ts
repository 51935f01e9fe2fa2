export type Enzyme = readonly [name: string, comment: string, site: string, cut: number, end: string];

const NUCLEOTIDES = ['A', 'C', 'G', 'T'];
const COMPLEMENTS: Record<string, string> = { a: 't', c: 'g', g: 'c', t: 'a' };

/** The odd values and the even values of a list of integers, each in their original order. */
export function odd_even(values: number[]): [odd: number[], even: number[]] {
  // In JavaScript -3 % 2 is -1, so an odd value is one whose remainder is not 0.
  return [values.filter((value) => value % 2 !== 0), values.filter((value) => value % 2 === 0)];
}

/** Every triplet of the nucleotides A, C, G and T. */
export function all_codons(): string[] {
  const codons: string[] = [];
  for (const first of NUCLEOTIDES) {
    for (const second of NUCLEOTIDES) {
      for (const third of NUCLEOTIDES) codons.push(first + second + third);
    }
  }
  return codons;
}

/** A new list with each item once. */
export function uniqify<Item>(items: Item[]): Item[] {
  return [...new Set(items)];
}

/** How often each word of `kmer_len` letters in the sequence occurs. Occurrences may overlap. */
export function get_kmer_occurences(seq: string, kmer_len: number): Map<string, number> {
  const counts = new Map<string, number>();
  for (let start = 0; start + kmer_len <= seq.length; start++) {
    const kmer = seq.slice(start, start + kmer_len);
    counts.set(kmer, (counts.get(kmer) ?? 0) + 1);
  }
  return counts;
}

/** The k-mers with their counts, the most frequent first. */
export function rank_kmers(occurences: Map<string, number>): [kmer: string, count: number][] {
  return [...occurences].sort(([, countA], [, countB]) => countB - countA);
}

/** The opposite strand of a sequence in lower case: read backwards, with a and t swapped, and c and g. */
export function reverse_complement(seq: string): string {
  return [...seq]
    .reverse()
    .map((nucleotide) => COMPLEMENTS[nucleotide])
    .join('');
}

/** A sequence that is written on several lines, on one. */
export function seq_one_line(seq: string): string {
  return seq.replace(/\s/g, '');
}

/** The enzymes whose restriction site is in a one-line sequence. */
export function enz_filter(seq: string, enzymes: Enzyme[]): Enzyme[] {
  return enzymes.filter(([, , site]) => seq.includes(site));
}

/** The enzymes that cut `dna_1` but not `dna_2`. Either fragment may be written on several lines. */
export function enz_first_only(dna_1: string, dna_2: string, enzymes: Enzyme[]): Enzyme[] {
  const cutSecond = enz_filter(seq_one_line(dna_2), enzymes);
  return enz_filter(seq_one_line(dna_1), enzymes).filter((enzyme) => !cutSecond.includes(enzyme));
}

/** A new dict from each value to its key. No two values are equal. */
export function invert_dict<Key, Value>(d: Map<Key, Value>): Map<Value, Key> {
  return new Map([...d].map(([key, value]) => [value, key]));
}
