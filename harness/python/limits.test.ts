import { describe, expect, test } from 'vitest';
import { docgrade, tempFolder } from '../dev/docgrade.test-support.ts';
import { plainText } from '../support/open-text/open-text.ts';
import { Repl } from './repl.test-support.ts';

/** Runs the examples in turn, and gives the text of the last. */
function runAll(examples: string[], steps = 1_000_000): string {
  const repl = new Repl({ steps });
  const last = examples.map((source) => repl.run(source)).at(-1);
  return plainText(last?.exception ?? last?.output ?? '');
}

const overrun = (limit: string) => expect.objectContaining({ limit });

test.each([
  'while True: pass',
  'sum(range(10 ** 12))',
  'list(zip(range(10 ** 9), range(10 ** 9)))',
  '0 in iter(lambda: 1, 2)',
  '7 ** 10 ** 7',
  'while True:\n  try:\n    while True: pass\n  except BaseException: pass',
])('%j runs out of steps', (source) => {
  expect(() => runAll([source])).toThrow(overrun('steps'));
});

test.each([
  '[0] * 10 ** 10',
  "'a' * 10 ** 10",
  '10 ** 10 ** 9',
  '1 << 10 ** 12',
  'list(range(10 ** 10))',
  "''.center(10 ** 10)",
  "f'{1:{10 ** 10}}'",
  "'%.9999999999f' % 1",
  "('a' * 10 ** 5).replace('a', 'b' * 10 ** 5)",
  "('a' * 5 * 10 ** 6).title()",
  'import math; math.factorial(10 ** 9)',
])('%j is too large to build', (source) => {
  expect(() => runAll([source])).toThrow(overrun('memoryMb'));
});

test('each example has its own steps', () => {
  const loop = 'for n in range(400): pass';
  expect(runAll([loop, loop, loop, 'n'], 1000)).toBe('399\n');
});

test.each(['repr(x)', 'x == y', 'hash(x)', 'copy.deepcopy(x)'])('%s of a deep nest is a RecursionError', (source) => {
  const nest = ['import copy; x = y = ()', 'for _ in range(50000): x, y = (x,), (y,)'];
  expect(runAll([...nest, source], 25_000_000)).toMatch(/^RecursionError/);
});

describe('ten times the work takes ten times the steps', () => {
  test.each([
    'xs = [n for n in range(N)]',
    'xs = []\nfor n in range(N): xs += [n]',
    'd = {(n, str(n)): n for n in range(N)}',
    's = set(range(N))\nwhile s: x = s.pop()',
    "s = ''\nfor n in range(N): s += 'ab'",
    "s = 'é😀' * N\nfor n in range(len(s)): c = s[n]",
    "s = 'ab' * N\nfor n in range(N): found = s.startswith('a', n), s.find('b', n)",
    "with open('a', 'w') as f: f.writelines(['line\\n'] * N)\nfor line in open('a'): pass",
  ])('%j', (program) => {
    const stepsFor = (size: number) => {
      const { interpreter } = new Repl();
      const spent = `N = ${size}\n${program}`.split('\n').map((source) => {
        interpreter.execute(source);
        return interpreter.cx.host.steps - interpreter.cx.stepsLeft;
      });
      return spent.reduce((a, b) => a + b);
    };
    expect(stepsFor(10_000) / stepsFor(1000)).toBeCloseTo(10, -0.5);
  });
});

test('through the command, a function recurses as deeply as in CPython, and endless printing ends at its limit', () => {
  const folder = tempFolder({
    'deep.test': '>>> def depth(n): return n and sum([1, depth(n - 1)])\n>>> depth(980)\n980\n',
    'loud.test': ">>> while True: print('more' * 250)\n",
  });
  const { code, stdout } = docgrade(folder, 'check', '.');
  expect(code).toBe(1);
  expect(stdout).toMatch(/PASS +deep/);
  expect(stdout).toMatch(/FAIL +loud.*output limit/s);
});
