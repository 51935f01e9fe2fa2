/**
 * Output with more than one right spelling, because JavaScript cannot say `12` or `12.0`, `[5]` or `(5,)`.
 * An array is its parts in a row.
 */
export type OpenText = string | readonly OpenText[] | Either | Bracketed | AnyOrder;

/** Any one of the spellings. The first is shown when nothing favours another. */
export interface Either {
  kind: 'either';
  spellings: readonly [OpenText, ...OpenText[]];
}

/** A list or a tuple: `[a, b]` or `(a, b)`, `[a]` or `(a,)`. */
export interface Bracketed {
  kind: 'bracketed';
  items: readonly OpenText[];
}

/** The members of a set, joined by `, ` in any order. The braces are not part of it. */
export interface AnyOrder {
  kind: 'any-order';
  items: readonly OpenText[];
}

/** The default reading: first spellings, square brackets, members as they come. */
export function plainText(text: OpenText): string {
  if (typeof text === 'string') return text;
  if (!('kind' in text)) return text.map(plainText).join('');
  if (text.kind === 'either') return plainText(text.spellings[0]);
  const items = text.items.map(plainText).join(', ');
  return text.kind === 'bracketed' ? `[${items}]` : items;
}

type Brackets = readonly [opener: string, closer: string];

/** What stands around the items as a list, and as a tuple. */
export function bracketsOf({ items }: Bracketed): readonly [Brackets, Brackets] {
  return [
    ['[', ']'],
    ['(', items.length === 1 ? ',)' : ')'],
  ];
}
