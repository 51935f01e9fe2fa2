import { describe, expect, test } from 'vitest';
import { failures, run } from '../solution.test-support.ts';

const SETTINGS = { limits: { steps: 100_000 } };
const WRITE = `import { writeFileSync } from 'fs'; export const f = (text) => writeFileSync('out.txt', text);`;

describe('a usual slip gets its hint', () => {
  test.each([
    ['does not export it', 'function f() { return 1; }', 'f()\n1'],
    ['has fillUp', 'export const fillUp = () => 1;', 'fill_up()\n1'],
    ['has avarage', 'export const avarage = () => 1;', 'import m; m.average()\n1'],
    ['M.ts', { 'M.ts': '' }, '1\n1'],
    ['m.ts.txt', { 'm.ts.txt': '' }, '1\n1'],
    ['m.py is Python', { 'm.py': '' }, '1\n1'],
    ['no return statement', 'export function f() { [1].map((x) => { return x; }); }', 'f()\n1'],
    ['no return statement', 'export function f() {}', 'x = f()\n>>> x + 1\n2'],
    ['no return statement', 'export function f() {}', 'f() == [1]\nTrue'],
    ['every path', 'export function f(x) { if (x) return 1; }', 'f(False)\n2'],
    ['console.error', 'export function f() { console.log("here"); return 1; }', 'x = f()'],
    ['space at the end', 'export const f = () => "a ";', "f()\n'a'"],
    ['formatFloat', 'export const f = (x) => `${x}€`;', "f(46.0) == '46.0€'\nTrue"],
    ['toFixed', 'export const f = (x) => [x.toFixed(2)];', 'f(1.5)\n[1.5]'],
    ['more decimals', 'export const f = () => [2 / 3];', 'f()\n[0.67]'],
    ['m.ts:2 declares (a)', '\nexport const f = (a) => a;', 'f(1, 2)\n3'],
    ['write: push', 'export function f(xs) { xs.append(1); }', 'f([])'],
    ['write: true', 'export const f = () => True;', 'f()\nTrue'],
    ['last digits', 'export const f = () => 0.1 + 0.2;', 'f()\n0.3'],
    ['numbers as text', 'export const f = (xs) => [...xs].sort();', 'f([10, 9])\n[9, 10]'],
    ['numbers as text', 'export const f = (xs) => { xs.sort(); };', 'xs = [9, 10]\n>>> f(xs)\n>>> xs\n[9, 10]'],
    ['ascending order', 'export const f = () => ({ 3: "a", 1: "b" });', 'list(f())\n[3, 1]'],
    ['d.get(key)', 'export const f = (d: Map<string, number>) => d["a"];', "f({'a': 1})\n1"],
    ['d.get(key)', 'export function f() { const d = new Map(); d["a"] = 1; return d; }', "f()\n{'a': 1}"],
    ['tuple', 'export const f = (t) => { t.push(1); };', 'f((0,))'],
    ['tuple', 'export const f = (t) => { t.sort(); };', 'f((1, 0))'],
    ['TupleMap', 'export const f = () => new Map([[[1], 1], [[1], 1]]);', 'f()\n{(1,): 2}'],
    ['endless loop', 'export function f() { while (true); }', 'f()'],
    ['base case', 'export const f = () => 1 + f();', 'f()'],
    [
      'class ValueError',
      'export function f() { throw new Error("x"); }',
      'f()\nTraceback (most recent call last):\nValueError: x',
    ],
  ])('%s', async (hint, solution, example) => {
    const [failure] = await failures(solution, `>>> ${example}`, SETTINGS);
    expect(failure).toMatchObject({ verdict: 'fail', hint: expect.stringContaining(hint) });
  });
});

describe('no hint appears where it does not apply', () => {
  test.each([
    ['a wrong number', 'export const f = () => 41;', 'f()\n42'],
    ['a wrong decimal', 'export const f = () => 0.31;', 'f()\n0.3'],
    ['a wrong text with a number in it', 'export const f = () => "45€";', "f()\n'46.0€'"],
    ['a wrong line that had to be printed', 'export const f = () => console.log("b");', 'f()\na'],
    ['a sort of text', 'export const f = (xs) => [...xs].sort();', "f(['a', 'b'])\n['b', 'a']"],
    ['a sort in the wrong direction', 'export const f = (xs) => xs.toSorted((a, b) => a - b);', 'f([9, 10])\n[10, 9]'],
    ['a wrong value under integer keys', 'export const f = () => ({ 1: "a" });', "f()\n{1: 'b'}"],
    ['brackets on an array', 'export const f = (d: Map<string, number[]>) => d.get("a")[0];', "f({'a': [1]})\n2"],
    ['a deliberate null', 'export function f() { return null; }', 'f()\n1'],
    [
      'a wrong change by a function with no result',
      'export function f(xs) { xs.push(2); }',
      'xs = []\n>>> f(xs)\n>>> xs\n[1]',
    ],
    ['a wrong fraction', 'export const f = () => 2 / 3;', 'f()\n0.66'],
    ['a misspelt method', 'export const f = (xs) => xs.pusj(1);', 'f([])'],
    ['an ordinary crash', 'export const f = (xs) => xs[0].name;', 'f([])\n1'],
    ['toFixed that is used well', 'export const f = (x) => Number(x.toFixed(1));', 'f(1.26)\n1.26'],
  ])('%s', async (_, solution, example) => {
    const [failure] = await failures(solution, `>>> ${example}`, SETTINGS);
    expect([failure.verdict, failure.hint]).toEqual(['fail', undefined]);
  });
});

describe('a failed comparison shows the first difference', () => {
  const SUMS = `export const f = () => new Map([['a', [1, 2]], ['b', [40.8, 3]]]);`;

  test.each([
    ["f() == {'a': [1, 2], 'b': [40.9, 3]}\nTrue", "['b'][0]: expected 40.9, got 40.8"],
    ["{'a': (1, 2), 'b': (40.9, 3)} == f()\nTrue", "['b'][0]: expected 40.9, got 40.8"],
    ["got = f()\n>>> if got != {'a': [1, 2, 3]}:\n...     print(got)", "['a'][2]: expected 3, got nothing"],
    ["assert f() == {'a': [1, 2]}", "['b']: expected nothing, got [40.8, 3]"],
    ["set(f()) == {'a', 'c'}\nTrue", "a member: expected 'c', got 'b'"],
  ])('%s', async (example, difference) => {
    expect(await failures(SUMS, `>>> ${example}`)).toMatchObject([{ difference }]);
  });

  test.each([
    "open('out.txt').read() == open('out.ref').read()",
    "open('out.txt').read().splitlines() == open('out.ref').read().splitlines()",
    "open('out.ref').readlines() == open('out.txt').readlines()",
    "import filecmp; filecmp.cmp('out.txt', 'out.ref')",
  ])('for a written file, the line: %s', async (check) => {
    const failed = await failures(WRITE, `>>> f('a\\nc\\n')\n>>> ${check}\nTrue`, {
      fixtures: { 'out.ref': 'a\nb\n' },
    });
    expect(failed).toMatchObject([{ difference: "out.txt, line 2: expected 'b\\n', got 'c\\n'" }]);
  });
});

test('failures that only follow from an earlier one point to it', async () => {
  const { examples } = await run(
    'export const g = () => 2;',
    '>>> from m import f\n>>> x = f()\n>>> x\n1\n>>> from m import g\n>>> g()\n1',
  );
  expect(examples.map(({ verdict, causedBy }) => [verdict, causedBy])).toEqual([
    ['fail', undefined],
    ['fail', 1],
    ['fail', 1],
    ['pass', undefined],
    ['fail', undefined],
  ]);
});
