import { expect, test } from 'vitest';
import { html } from './markup.ts';
import { markedChanges } from './parts.ts';

test.each([
  ['(True, 3)', '(True, 4)', '(True, <mark>3</mark>)', '(True, <mark>4</mark>)'],
  ['one two', 'one two ', 'one two', 'one two<mark> </mark>'],
  ['one two', 'one <b>two', 'one two', 'one <mark>&lt;b&gt;</mark>two'],
  ['True', 'False', 'True', 'False'],
  ['', 'a print', '', 'a print'],
])('%j against %j', (want, got, ...expected) => {
  const marked = markedChanges(want, got);
  expect([html`${marked.want}`.text, html`${marked.got}`.text]).toEqual(expected);
});
