import { describe, expect, test } from 'vitest';
import { tempFolder, writeFiles } from '../dev/docgrade.test-support.ts';
import { once, outcomeOf, runVitest, userProject, watchVitest } from '../dev/vitest.test-support.ts';

const config = (options = {}) =>
  `import docgrade from 'docgrade/vitest';\nexport default { plugins: [docgrade(${JSON.stringify(options)})] };\n`;
const PROJECT = {
  'vitest.config.js': config(),
  'solutions/m.ts': "export { twice } from './helper.ts';\n",
  'solutions/helper.ts': 'export const twice = (n: number) => n * n;\n',
  'doctests/m/twice (v2)-test.txt': 'Prose.\n\n>>> from m import twice\n>>> twice(2)\n4\n>>> twice(3)\n6\n',
  'doctests/m/notes.txt': 'No examples here.\n',
  'doctests/m/hidden/secret.test': '>>> 1\n1\n',
  'own.test.js': "import { test } from 'vitest';\ntest('own', () => {});\n",
};

const LAB = `def twice(n):
    """
    >>> twice = twice(2)
    >>> twice
    4
    """

def again(n):
    """
    >>> twice(3)
    7
    """
`;

/** Each run of Vitest takes seconds, so one serves several projects. */
function runProjects(projects) {
  const files = Object.entries(projects).flatMap(([name, own]) =>
    Object.entries({ ...PROJECT, ...own }).map(([path, text]) => [`${name}/${path}`, text]),
  );
  const list = Object.keys(projects).map((name) => `${name}/vitest.config.js`);
  const root = userProject({
    ...Object.fromEntries(files),
    'vitest.config.js': `export default { test: { projects: ${JSON.stringify(list)} } };`,
  });
  const { files: results } = runVitest(tempFolder(), '--root', root);
  const resultOf = (name) => outcomeOf(results.filter((file) => file.name.includes(`/${name}/`)));
  return Object.fromEntries(Object.keys(projects).map((name) => [name, resultOf(name)]));
}

describe('in one run', () => {
  const MINE = { 'mine/m.js': 'exports.twice = (n) => 2 * n;' };
  const projects = once(() =>
    runProjects({
      plain: {
        'doctests/m/bad.test': '\n>>>1\n',
        'doctests/lab/lab.py': LAB,
        'solutions/lab.ts': 'export const twice = (n: number) => 2 * n;',
      },
      options: { ...MINE, 'vitest.config.js': config({ targets: ['m'], solutions: 'mine', hidden: true }) },
      named: { ...MINE, 'vitest.config.js': config({ targets: ['mine/m.js'] }) },
    }),
  );
  const plainWhere = (wanted) => outcomeOf(projects().plain.files.filter(({ name }) => wanted(name)));

  test("collects the published transcripts beside the project's own tests, and points at their lines", () => {
    const { passed, tests } = plainWhere((name) => !name.endsWith('.py'));
    expect(passed.sort()).toEqual([
      'm: twice (v2) line 3: from m import twice',
      'm: twice (v2) line 4: twice(2)',
      'own',
    ]);
    const [failure] = tests.filter(({ status }) => status === 'failed');
    expect(failure.location.line).toBe(6);
    expect(failure.failureMessages[0]).toMatch(/Expected:\n {4}6\nGot:\n {4}9/);
  });

  test("takes check's options, with paths from Vitest's root", () => {
    const { failed, passed } = projects().options;
    expect(failed).toEqual([]);
    expect(passed).toContain('m: secret (hidden) line 1: 1');
  });

  test('a solution that is named as a target is the one that is tested', () => {
    expect(projects().named.passed).toContain('m: twice (v2) line 6: twice(3)');
  });

  test('a transcript that cannot be read fails alone, with its line', () => {
    const { files, passed } = plainWhere((name) => !name.endsWith('.py'));
    expect(files.find(({ name }) => name.endsWith('bad.test')).message).toContain('bad.test, line 2: a space must');
    expect(passed).toHaveLength(3);
  });

  test('each docstring of a Python file is a suite that starts afresh', () => {
    const { passed, tests } = plainWhere((name) => name.endsWith('.py'));
    expect(passed).toContain('lab: twice line 3: twice = twice(2)');
    expect(tests.filter(({ status }) => status === 'failed')).toMatchObject([
      {
        fullName: 'lab: again line 10: twice(3)',
        location: { line: 10 },
        failureMessages: [expect.stringMatching(/Got:\n {4}6/)],
      },
    ]);
  });
});

test('watch mode takes the transcripts in --dir, and follows them, the solution and its imports', async () => {
  const folder = userProject({ ...PROJECT, 'doctests/elsewhere/a.test': '>>> 1\n1\n' });
  const nextRun = watchVitest(folder, '--dir', 'doctests/m');
  expect(await nextRun()).toMatch(/Tests +1 failed \| 2 passed/);
  writeFiles(folder, { 'solutions/helper.ts': 'export const twice = (n: number) => 2 * n;\n' });
  expect(await nextRun()).toMatch(/Tests +3 passed/);
  writeFiles(folder, { 'doctests/m/twice (v2)-test.txt': '>>> 5\n6\n' });
  expect(await nextRun()).toContain('line 1: 5');
});
