import { expect, test } from 'vitest';
import { NO_COLOURS } from './layout.ts';
import { wordDiff } from './word-diff.ts';

const diff = (want, got, options = {}) => wordDiff(want, got, options, NO_COLOURS);

test.each([
  ['a whole number', '[1, 40.9]\n', '[1, 40.8]\n', ['- [1, 40.9]', '      ^^^^', '+ [1, 40.8]', '      ^^^^']],
  ['a trailing space', 'a\n', 'a \n', ['- a', '+ a·', '   ^']],
  ['a tab', 'a b\n', 'a\tb\n', ['- a·b', '   ^', '+ a\\tb', '   ^^']],
  ['a no-break space', '5 €\n', '5\u00a0€\n', ['- 5·€', '   ^', '+ 5\\xa0€', '   ^^^^']],
  ['an extra line', 'a\nb\n', 'a\nhere\nb\n', ['line 2:', '+ here']],
  ['a missing blank line', 'a\n<BLANKLINE>\nb\n', 'a\nb\n', ['line 2:', '- <BLANKLINE>']],
])('marks %s', (_, want, got, expected) => {
  expect(diff(want, got)).toEqual(expected);
});

test('adds nothing where the two outputs say it all, or where "..." would mislead it', () => {
  expect(diff('True\n', 'False\n')).toEqual([]);
  expect(diff('', 'something printed\n')).toEqual([]);
  expect(diff('[1, ..., 9]\n', '[2, 3, 9]\n', { ELLIPSIS: true })).toEqual([]);
});

test('shows the part of a long line that differs', () => {
  const line = (middle) => `${'1, '.repeat(500)}${middle}${', 2'.repeat(500)}\n`;
  const [want, marks, got] = diff(line('left'), line('right'));
  expect(want).toMatch(/^- ….*left.*…$/);
  expect(got.indexOf('right')).toBe(marks.indexOf('^'));
  expect(got.length).toBeLessThanOrEqual(72);
});
