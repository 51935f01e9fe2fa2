import { expect, test } from 'vitest';
import { docgrade, tempFolder } from '../dev/docgrade.test-support.ts';

const DEPTH = 'export const depth = (n: number): number => (n === 0 ? 0 : [n].map((m) => 1 + depth(m - 1))[0]);';
const CAUGHT = '>>> try: depth(1000)\n... except RecursionError: pass\n1000';

test.each([
  ['recursion that needs a larger stack', DEPTH, CAUGHT],
  ['a long file', `export const total = 0${' + 1'.repeat(20_000)};`, '>>> total\n20000'],
  ["the transcript's own recursion", '', '>>> f = lambda n: n and [[[f(n - 1)]]][0][0][0] + 1\n>>> f(900)\n900'],
])('check passes %s, as a worker does', (_, solution, examples) => {
  const folder = tempFolder({ 'm.ts': solution, 't.test': `>>> from m import *\n${examples}\n` });
  expect(docgrade(folder, 'check')).toMatchObject({ code: 0, stderr: '' });
});
