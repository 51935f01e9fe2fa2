import { diffWordsWithSpace } from 'diff/lib/diff/word.js';
import { type Content, html } from './markup.ts';

/** Past this many edits the marks would be all over the text, and finding them gets slow. */
const MOST_EDITS = 40;

/** The two texts, each with a mark on the words that the other lacks. No marks where they have little in common. */
export function markedChanges(want: string, got: string): { want: Content; got: Content } {
  const runs = diffWordsWithSpace(want, got, { maxEditLength: MOST_EDITS }) ?? [];
  const shared = runs.flatMap(({ value, added, removed }) => (added || removed ? [] : value)).join('');
  if (3 * shared.trim().length <= Math.min(want.trim().length, got.trim().length)) return { want, got };
  const without = (other: 'added' | 'removed') =>
    runs
      .filter((run) => !run[other])
      .map(({ value, added, removed }) => (added || removed ? html`<mark>${value}</mark>` : value));
  return { want: without('added'), got: without('removed') };
}
