import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run } from '../dev/solution.test-support.ts';

const recorded = (file) => readFileSync(new URL(`../python/transcripts/${file}`, import.meta.url), 'utf8');
const verdicts = async (solution, transcript) =>
  (await run(solution, transcript)).examples.map(({ verdict }) => verdict);

test('an example passes if it does on any version, with no word of which', async () => {
  const transcript = ['before-3.12.test', '3.12/changes.test', '3.13/changes.test'].map(recorded).join('\n');
  const { examples } = await run('', transcript);
  expect(examples.filter(({ verdict }) => verdict !== 'pass')).toEqual([]);
});

test('a wrong answer fails on every version, and is shown as the one that could run the example', async () => {
  const solution = 'export const prices = () => [1, ...Array(10).fill(0.1)], side = () => -4;';
  const transcript = `>>> from m import *; import math
>>> total = sum(prices())
>>> total, total <= 2
(2.0, True)
>>> total
2.0000000000000004
>>> math.sumprod([side()], [2])
8
>>> f'{'side'} {side()}'
'side 4'
>>> root = side() ** 0.5
>>> round(root, 1)
2.0`;
  const { examples } = await run(solution, transcript);
  expect(examples.map(({ verdict }) => verdict).join(' ')).toBe('pass pass pass fail fail fail pass fail');
  expect(examples[4].got).toBe('-8\n');
});

test('a transcript that expects a complex number is refused', async () => {
  const transcript = '>>> from m import side\n>>> side() ** 0.5\n(1.2246467991473532e-16+2j)';
  expect(await verdicts('export const side = () => -4;', transcript)).toEqual(['pass', 'error']);
});
