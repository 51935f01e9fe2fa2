import { expect, test } from 'vitest';
import { grade } from '../cli/grade.test-support.ts';
import { docgrade, tempFolder } from '../dev/docgrade.test-support.ts';

const COURSE = {
  'doctests/m/grading.json': JSON.stringify({
    weight: 3,
    credit: 'proportional',
    exercises: { twice: { weight: 2 }, each: { function: 'twice_all', mustCall: ['twice'] } },
  }),
  'doctests/m/twice.test': '>>> from m import *\n>>> n = 2\n>>> r = twice(n)\n>>> r\n4\n>>> twice(0)\n0\n',
  'doctests/m/hidden/twice.test': '>>> import m\n>>> m.twice(3)\n6\n>>> m.twice(-1)\n-2\n',
  'doctests/m/lists.test': `>>> from m import twice_all, size
>>> size([])
'not counted'
>>> twice_all([0, 2])  # doctesttag: +TAG=each
[0, 4]
>>> for xs in [[], [7]]:
...     print(size(xs))  # doctesttag: +TAG=size
0
1
`,
  'doctests/n/one.test': '>>> from n import one\n>>> one()\n1\n',
};
const RIGHT = `export const twice = (n: number) => 2 * n;
export const twice_all = (xs: number[]) => xs.map(twice);
export const size = (xs: number[]) => xs.length;
`;

// The overall mark is (3 * m + n) / 4, and m is (each + size + 2 * twice) / 4.
test.each([
  ['a right answer', RIGHT, { each: 1, size: 1, twice: 1 }, 10],
  ['two hidden cases of four wrong', RIGHT.replace('2 * n', 'n * n'), { each: 1, size: 1, twice: 0.5 }, 8.13],
  ['one tag wrong', RIGHT.replace('xs.length', '0'), { each: 1, size: 0, twice: 1 }, 8.13],
  ['a broken rule', RIGHT.replace('map(twice)', 'map((n) => 2 * n)'), { each: 0, size: 1, twice: 1 }, 8.13],
  ['a syntax error', `${RIGHT}(`, { each: 0, size: 0, twice: 0 }, 2.5],
])('check and grade agree on %s', async (_, source, scores, mark) => {
  const folder = tempFolder({ ...COURSE, 'class/ann/m.ts': source, 'class/ann/n.ts': 'export const one = () => 1;' });
  const checked = JSON.parse(docgrade(folder, 'check', '--hidden', '--solutions=class/ann', '--format=json').stdout);
  for (const result of [checked, (await grade(folder, 'class')).students[0]]) {
    expect(Object.fromEntries(result.exercises.map(({ name, score }) => [name, score]))).toEqual({ ...scores, one: 1 });
    expect(result.mark).toBe(mark);
  }
});

test('a rule about a function that the course misnames leaves the mark empty', () => {
  const rule = '{ "exercises": { "each": { "mustCall": ["twice"] } } }';
  const folder = tempFolder({ ...COURSE, 'doctests/m/grading.json': rule, 'solutions/m.ts': RIGHT });
  const { code, stdout } = docgrade(folder, 'check', 'm');
  expect(stdout).toContain('no function named each was found');
  expect(code).toBe(2);
});
