import type { WinnowFilter } from '@dodona/dolos-core';
import type { SourceText } from '../class/student.ts';
import { pythonPassages } from './python-tokens.ts';
import { typescriptPassages } from './typescript-tokens.ts';

/** A piece of code, without what a copier changes at no cost: all names are one token, and so are all strings. */
export interface Token {
  text: string;
  /** The offset in the file. */
  start: number;
}

/** The tokens of a function, or of a statement outside any. No fingerprint spans two, so their order hides nothing. */
export type Passage = Token[];

/** The hash of a run of tokens, and the offsets of the first and the last of them. */
export interface Fingerprint {
  hash: number;
  first: number;
  last: number;
}

export type Fingerprinter = (file: SourceText) => Fingerprint[];

/** About a line and a half of code. */
const TOKENS_IN_A_RUN = 8;
/** Every run is kept. An exercise is too short to be sampled, and a sample would make common code look rare. */
const WINDOW = 1;

export const isPython = (path: string): boolean => /\.py(\.txt)?$/i.test(path);

export async function loadFingerprinter(): Promise<Fingerprinter> {
  const [dolos, { ts }] = await Promise.all([import('@dodona/dolos-core'), import('ts-morph')]);
  const filter = new dolos.WinnowFilter(TOKENS_IN_A_RUN, WINDOW);
  return ({ path, text }) =>
    (isPython(path) ? pythonPassages(text) : typescriptPassages(text, ts)).flatMap((tokens) => hashed(tokens, filter));
}

function hashed(tokens: Passage, filter: WinnowFilter): Fingerprint[] {
  return filter
    .fingerprints(tokens.map(({ text }) => text))
    .map(({ hash, start, stop }) => ({ hash, first: tokens[start]?.start ?? 0, last: tokens[stop]?.start ?? 0 }));
}
