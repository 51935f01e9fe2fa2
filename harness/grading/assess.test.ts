import { describe, expect, test } from 'vitest';
import { moduleOf, prompts } from '../dev/course.test-support.ts';
import { assess } from './assess.ts';
import { joinAssessments } from './marks.ts';
import { schemeOf } from './scheme.ts';

const VERDICTS = { '.': 'pass', F: 'fail', E: 'error', s: 'skipped' };

/** `ran` has a letter for each example, and a space after each transcript. */
async function marked(module, ran, { calls = [], unloadable = false, options = {} } = {}) {
  const scheme = await schemeOf(module, options);
  const runs = ran.split(' ').map((letters) => {
    const outcomes = [...letters].map((letter) => ({ verdict: VERDICTS[letter], got: '' }));
    return { outcomes, notes: [], solutionModules: ['m'], unloadable, calls };
  });
  return assess(
    scheme,
    scheme.groups.map(({ transcripts }) => ({ runs: runs.splice(0, transcripts.length) })),
  );
}

const verdicts = ({ exercises }) => exercises.map(({ verdict }) => verdict);
const ONE = prompts('1');
const CALLS = prompts('from m import f', 'r = f(1)', 'r', 'f(2)');
const TAGGED = prompts('from m import f', 'f()  # doctesttag: +TAG=a', 'f()', 'f()  # doctesttag: +TAG=b');

describe('an exercise', () => {
  test('needs its hidden transcript to pass too', async () => {
    const module = moduleOf({ 'f.test': ONE, 'hidden/f.test': ONE });
    expect((await marked(module, '. .')).mark).toBe(10);
    const { mark, exercises, transcripts } = await marked(module, '. F');
    expect(mark).toBe(0);
    expect(exercises[0].examples.map(({ file, hidden }) => [file, hidden])).toEqual([
      ['f.test', false],
      ['hidden/f.test', true],
    ]);
    expect(exercises[0].examples[1]).toBe(transcripts[1].examples[0]);
  });

  test.each([
    ['..F.', ['pass', 'pass'], 10],
    ['.F..', ['fail', 'pass'], 5],
    ['..Fs', ['pass', 'fail'], 5],
    ['..Es', ['pass', 'error'], null],
    ['.Ess', ['error', 'error'], null],
  ])('of a tagged transcript that ran as %s', async (ran, expected, mark) => {
    const assessment = await marked(moduleOf({ 't.test': TAGGED }), ran);
    expect([verdicts(assessment), assessment.mark]).toEqual([expected, mark]);
  });

  test('gathers its tag from several files', async () => {
    const assessment = await marked(moduleOf({ 't.test': TAGGED, 'u.test': TAGGED }), '.... ...F');
    expect(verdicts(assessment)).toEqual(['pass', 'fail']);
  });

  test('is not held back by +SKIP, but does not pass with nothing run', async () => {
    const module = moduleOf({ 'f.test': prompts('1', '2  # doctest: +SKIP') });
    expect(verdicts(await marked(module, '.s'))).toEqual(['pass']);
    expect(verdicts(await marked(module, 'ss', { options: { doctest: { SKIP: true } } }))).toEqual(['error']);
  });

  test('fails when the solution does not load, and shows the import', async () => {
    const { mark, exercises } = await marked(moduleOf({ 't.test': TAGGED }), 'F...', { unloadable: true });
    expect(mark).toBe(0);
    expect(exercises[1].examples.map(({ line }) => line)).toEqual([1, 4]);
  });

  test('may expect an import to fail', async () => {
    expect((await marked(moduleOf({ 'f.test': ONE }), '.', { unloadable: true })).mark).toBe(10);
  });
});

describe('proportional credit', () => {
  const module = moduleOf({ 'f.test': CALLS, 'hidden/f.test': CALLS }, { credit: 'proportional' });

  test.each([
    ['.... ....', 10],
    ['..F. ....', 7.5],
    ['.FF. ...F', 5],
    ['...F ssss', 2.5],
    ['.FFF .FFF', 0],
    ['.... ..Es', null],
  ])('%s earns %s', async (ran, mark) => {
    expect((await marked(module, ran)).mark).toBe(mark);
  });

  test('with no cases it is all or nothing', async () => {
    const plain = moduleOf({ 'f.test': ONE + ONE }, { credit: 'proportional' });
    expect([(await marked(plain, '..')).mark, (await marked(plain, '.F')).mark]).toEqual([10, 0]);
  });

  const ruled = { ...module, exercises: [{ ...module.exercises[0], mustCall: ['g'] }] };

  test('a broken rule costs the whole exercise', async () => {
    const { exercises } = await marked(ruled, '...F ....', { calls: [{ exercise: 'f' }] });
    expect(exercises).toMatchObject([{ verdict: 'fail', score: 0, brokenRules: ['f must call g.'] }]);
  });

  test("a rule that cannot be checked is never a right answer's zero", async () => {
    expect((await marked(ruled, '.... ....')).exercises).toMatchObject([
      { verdict: 'error', brokenRules: ['f must call g, but no function named f was found.'] },
    ]);
    expect((await marked(ruled, 'FFFF FFFF')).exercises).toMatchObject([{ verdict: 'fail', brokenRules: [] }]);
  });
});

describe('marks', () => {
  const weighing = (a, b, settings) =>
    moduleOf({ 'a.test': ONE, 'b.test': ONE }, { exercises: { a: { weight: a }, b: { weight: b } }, ...settings });

  test.each([
    [80, 20, 8],
    [2, 1, 6.67],
    [1005, 8995, 1.01],
    [0.1, 0.3, 2.5],
    [1, 0, 10],
    [0, 0, 5],
  ])('passing a weight of %s and failing %s gives %s', async (a, b, mark) => {
    expect((await marked(weighing(a, b), '. F')).mark).toBe(mark);
  });

  test('modules are averaged by their weight, before rounding', async () => {
    const first = await marked(weighing(2, 1), '. F');
    const { mark, modules } = joinAssessments([first, await marked(weighing(1, 1, { name: 'n' }), 'F F')]);
    expect([mark, ...modules.map((module) => module.mark)]).toEqual([3.33, 6.67, 0]);
    expect(joinAssessments([first, await marked(weighing(1, 1, { name: 'n', weight: 3 }), '. .')]).mark).toBe(9.17);
  });

  test('an error empties its own module and the overall mark', async () => {
    const both = [await marked(weighing(1, 1), '. E'), await marked(weighing(1, 1, { name: 'n' }), '. .')];
    const { mark, modules } = joinAssessments(both);
    expect([mark, ...modules.map((module) => module.mark)]).toEqual([null, null, 10]);
  });
});
