// Finds the students whose code is most alike: source -> tokens -> fingerprints -> pairs.
export { type ComparedFile, type ComparedStudent, findSimilarPairs, type SimilarPair } from './similar-pairs.ts';
