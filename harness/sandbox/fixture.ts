import { isUtf8 } from 'node:buffer';
import { decodeAsSaved, withUnixLineEnds } from '../support/node/index.ts';

/** A data file of the course's: its own bytes, or a string where these are just that text in UTF-8 with `\n`. */
export type Fixture = string | Uint8Array;

const texts = new WeakMap<Uint8Array, string>();

export function fixtureOf(bytes: Buffer): Fixture {
  const isPlain = isUtf8(bytes) && !bytes.includes(0) && !bytes.includes('\r') && bytes.indexOf('\ufeff') !== 0;
  // A copy, since a small Buffer is a view of a pool that would travel to a worker with it.
  return isPlain ? bytes.toString() : new Uint8Array(bytes);
}

/** What code reads from a fixture by default: its text with `\n`, however it was saved. */
export function fixtureText(fixture: Fixture): string {
  if (typeof fixture === 'string') return fixture;
  const text = texts.get(fixture) ?? withUnixLineEnds(decodeAsSaved(fixture));
  texts.set(fixture, text);
  return text;
}

/** A stray NUL alone does not make a file binary. */
export function isBinary(fixture: Fixture): boolean {
  return typeof fixture !== 'string' && fixtureText(fixture).includes('\0') && fixtureText(fixture).includes('\x01');
}
