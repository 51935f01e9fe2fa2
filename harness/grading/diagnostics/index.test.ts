import { expect, test } from 'vitest';
import { inMemory, moduleOf } from '../../dev/course.test-support.ts';
import { startInThreadFirst } from '../../pool/index.ts';
import { DEFAULT_LIMITS } from '../../support/index.ts';
import { startGrader } from '../grader.ts';
import { CompilerThread } from './compiler-thread.ts';
import { addDiagnostics } from './index.ts';

test('a failed exercise gets those of the code that its published examples run, and no verdict changes', async () => {
  const solutions = inMemory({
    'm.ts': `export const passes = () => (true ? 1 : inPasses);
      export const total = () => inTotal;
      export const secret = () => inSecret;
      export const sly = (x) => (x ? inSly : 1);
      export function unwritten() { throw new Error('unwritten is not written yet'); inUnwritten; }`,
  });
  const module = moduleOf({
    'passes.test': '>>> from m import *\n>>> passes()\n1\n',
    'renamed.test': '>>> from m import passes, secret, total as t\n>>> t()\n1\n',
    'sly.test': '>>> import m\n>>> m.sly(0)\n1\n',
    'hidden/sly.test': '>>> import m\n>>> m.secret()\n1\n',
    'unwritten.test': '>>> import m\n>>> m.unwritten()\n1\n',
  });
  const grader = startGrader({ modules: [module] }, startInThreadFirst());
  const assessment = await grader.grade(solutions);
  await grader.close();
  await addDiagnostics(assessment, [{ module, solutions }]);
  const lines = assessment.exercises.map(({ name, verdict, diagnostics }) => [
    name,
    verdict,
    diagnostics?.map(({ line }) => line),
  ]);
  expect(lines).toEqual([
    ['passes', 'pass', undefined],
    ['renamed', 'fail', [2]],
    ['sly', 'fail', [4]],
    ['unwritten', 'fail', undefined],
  ]);
});

const request = (source) => ({
  solutions: inMemory({ 'm.ts': source }),
  modules: ['m'],
  limits: DEFAULT_LIMITS,
  exercises: [{ names: ['f'], crashes: [] }],
});

test('a submission that crashes the compiler loses only its own', async () => {
  const compiler = new CompilerThread(600);
  const tooDeep = `export const f = () => ${'['.repeat(100_000)}x${']'.repeat(100_000)};`;
  const answers = [tooDeep, 'export const f = () => x;'].map((source) => compiler.diagnose(request(source)));
  expect(await Promise.all(answers)).toMatchObject([[], [[{ message: "Cannot find name 'x'." }]]]);
});

test('a compiler that does not answer in time is given up', async () => {
  expect(await new CompilerThread(0).diagnose(request('export const f = () => x;'))).toEqual([]);
});
