import { expect, test } from 'vitest';
import { inMemory, moduleOf } from '../dev/course.test-support.ts';
import { startGrader } from '../grading/grader.ts';
import { startInThreadFirst } from '../pool/in-thread.ts';

/** Runs the same examples as three transcripts, of which the later may start from a snapshot of the import. */
async function thrice(source, examples, grading) {
  const module = moduleOf({ 'a.test': examples, 'b.test': examples, 'c.test': examples }, grading);
  const grader = startGrader({ modules: [module] }, startInThreadFirst());
  const { exercises } = await grader.grade(inMemory({ 'm.ts': source }));
  await grader.close();
  return exercises.map(({ verdict }) => verdict);
}

test.each([
  ['keeps no state', 'let n = 0; export const f = () => ++n;', '>>> from m import f\n>>> f(), f()\n(1, 2)\n'],
  ['prints each time', 'console.log("hi"); export const f = 1;', '>>> from m import f\nhi\n'],
  [
    'writes its files each time',
    'import fs from "fs"; fs.writeFileSync("x", "1");',
    ">>> import m\n>>> open('x').read()\n'1'\n",
  ],
  ...[1e5, 2e6].map((size) => [
    `has all of a table of ${size} items`,
    `const table = new Float64Array(${size}).fill(2); export const f = () => [table.at(-1), table.fill(0)[0]];`,
    '>>> from m import f\n>>> f()\n[2, 0]\n',
  ]),
])('a solution imported by several transcripts %s', async (_, source, examples) => {
  expect(await thrice(source, examples)).toEqual(['pass', 'pass', 'pass']);
});

test('an import costs its steps each time', async () => {
  const source = 'export function spin() { for (let i = 0; i < 600_000; i++); } spin();';
  const limits = { limits: { steps: 1_000_000 } };
  expect(await thrice(source, '>>> import m\n>>> m.spin()\n', limits)).toEqual(['pass', 'pass', 'pass']);
  expect(await thrice(source, '>>> import m; m.spin()\n', limits)).toEqual(['fail', 'fail', 'fail']);
});
