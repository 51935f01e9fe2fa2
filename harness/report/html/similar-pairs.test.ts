import { expect, test } from 'vitest';
import { similarPairList } from './similar-pairs.ts';

const side = (place, name, text, lines = []) => ({
  place,
  name,
  files: [{ path: `${name}.ts`, text, sharedLines: new Set(lines) }],
});
const listOf = (...sides) => similarPairList([{ ids: ['1', '2'], module: 'm', similarity: 0.57, sides }]).text;

test('a pair has its figure, a link to each student, and the shared lines marked', () => {
  const page = listOf(side(4, 'Ada', 'one\ntwo\n', [2]), side(9, 'Biel', 'three\n'));
  expect(page).toContain('<b>57%</b> Ada and Biel');
  expect(page).toMatch(/href="#student-4">Ada.*href="#student-9">Biel/s);
  expect(page.match(/<li[^<]*/g)).toEqual(['<li>one', '<li class="shared">two', '<li>three']);
});

test("a student's name, file name and code stay text", () => {
  const markup = '"><img src=x>';
  expect(listOf(side(0, markup, markup, [1]), side(1, 'Biel', ''))).not.toContain('<img');
});

test('the caution is there with no pairs too', () => {
  expect(similarPairList([]).text).toMatch(/Short exercises resemble each other.*No two students/s);
});
