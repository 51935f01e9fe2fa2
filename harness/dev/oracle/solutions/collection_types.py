from collections import Counter
from itertools import product


def odd_even(values):
    by_remainder = ([], [])
    for value in values:
        by_remainder[value % 2].append(value)
    return by_remainder[1], by_remainder[0]


def all_codons():
    return [''.join(letters) for letters in product('TGCA', repeat=3)]


def uniqify(items):
    return [item for index, item in enumerate(items) if item not in items[index + 1:]]


def get_kmer_occurences(seq, kmer_len):
    return dict(Counter(seq[i:i + kmer_len] for i in range(len(seq) - kmer_len + 1)))


def rank_kmers(occurences):
    return sorted(occurences.items(), key=lambda pair: pair[1])[::-1]


def reverse_complement(seq):
    return seq.translate(str.maketrans('acgt', 'tgca'))[::-1]


def seq_one_line(seq):
    return ''.join(seq.splitlines())


def enz_filter(seq, enzymes):
    return [enzyme for enzyme in enzymes if enzyme[2] in seq]


def enz_first_only(dna_1, dna_2, enzymes):
    first, second = (set(enz_filter(seq_one_line(dna), enzymes)) for dna in (dna_1, dna_2))
    return sorted(first - second)


def invert_dict(d):
    return dict(zip(d.values(), d))
