import { describe, expect, test } from 'vitest';
import { failures as failuresWithLargeStack } from '../dev/solution.test-support.ts';
import { failures, run } from './hints.test-support.ts';

const WRITE = `import { writeFileSync } from 'fs'; export const f = (text) => writeFileSync('out.txt', text);`;

describe('a usual mistake gets its hint', () => {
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
    ['endless loop', 'export function f() { let s = "a"; for (;;) s += s; }', 'f()'],
    ['has fillUp', 'const fillUp = () => 1; export { fillUp };', 'fill_up()\n1'],
    ['has no ballsD_gen', 'export const ballsD_inv = () => 1;', 'ballsD_gen()\n1'],
    ['has no set_name', 'export const get_name = () => 1;', 'set_name(get_name())'],
    ['inside another function', 'export function g() { function f() {} }', 'f()'],
    ['Stack has isEmpty', 'export class Stack { isEmpty() {} }', 'Stack().is_empty()\nTrue'],
    ['no return statement', 'export function f() {}', 'assert f() == 1'],
    ['no return statement', 'export function f(): void {}', 'f() == 1\nTrue'],
    ['f has no return', 'export function f() {} export const g = () => 1;', 'a = f()\n>>> b = g()\n>>> a\n1'],
    ['h has no return', 'function h() {} export const f = () => h();', 'f()\n1'],
    ['given to filter', 'export const f = (xs) => xs.filter((x) => { x > 0; });', 'f([1])\n[1]'],
    ['space at the end', 'export const f = () => ({ "a ": 1 });', "f()\n{'a': 1}"],
    ['writes 46 where', 'export const f = (x) => `1.0 ${x}`;', "f(46.0)\n'1.0 46.0'"],
    ['toFixed', 'export const f = (x) => x.toFixed(2);', 'round(f(1.5), 2)\n1.5'],
    ['toFixed', 'export const f = (x) => x.toFixed(2);', 'abs(f(1.5) - 1.5) < 1e-6\nTrue'],
    ['toFixed', 'export const f = (x) => x.toFixed(2);', 'print(f(1.5))\n1.5'],
    ['last digits', 'export const f = () => 0.1 + 0.2 - 0.3;', 'f()\n0.0'],
    ['numbers as text', 'export const f = (d) => Object.keys(d).sort().map(Number);', 'f({10: 0, 9: 0})\n[9, 10]'],
    ['numbers as text', 'export const f = (xs) => { xs.sort(); };', 'a = [9, 10]; f(a)\n>>> f([])\n>>> a\n[9, 10]'],
    [
      'ascending order',
      'export function f(xs) { const d = {}; for (const x of xs) d[x] = 1; return Object.keys(d).map(Number); }',
      'f([3, 1])\n[3, 1]',
    ],
    ['d.get(key)', 'const d = new Map([[1, 2]]); const h = (k) => d[k]; export const f = () => h(1);', 'f()\n2'],
    ['map.get(key)', 'export const f = (d: Map<string, number>) => d.a;', "f({'a': 1})\n1"],
    [
      'this.d.get(key)',
      'export class C { d = new Map(); add(k) { this.d[k] = 1; } n() { return this.d.size; } }',
      "c = C()\n>>> c.add('a')\n>>> c.n()\n1",
    ],
    [
      'tuple',
      'export function f(p) { p.x = 1; }',
      "from collections import namedtuple\n>>> f(namedtuple('P', 'x')(0))",
    ],
    ['B has isEmpty', 'class A { isEmpty() {} } export class B extends A {}', 'B().is_empty()'],
    ['toFixed', 'const short = (x) => x.toFixed(2); export const f = (x) => short(x);', 'f(1.5) + 1\n2.5'],
    ['declare it as a Map', 'export const f = (d: Record<string, number>) => d.get("a");', "f({'a': 1})\n1"],
    [
      'formatFloat',
      'export const f = (x) => `${x}€`;',
      "got = f(8.0)\n>>> if got not in ('8.0€', '8.00€'): print(got)",
    ],
    ['xs.pusj is not a function. Did you mean push?', 'export const f = (xs) => xs.pusj(1);', 'f([])'],

    [
      'class ValueError',
      'export function f() { throw new Error("x"); }',
      'f()\nTraceback (most recent call last):\nValueError: x',
    ],
  ])('%s', async (hint, solution, example) => {
    const [failure] = await failures(solution, `>>> ${example}`);
    expect(failure).toMatchObject({ verdict: 'fail', hint: expect.stringContaining(hint) });
  });
});

test('so does a recursion with no end', async () => {
  const [failure] = await failuresWithLargeStack('export const f = () => 1 + f();', '>>> f()');
  expect(failure).toMatchObject({ verdict: 'fail', hint: expect.stringContaining('base case') });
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
    ['a None put into a list', 'export function f(xs) { xs.push(null); }', 'xs = []\n>>> f(xs)\n>>> xs\n[1]'],
    ['a return on each branch', 'export function f(x) { if (x) return 1; else return [][0]; }', 'f(0)\n2'],
    ['a map used as a loop', 'export function f(xs) { xs.map((x) => { x; }); return 1; }', 'f([1])\n2'],
    ['swapped values under integer keys', 'export const f = () => ({ 1: 2, 2: 1 });', 'f()\n{1: 1, 2: 2}'],
    ['a shadowed Map', 'export const f = (d: Map<string, number[]>) => [[1]].map((d) => d[0]);', 'f({})\n[2]'],
    ['a field of a subclass of Map', 'export class D extends Map { f() { this.n = 1; return 1; } }', 'D().f()\n2'],
    ['a method that is not there', 'export class Stack { push() {} }', 'Stack().is_empty()\nTrue'],
    [
      'a required message at the wrong time',
      'export function f(x) { console.log("No stock of", x); }',
      'f(1)\nNo stock of 1\n>>> f(2)',
    ],
    ['a result that is not looked at', 'export function f(xs) { xs.push(null); }', 'a = []\n>>> r = f(a)\n>>> a\n[1]'],
    ['a message that was not printed', 'export function f() {}', 'f()\nError: no stock'],
    [
      'a return in each case',
      'export function f(x) { switch (x) { case 1: return [][0]; default: return 2; } }',
      'f(1)\n2',
    ],
    ['a text with toFixed in it', 'export const f = (x) => `${x.toFixed(1)}€`;', 'f(1) + 1\n2'],
    ['a wrong fraction', 'export const f = () => 2 / 3;', 'f()\n0.66'],
    ['an ordinary crash', 'export const f = (xs) => xs[0].name;', 'f([])\n1'],
    ['toFixed that is used well', 'export const f = (x) => Number(x.toFixed(1));', 'f(1.26)\n1.26'],
  ])('%s', async (_, solution, example) => {
    const [failure] = await failures(solution, `>>> ${example}`);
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
    ["ok = f()['b'] == [40.9, 3]\n>>> ok\nTrue", '[0]: expected 40.9, got 40.8'],
    ["f()['b'] != [40.9, 3]\nFalse", '[0]: expected 40.9, got 40.8'],
    ["print('OK' if f()['b'] == [40.9, 3] else 'wrong')\nOK", '[0]: expected 40.9, got 40.8'],
    ["[x for x in f()['b'] if x != 0] == [40.9, 3]\nTrue", '[0]: expected 40.9, got 40.8'],
    ["for got, want in zip(f()['b'], [40.9, 4]):\n...     if got != want: print(got)", 'expected 40.9, got 40.8'],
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
    const failed = await failures(WRITE, `>>> f('a\\nc\\n')\n>>> ${check}\nTrue`, { 'out.ref': 'a\nb\n' });
    expect(failed).toMatchObject([{ difference: "out.txt, line 2: expected 'b\\n', got 'c\\n'" }]);
  });
});

test('failures that only follow from an earlier one point to it', async () => {
  const examples = await run(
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

test('a function that a star import lacks is reported once', async () => {
  const failed = await failures('function f() {}', '>>> f()\n>>> f()');
  expect(failed.map(({ causedBy }) => causedBy)).toEqual([undefined, failed[0].line]);
});

describe('a failed check shows what console.error wrote in the calls behind it', () => {
  const SOLUTION = `import { writeFileSync } from 'fs';
    export function f(x) { console.error('f', x); return x; }
    export function add(xs) { console.error('add'); xs.push(1); return xs.length; }
    export function save() { console.error('save'); writeFileSync('out', ''); }
    export class C { up() { console.error('up'); } n() { console.error('n'); return 0; } }`;

  test.each([
    ['f(1)\n2', 'f 1\n'],
    ['a = f(1)\n>>> b = f(2)\n>>> c = a + 1\n>>> c\n0', '>>> a = f(1)\nf 1\n'],
    ['a = f(1)\n>>> a = f(2)\n>>> a\n0', '>>> a = f(2)\nf 2\n'],
    ['a = f(1)\n>>> b = f(2)\n>>> a == b\nTrue', '>>> a = f(1)\nf 1\n>>> b = f(2)\nf 2\n'],
    ['xs = []\n>>> add(xs)\n1\n>>> f(3)\n3\n>>> xs\n[2]', '>>> add(xs)\nadd\n'],
    ["save()\n>>> text = open('out').read()\n>>> text\n'a'", '>>> save()\nsave\n'],
    ['c = C()\n>>> c.up()\n>>> c.n()\n1', '>>> c.up()\nup\n>>> c.n()\nn\n'],
    ['a = f(1)\n>>> f(2)\n0', 'f 2\n'],
  ])('%j', async (examples, stderr) => {
    expect(await failures(SOLUTION, `>>> ${examples}`)).toMatchObject([{ stderr }]);
  });
});
