import { expect, test } from 'vitest';
import { misspeltTags } from './misspelt-tags.ts';

function suspects(tags, functions = []) {
  const examples = tags.map((tag, index) => ({ line: index + 1, tags: [tag], countsFor: [tag] }));
  const found = misspeltTags({ transcripts: [{ path: 't.test', examples }] }, new Set(functions));
  return found.map(({ tag, meant, line }) => `${line}: ${tag} for ${meant}`);
}

test.each(['averge', 'avreage', 'averagee', 'avarage', 'Average', 'aver_age'])('%s is taken for average', (tag) => {
  expect(suspects([tag, 'average', 'average'])).toEqual([`1: ${tag} for average`]);
});

test("a function's name is the right spelling, however rare", () => {
  expect(suspects(['fil_up', 'fil_up', 'fill_up'], ['fill_up'])).toEqual(['1: fil_up for fill_up']);
  expect(suspects(['getter', 'setter'], ['getter', 'setter'])).toEqual([]);
});

test.each([
  ['part1', 'part2', 'part12'],
  ['part_a', 'part_b'],
  ['partA', 'partB'],
  ['task2', 'task2a', 'task2b'],
  ['get', 'set'],
  ['encode', 'decode'],
])('%s and %s are different exercises', (...tags) => {
  expect(suspects(tags)).toEqual([]);
});
