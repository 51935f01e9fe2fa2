import { type OpenText, plainText } from '../../transcript/open-text.ts';
import type { Context } from '../context.ts';

/** Past this many spellings, an operation that needs each of them works on the plain reading alone. */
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
  return isPlain(text) ? change(text) : eitherText((spellingsOf(text) ?? [plainText(text)]).map(change));
}

/** The plain reading first, with sets in one order only; undefined when there are too many. */
export function spellingsOf(text: OpenText): string[] | undefined {
  if (isPlain(text)) return [text];
  if (!('kind' in text)) {
    let heads = [''];
    for (const part of text) {
      const tails = spellingsOf(part);
      if (!tails || heads.length * tails.length > MOST_SPELLINGS) return undefined;
      heads = heads.flatMap((head) => tails.map((tail) => head + tail));
    }
    return heads;
  }
  if (text.kind === 'either') return text.spellings.flatMap((one) => spellingsOf(one) ?? plainText(one));
  const insides = spellingsOf(joinText(text.items, ', '));
  if (text.kind === 'any-order') return insides;
  return insides?.flatMap((inside) => [`[${inside}]`, text.items.length === 1 ? `(${inside},)` : `(${inside})`]);
}
