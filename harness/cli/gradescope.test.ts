import { spawnSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { docgrade, PROJECT_ROOT, tempFolder } from '../dev/docgrade.test-support.ts';
import { builtFile } from '../support/node/built-file.ts';

const TWICE = '>>> from tanks import twice\n>>> twice(2)\n4\n';
const RIGHT = 'export const twice = (n: number) => 2 * n;\n';
const SQUARE = 'export const twice = (n: number) => n * n;\n';
const COURSE = {
  'source/doctests/tanks/twice.test': TWICE,
  'source/doctests/tanks/hidden/twice.test': '>>> from tanks import twice\n>>> twice(4321)\n8642\n',
  'source/solutions/tanks.ts': RIGHT,
};

/** Holds the results to what Gradescope's documentation requires of them. */
function valid(text) {
  const results = JSON.parse(text);
  expect(results.tests.length).toBeGreaterThan(0);
  for (const item of results.tests) expect(item).toMatchObject({ name: expect.any(String), score: expect.any(Number) });
  return results;
}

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
  const manual = readFileSync(join(PROJECT_ROOT, 'docs/gradescope.md'), 'utf8');
  const [setup, run] = Array.from(manual.matchAll(/^```sh\n(#!.*?)^```/gms), ([, script]) => script);
  const { name, version } = JSON.parse(readFileSync(join(PROJECT_ROOT, 'package.json'), 'utf8'));
  /** The installers are replaced. `npm` puts the built command on the path, if it is given a package that exists. */
  const INSTALLERS = {
    'bin/apt-get': '#!/bin/sh\n',
    'bin/curl': '#!/bin/sh\n',
    'bin/npm': `#!/bin/sh\ntest -f "$3" && ln -s '${builtFile('cli.js')}' "$(dirname "$0")/docgrade"\n`,
  };

  function autograder(files) {
    const root = tempFolder({
      ...COURSE,
      ...INSTALLERS,
      [`source/${name}-${version}.tgz`]: '',
      'results/.keep': '',
      ...files,
    });
    for (const tool of readdirSync(join(root, 'bin'))) chmodSync(join(root, 'bin', tool), 0o755);
    const env = { PATH: [join(root, 'bin'), dirname(process.execPath), '/usr/bin', '/bin'].join(':') };
    return {
      statusOf: (script) =>
        spawnSync('bash', ['-c', script.replaceAll('/autograder', root)], { cwd: root, env }).status,
      results: () => valid(readFileSync(join(root, 'results/results.json'), 'utf8')),
    };
  }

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
