import { describe, expect, test } from 'vitest';
import { expectPass, failures, run } from '../dev/solution.test-support.ts';

describe('a wrong answer fails, and is never taken for our own fault', () => {
  test.each([
    ['exits', 'process.exit(0);'],
    ['exits and catches it', 'try { process.exit(0); } catch {} return [1, 2];'],
    ['throws nothing', 'throw undefined;'],
    ['throws an object that cannot be read', 'throw new Proxy({}, new Proxy({}, { get() { throw 1; } }));'],
    ['throws an error with no text', 'throw Object.assign(new Error(), { message: Object.create(null) });'],
    ['returns a symbol', 'return Symbol("x");'],
    ['returns a revoked proxy', 'const { proxy, revoke } = Proxy.revocable([], {}); revoke(); return proxy;'],
    ['returns a getter that throws', 'return { get x() { throw new Error("no"); } };'],
    ['returns half a character', 'return ["\\ud83d", "😀".slice(1)];'],
    ['returns a date', 'return new Date(0);'],
    ['returns a boxed number', 'return [new Number(1), 2];'],
    ['returns an object with a length', 'return { 0: 1, 1: 2, length: 2 };'],
    ['returns a class that looks right', 'return new (class { toString() { return "[1, 2]"; } })();'],
    ['returns a set of maps', 'return new Set([new Map()]);'],
    ['returns a huge bigint', 'return 10n ** 100_000n;'],
    ['returns a deep array', 'let xs = []; for (let i = 0; i < 3000; i++) xs = [xs]; return xs;'],
    ['returns itself in a set', 'const xs = []; xs.push(xs); return new Set([xs]);'],
    [
      'empties the array prototype',
      'for (const k of Reflect.ownKeys(Array.prototype)) Reflect.deleteProperty(Array.prototype, k); return [1];',
    ],
    ['replaces toJSON', 'Object.prototype.toJSON = () => 7; return [1];'],
    ['replaces Map', 'Map.prototype.get = () => undefined; return [1];'],
    [
      'forges an unknown object',
      'Array.prototype.toJSON = function () { return this[0] === "array" ? ["ref", 999] : this; }; return [1];',
    ],
  ])('when it %s', async (_, body) => {
    const failed = await failures(`export function f() { ${body} }`, '>>> if f() != [1, 2]: print(f())');
    expect(failed).toMatchObject([{ verdict: 'fail' }]);
  });
});

test('a solution may extend the built-ins, as in Node', () =>
  expectPass(
    `Array.prototype.sum = function () { return this.reduce((a, b) => a + b, 0); };
     Object.prototype.describe = function () { return 'x'; };
     globalThis.total = 0;
     const Map = 1, JSON = 2;
     export const f = (xs: number[], d: Record<string, number>) => [xs.sum(), { a: d.a }];`,
    ">>> f([1, 2], {'a': 5})\n[3, {'a': 5}]",
  ));

describe('star imports', () => {
  test('do not shadow a built-in, while a named import does', () =>
    expectPass(
      'export const len = () => 99;',
      `
      >>> len([])
      0
      >>> from m import len
      >>> len()
      99`,
    ));

  test("give the exercise's own function, which no built-in stands in for", async () => {
    const exercises = { t: { function: 'max' } };
    await expectPass('export const max = () => "mine";', ">>> max()\n'mine'", { exercises });
    expect(await failures('export {};', '>>> max(1, 2)\n2', { exercises })).toMatchObject([{ verdict: 'fail' }]);
  });
});

test('a failed call unbinds the names that it should have set', async () => {
  const failed = await failures(
    'export function f(n: number) { if (n > 0) throw new Error("no"); return 1; }',
    '>>> got = f(0)\n>>> got = f(1)\n>>> got == 1\nTrue',
  );
  expect(failed).toMatchObject([{ line: 4 }, { line: 5, causedBy: 4, got: expect.stringContaining('NameError') }]);
});

test('an expected exception in an inputs leaves the old value, as in Python', () =>
  expectPass(
    'export function f() { throw new TypeError("no"); }',
    '>>> x = 1\n>>> x = f()\nTraceback (most recent call last):\nTypeError: no\n>>> x\n1',
  ));

describe('output', () => {
  test('at import is a note, unless the transcript expects it', async () => {
    const { examples, notes } = await run('console.log("hello");', '>>> import m');
    expect(examples[0].verdict).toBe('pass');
    expect(notes).toEqual([expect.stringContaining('hello')]);
    expect(await run('console.log("hello");', '>>> import m\nhello')).toMatchObject({
      examples: [{ verdict: 'pass' }],
      notes: [],
    });
  });

  test('on console.error is kept beside a failure, and never compared', async () => {
    const failed = await failures(
      'export function f() { console.error("at", [1]); return 1; }',
      '>>> f()\n1\n>>> f()\n2',
    );
    expect(failed).toMatchObject([{ want: '2\n', got: '1\n', stderr: 'at [1]\n' }]);
  });
});

describe("a failure to load names the student's own file and line", () => {
  test.each([
    ['a syntax error', { 'm.ts': 'type A = 1;\n\nexport const f = (;' }, 'm.ts', 3, 'SyntaxError'],
    ['a throw', { 'm.ts': 'interface A {\n}\nnull.x;' }, 'm.ts', 3, 'TypeError'],
    ['a broken helper', { 'm.ts': 'import "./h";', 'h.ts': '\nlet let;' }, 'h.ts', 2, 'SyntaxError'],
    ['a missing helper', { 'm.ts': '\nimport { a } from "./h";\na();' }, 'm.ts', 2, './h'],
    ['a package', { 'm.ts': '\nimport _ from "lodash";\n_();' }, 'm.ts', 2, 'lodash'],
    [
      'a name that a helper lacks',
      { 'm.ts': '\nimport { a } from "./h";\na();', 'h.ts': 'export {};' },
      'm.ts',
      2,
      "'a'",
    ],
    [
      'a name that fs lacks',
      { 'm.ts': '\nimport { readFileSinc } from "fs";\nreadFileSinc();' },
      'm.ts',
      2,
      'readFileSinc',
    ],
    ['a bad pattern', { 'm.ts': '\nexport const f = () => /(/;' }, 'm.ts', 2, 'SyntaxError'],
    ['an endless loop', { 'm.ts': 'let i = 0;\nwhile (i < 1) i = Math.abs(i);' }, 'm.ts', 2, 'TimeoutError'],
  ])('%s', async (_, files, file, line, said) => {
    const [failure] = await failures(files, '>>> 1\n1', { limits: { steps: 100_000 } });
    expect(failure).toMatchObject({ verdict: 'fail', crash: { file, line }, got: expect.stringContaining(said) });
  });
});

test('Python that we lack is an error that names the construct and the line, and ends the transcript', async () => {
  const { examples } = await run('', '>>> try:\n...     import json\n... except BaseException: pass\n>>> 1\n1');
  expect(examples).toMatchObject([
    { verdict: 'error', problem: expect.stringMatching(/json.*line 2/) },
    { verdict: 'skipped' },
  ]);
});
