import { bracketsOf, type OpenText, plainText } from '../../support/index.ts';
import type { Context } from '../context.ts';

/** Past this many spellings, an operation that needs each of them works on the uniform ones alone. */
const MOST_SPELLINGS = 64;

/** What a character of open text is taken to cost: its tree is far larger than a string. */
export const OPEN_CHARACTER_BYTES = 32;

const isPlain = (text: OpenText) => typeof text === 'string';

export function joinText(parts: readonly OpenText[], separator: OpenText = ''): OpenText {
  if (isPlain(separator) && parts.every(isPlain)) return parts.join(separator);
  return separator === '' ? parts : parts.flatMap((part, index) => (index === 0 ? [part] : [separator, part]));
}

/** `joinText` under the limits, for parts whose number and size the transcript chooses. */
export function joinWithin(cx: Context, parts: readonly OpenText[], separator: OpenText = ''): OpenText {
  const sizeOf = (text: OpenText) => (isPlain(text) ? text.length : plainText(text).length * OPEN_CHARACTER_BYTES);
  const separatorSize = sizeOf(separator) + 1;
  for (let total = 0, index = 0; index < parts.length; index++) {
    const size = sizeOf(parts[index] ?? '') + separatorSize;
    total += size;
    cx.allocate(size);
    cx.checkSize(total);
  }
  return joinText(parts, separator);
}

export function eitherText(spellings: readonly OpenText[]): OpenText {
  const [first = '', ...others] = new Set(spellings);
  return others.length === 0 ? first : { kind: 'either', spellings: [first, ...others] };
}

/** Changes each plain piece. The brackets and commas that the text implies stay as they are. */
export function mapPieces(text: OpenText, change: (piece: string) => string): OpenText {
  if (isPlain(text)) return change(text);
  const mapAll = (parts: readonly OpenText[]) => parts.map((part) => mapPieces(part, change));
  if (!('kind' in text)) return mapAll(text);
  return text.kind === 'either' ? eitherText(mapAll(text.spellings)) : { kind: text.kind, items: mapAll(text.items) };
}

/** Changes each whole spelling, as padding must. */
export function mapSpellings(text: OpenText, change: (spelling: string) => string): OpenText {
  return isPlain(text) ? change(text) : eitherText(spellingsOf(text).map(change));
}

/** The plain reading first, with sets in one order only. */
export function spellingsOf(text: OpenText): string[] {
  return allSpellings(text) ?? [0, 1].flatMap((choice) => [0, 1].map((kind) => uniformSpelling(text, choice, kind)));
}

/** The spelling that chooses alike everywhere: all ints or all floats, all lists or all tuples. */
function uniformSpelling(text: OpenText, choice: number, kind: number): string {
  if (isPlain(text)) return text;
  const spell = (part: OpenText) => uniformSpelling(part, choice, kind);
  if (!('kind' in text)) return text.map(spell).join('');
  if (text.kind === 'either') return spell(text.spellings.at(-choice) ?? '');
  const inside = text.items.map(spell).join(', ');
  return text.kind === 'any-order' ? inside : (bracketsOf(text)[kind] ?? []).join(inside);
}

/** Undefined when there are too many. */
function allSpellings(text: OpenText): string[] | undefined {
  if (isPlain(text)) return [text];
  if (!('kind' in text)) {
    let heads = [''];
    for (const part of text) {
      const tails = allSpellings(part);
      if (!tails || heads.length * tails.length > MOST_SPELLINGS) return undefined;
      heads = heads.flatMap((head) => tails.map((tail) => head + tail));
    }
    return heads;
  }
  if (text.kind === 'either') return text.spellings.flatMap(spellingsOf);
  const insides = allSpellings(joinText(text.items, ', '));
  if (text.kind === 'any-order') return insides;
  return insides?.flatMap((inside) => bracketsOf(text).map((brackets) => brackets.join(inside)));
}

/** The same text, with no array directly inside another. */
export function flatten(text: OpenText): OpenText {
  const parts: OpenText[] = [];
  const pending = [text];
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    if (isPlain(part) || 'kind' in part) parts.push(part);
    else for (const inner of part.toReversed()) pending.push(inner);
  }
  return parts;
}
