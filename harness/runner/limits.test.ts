import { describe, expect, test } from 'vitest';
import { expectPass, failures, run } from '../dev/solution.test-support.ts';

const FINE = 'export const fine = () => 1;';
const limits = { steps: 200_000, memoryMb: 32, outputKb: 64, filesKb: 64, valueItems: 1000 };
// With all-or-nothing credit there is nothing left to earn after an overrun.
const credit = 'proportional';

describe('an overrun fails its own example, and the next one runs', () => {
  test.each([
    ['steps', 'for (;;) { try { for (;;); } catch {} finally { continue; } }'],
    ['steps', 'return /^(a+)+$/.test("a".repeat(50) + "b");'],
    ['steps', 'const again = () => Promise.resolve().then(again); again();'],
    ['memoryMb', 'const all = []; try { for (;;) all.push(new Array(1e5).fill(1)); } catch { return 1; }'],
    ['memoryMb', 'return new ArrayBuffer(2 ** 30).byteLength;'],
    ['outputKb', 'for (;;) try { console.log("x".repeat(1000)); } catch {}'],
    ['outputKb', 'for (;;) process.stdout.write("x".repeat(1000));'],
    ['outputKb', 'throw new Error("x".repeat(100_000));'],
    ['steps', 'let xs = [1]; for (let i = 0; i < 60; i++) xs = [xs, xs]; return new Set([xs]);'],
    ['filesKb', 'for (;;) require("fs").appendFileSync("out.txt", "x".repeat(1000));'],
    ['valueItems', 'return new Array(2 ** 31);'],
    ['valueItems', 'return Array.from({ length: 100 }, () => Array(100).fill(0));'],
  ])('%s: %s', async (limit, body) => {
    const solution = `${FINE} export function bad() { ${body} }`;
    const failed = await failures(solution, '>>> x = bad()\n>>> fine()\n1', { limits, credit });
    expect(failed).toMatchObject([{ source: 'x = bad()\n', verdict: 'fail', limit }]);
  });

  test('seconds: a loop around a slow built-in', async () => {
    const solution = `${FINE} export function bad() { const xs = Array(1e6).fill(0); for (;;) xs.indexOf(1); }`;
    const failed = await failures(solution, '>>> x = bad()\n>>> fine()\n1', { limits: { seconds: 1 }, credit });
    expect(failed).toMatchObject([{ source: 'x = bad()\n', verdict: 'fail', limit: 'seconds' }]);
  });

  test.each([
    ['list(endless())'],
    ['print(lazy())'],
    ['for x in endless(): pass'],
    ['while fine(): pass'],
    ['try:\n...     list(endless())\n... except BaseException: pass'],
  ])('steps: %s', async (source) => {
    const solution = `${FINE} export function* endless() { for (;;) yield 0; }
      export const lazy = () => ({ get x() { for (;;); } });`;
    const failed = await failures(solution, `>>> ${source}\n>>> fine()\n1`, { limits, credit });
    expect(failed).toMatchObject([{ verdict: 'fail', limit: 'steps' }]);
  });
});

test('an overrun is not the exception that a transcript expects', async () => {
  const failed = await failures(
    'export function bad() { for (;;); }',
    '>>> bad()  # doctest: +IGNORE_EXCEPTION_DETAIL\nTraceback (most recent call last):\nTimeoutError: x',
    { limits, credit },
  );
  expect(failed).toMatchObject([{ verdict: 'fail' }]);
});

test('the state of both sides is rebuilt after an overrun', async () => {
  const failed = await failures(
    'let n = 0; export const count = () => ++n; export function bad() { n = 99; for (;;); }',
    '>>> seen = [count()]\n>>> bad()\n>>> seen, count()\n([1], 2)',
    { limits, credit },
  );
  expect(failed.map(({ source }) => source)).toEqual(['bad()\n']);
});

test('after three overruns the rest is skipped', async () => {
  const { examples } = await run(
    'export function bad() { for (;;); }',
    `>>> from m import bad\n${'>>> bad()\n'.repeat(5)}`,
    { limits, credit },
  );
  expect(examples.map(({ verdict }) => verdict)).toEqual(['pass', 'fail', 'fail', 'fail', 'skipped', 'skipped']);
});

test("one tag's overruns do not cost another tag", async () => {
  const tagged = (source, tag) => `>>> ${source}  # doctesttag: +TAG=${tag}\n`;
  const { examples } = await run(
    `${FINE} export function bad() { for (;;); }`,
    `>>> from m import *\n${tagged('bad()', 'a').repeat(4)}>>> x = fine()\n${tagged('x', 'b')}1`,
    { limits, credit },
  );
  expect(examples.map(({ verdict }) => verdict)).toEqual(['pass', 'fail', 'fail', 'fail', 'skipped', 'pass', 'pass']);
});

describe('with all-or-nothing credit', () => {
  const solution = `${FINE} export function bad() { for (;;); }`;
  const verdicts = async (transcript) => (await run(solution, transcript, { limits })).examples.map((e) => e.verdict);
  const tag = (name) => `  # doctesttag: +TAG=${name}\n`;

  test('the first overrun ends the exercise', async () => {
    expect(await verdicts('>>> from m import *\n>>> bad()\n>>> fine()\n1')).toEqual(['pass', 'fail', 'skipped']);
  });

  test('another tag goes on, with what the failed one sets up', async () => {
    const transcript = `>>> from m import *\n>>> bad()${tag('a')}1\n>>> bad()${tag('a')}1\n>>> x = fine()${tag('a')}>>> x${tag('b')}1`;
    expect(await verdicts(transcript)).toEqual(['pass', 'fail', 'skipped', 'pass', 'pass']);
  });

  test('an untagged overrun settles nothing', async () => {
    expect(await verdicts(`>>> from m import *\n>>> bad()\n>>> fine()${tag('a')}1`)).toEqual(['pass', 'fail', 'pass']);
  });
});

test('each example has its own steps', () =>
  expectPass('export function work() { for (let i = 0; i < 100_000; i++); }', '>>> work()\n'.repeat(10), {
    limits,
    credit,
  }));

test('recursion works 1,000 deep, also through map, and then is a RecursionError', () =>
  expectPass(
    `export const depth = (n: number): number => (n === 0 ? 0 : [n].map((m) => 1 + depth(m - 1))[0]);
     export const bounce = (f, n) => f(n);
     export function nest(n: number) { let xs = []; while (n-- > 0) xs = [xs]; return xs; }`,
    `
    >>> depth(1000), len(nest(900))
    (1000, 1)
    >>> depth(-1)
    Traceback (most recent call last):
    RecursionError: maximum recursion depth exceeded
    >>> def f(n): return bounce(f, n + 1)
    >>> f(0)  # doctest: +IGNORE_EXCEPTION_DETAIL
    Traceback (most recent call last):
    RecursionError: maximum recursion depth exceeded
    >>> nest(100_000)  # doctest: +IGNORE_EXCEPTION_DETAIL
    Traceback (most recent call last):
    RecursionError: maximum recursion depth exceeded`,
  ));

test('a source file past its limit does not load', async () => {
  const [failure] = await failures(`${FINE} // ${'x'.repeat(2048)}`, '>>> fine()\n1', { limits: { sourceKb: 1 } });
  expect(failure.got).toContain('source size limit of 1 KB');
});
