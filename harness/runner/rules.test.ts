import { describe, expect, test } from 'vitest';
import { inMemory, moduleOf } from '../dev/course.test-support.ts';
import { startGrader } from '../grading/grader.ts';
import { startInThreadFirst } from '../pool/in-thread.ts';

async function mark(solution, transcripts, grading, onExercise) {
  const grader = startGrader({ modules: [moduleOf(transcripts, grading)] }, startInThreadFirst());
  try {
    return await grader.grade(inMemory({ 'm.ts': solution }), undefined, onExercise);
  } finally {
    await grader.close();
  }
}

const IMPORT = '>>> from m import *\n';

describe('mustCall', () => {
  const SOMETIMES = 'export const g = (x) => x, f = (x) => (x > 5 ? g(x) : x);';
  const broken = async (solution, transcripts, mustCall = ['g']) =>
    (await mark(solution, transcripts, { exercises: { f: { mustCall } } })).exercises[0].brokenRules;

  test.each([
    ['in one example', { 'f.test': `${IMPORT}>>> f(1)\n1\n>>> f(9)\n9\n` }],
    ['in the hidden transcript', { 'f.test': `${IMPORT}>>> f(1)\n1\n`, 'hidden/f.test': `${IMPORT}>>> f(9)\n9\n` }],
    ['in an untagged example', { 't.test': `${IMPORT}>>> r = f(9)\n>>> r  # doctesttag: +TAG=f\n9\n` }],
  ])('holds when the call runs %s', async (_name, transcripts) => {
    expect(await broken(SOMETIMES, transcripts)).toEqual([]);
  });

  test.each([
    ['never runs', SOMETIMES, { 'f.test': `${IMPORT}>>> f(1)\n1\n` }],
    ["is the transcript's own", SOMETIMES, { 'f.test': `${IMPORT}>>> f(g(1))\n1\n` }],
    ['runs at import', `${SOMETIMES} f(9);`, { 'f.test': `${IMPORT}>>> f(1)\n1\n` }],
    ['runs in another exercise', SOMETIMES, { 'f.test': `${IMPORT}>>> f(1)\n1\n`, 'h.test': `${IMPORT}>>> f(9)\n9\n` }],
  ])('is broken when the call %s', async (_name, solution, transcripts) => {
    expect(await broken(solution, transcripts)).toEqual(['f must call g.']);
  });

  test('each missing call has its sentence', async () => {
    expect(await broken(SOMETIMES, { 'f.test': `${IMPORT}>>> f(9)\n9\n` }, ['f', 'g', 'h'])).toEqual([
      'f must call itself.',
      'f must call h.',
    ]);
  });

  test('is not blamed where the function crashed on its way to the call', async () => {
    const solution = 'export const g = (x) => x, f = (x) => g(x.no.such);';
    expect(await broken(solution, { 'f.test': `${IMPORT}>>> f(1)\n1\n` })).toEqual([]);
  });
});

describe('mustReturn', () => {
  const run = async (solution, check, grading = { mustReturn: true }) =>
    (await mark(solution, { 'f.test': `${IMPORT}>>> ${check}\n` }, grading)).exercises[0];

  test.each([
    ['export const f = () => console.log([true, 3]);', 'f()\n(True, 3)'],
    ['export const f = () => void process.stdout.write("3\\n");', 'f()\n3'],
    ['export const f = () => (console.log(1), 2);', 'f()\n1\n2'],
  ])('%s does not pass, and is told to return', async (solution, check) => {
    expect(await run(solution, check, {})).toMatchObject({ verdict: 'pass' });
    const { verdict, examples } = await run(solution, check);
    expect([verdict, examples[1].hint]).toEqual(['fail', expect.stringContaining('Return the answer')]);
  });

  test.each([
    ['export const f = () => [true, 3];', 'print(f())\n(True, 3)', 'pass'],
    ['export const f = (show) => show(3);', 'f(print)\n3', 'pass'],
    ['export const f = () => (console.log("debugging"), 3);', 'f()\n3', 'fail'],
  ])('changes nothing for %s', async (solution, check, verdict) => {
    expect(await run(solution, check)).toMatchObject({ verdict });
  });
});

test('each exercise is reported as it ends, in order, before later ones have run', async () => {
  const heard = [];
  const transcripts = { 'a.test': `${IMPORT}>>> f()\n1\n`, 'b.test': '>>> 1\n1\n', 'c.test': `${IMPORT}>>> f()\n2\n` };
  const { exercises } = await mark('export const f = () => 1;', transcripts, {}, (exercise, soFar) =>
    heard.push([exercise, soFar.transcripts.length]),
  );
  expect(heard).toEqual(exercises.map((exercise, index) => [exercise, index + 1]));
  expect(exercises.map(({ verdict }) => verdict)).toEqual(['pass', 'pass', 'fail']);
});
