import { expect, test } from 'vitest';
import { moduleOf, prompts } from '../dev/course.test-support.ts';
import { casesOf } from './cases.ts';

function cases(sources, starImport) {
  const module = moduleOf({ 'f.test': prompts(...sources) });
  return casesOf(module.transcripts[0], module, starImport);
}

test.each([
  ['a case runs up to the next use', ['from m import f', 'x = 1', 'r = f(x)', 'r', 'f(2)'], [[2, 3], [4]]],
  ['a later import is in no case', ['from m import f', 'f()', 'from m import g', 'x = 1', 'g()'], [[1, 3], [4]]],
  ['a module and an alias', ['import m as s', 'from m import f as g', 's.f()', 'g()', 'f()'], [[2], [3, 4]]],
  ['a solution need not be named as its folder', ['from util import f', 'f(1)', 'f(2)'], [[1], [2]]],
  ['the library is not the solution', ['from math import sqrt', 'from m import f', 'sqrt(4)', 'f()'], [[3]]],
  ['an instance belongs to its case', ['from m import T', 't = T()', 't.fill()', 'T()'], [[1, 2], [3]]],
  ['a helper uses it when called', ['from m import f', 'def h():\n  return f()', 'h()', 'h()'], [[2], [3]]],
  ['so does a helper defined first', ['h = lambda: k()', 'def k(): k(f)', 'from m import f', 'h()'], [[3]]],
  ['a second name is set-up', ['import m', 'g = m.f', 'g()', 'g()'], [[2], [3]]],
  ['a name bound again is no longer it', ['from m import f', 'f = f()', 'print(f)'], [[1, 2]]],
  ['a parameter hides it', ['from m import f', '[f for f in []]', '(lambda f: f)(1)', 'f()'], [[3]]],
  ['an import with a call is a case', ['from m import f; f()', 'f()'], [[0], [1]]],
  ['+SKIP is in no case', ['from m import f', 'f()', 'f()  # doctest: +SKIP', '1'], [[1, 3]]],
  ['bad Python uses nothing', ['from m import f', 'f()', 'f(]'], [[1, 2]]],
  ['a star import', ['from m import *', 'x = len([])', 'for i in []: i', 'other(x)', 'f()'], [[3], [4]]],
  [
    'each tagged example is one',
    ['from m import f', 'f()', '1 # doctesttag: +TAG=a', '2 # doctesttag: +TAG=a'],
    [[2], [3]],
  ],
])('%s', (_, sources, expected) => {
  expect(cases(sources)).toEqual(expected);
});

test('--module stands for a star import', () => {
  expect(cases(['x = 1', 'f(x)'], 'm')).toEqual([[1]]);
});
