import { describe, expect, test } from 'vitest';
import { docgrade, tempFolder } from '../dev/docgrade.test-support.ts';
import { autograder, COURSE, RIGHT, run, SQUARE, setup, TWICE, valid } from './gradescope.test-support.ts';

const shownToStudent = ({ output, tests }) =>
  JSON.stringify([output, tests.filter(({ visibility }) => visibility !== 'hidden')]);

function marked(files, ...args) {
  const flags = ['--hidden', '--format', 'gradescope', '--course', 'source', '--solutions', 'submission'];
  const { code, stdout } = docgrade(tempFolder({ ...COURSE, ...files }), 'check', ...args, ...flags);
  return { code, ...valid(stdout) };
}

test('a misnamed file is marked, and the student is told', () => {
  const { code, score, output } = marked({ 'submission/work/Tanks (1).ts': RIGHT });
  expect([code, score]).toEqual([0, 10]);
  expect(output).toContain('Graded work/Tanks (1).ts as the module tanks');
});

test('no file is a 0 that says what was expected, and the reference is not marked instead', () => {
  const { code, score, output } = marked({ 'submission/essay.pdf': '%PDF' });
  expect([code, score]).toEqual([1, 0]);
  expect(output).toMatch(/tanks\.ts.*essay\.pdf/);
});

test.each([
  ['two files that differ', { 'submission/a/tanks.ts': RIGHT, 'submission/b/tanks.ts': SQUARE }, [], 'a/tanks.ts'],
  ['a malformed transcript', { 'source/doctests/tanks/twice.test': '>>>1\n' }, [], 'twice.test, line 1'],
  ['a misspelt flag', {}, ['--hiden'], '--hiden'],
  ['a misspelt module', {}, ['tansk'], 'tansk'],
])('%s gives results with no mark, and the reason', (_, files, args, reason) => {
  const { code, score, tests } = marked({ 'submission/a/tanks.ts': RIGHT, ...files }, ...args);
  expect([code, score]).toEqual([2, undefined]);
  expect(tests[0]).toMatchObject({
    name: 'Not marked',
    visibility: 'visible',
    output: expect.stringContaining(reason),
  });
  expect(tests.map(({ max_score }) => max_score)).toEqual(tests.map(() => 0));
});

test.each([
  ['is malformed', '>>> twice(4321)  # doctest: +X4321\n'],
  ['fails the reference', '>>> from tanks import twice\n>>> twice(4321)\n1\n'],
])('a hidden transcript that %s is no zero, and is quoted to the instructor alone', (_, text) => {
  const results = marked({ 'submission/tanks.ts': RIGHT, 'source/doctests/tanks/hidden/twice.test': text });
  expect([results.code, results.score]).toEqual([2, undefined]);
  expect(shownToStudent(results)).toContain('not your fault');
  expect(shownToStudent(results)).not.toContain('4321');
  expect(results.tests.at(-1).output).toContain('4321');
});

describe.skipIf(process.platform === 'win32')("the manual's recipe", () => {
  test("marks a handout's own layout, and holds the hidden verdict back", () => {
    const { statusOf, results } = autograder({
      'submission/solutions/tanks.ts': SQUARE,
      'submission/doctests/tanks/twice.test': TWICE,
    });
    expect([statusOf(setup), statusOf(run)]).toEqual([0, 0]);
    expect(results().tests.map(({ status, max_score, visibility }) => [status, max_score, visibility])).toEqual([
      ['passed', 0, 'visible'],
      ['failed', 10, 'after_published'],
    ]);
    expect(JSON.stringify(results())).not.toContain('4321');
  });

  test('does not build with a course that fails itself', () => {
    expect(autograder({ 'source/solutions/tanks.ts': SQUARE }).statusOf(setup)).toBe(1);
  });

  test('writes results even if docgrade is killed', () => {
    const { statusOf, results } = autograder({ 'bin/docgrade': '#!/bin/sh\nexit 137\n' });
    expect(statusOf(run)).toBe(0);
    expect(results().tests[0].output).toContain('not your mark');
  });
});
