import { expect, test } from 'vitest';
import { tempFolder, writeFiles } from '../dev/docgrade.test-support.ts';
import { runVitest, userProject, watchVitest } from '../dev/vitest.test-support.ts';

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

test("collects the published transcripts beside the project's own tests, and points at their lines", () => {
  const { code, passed, tests } = runVitest(userProject(PROJECT));
  expect(code).toBe(1);
  expect(passed.sort()).toEqual(['m: twice (v2) line 3: from m import twice', 'm: twice (v2) line 4: twice(2)', 'own']);
  const [failure] = tests.filter(({ status }) => status === 'failed');
  expect(failure.location.line).toBe(6);
  expect(failure.failureMessages[0]).toMatch(/Expected:\n {4}6\nGot:\n {4}9/);
});

test("takes check's options, with paths from Vitest's root", () => {
  const options = { targets: ['m'], solutions: 'mine', hidden: true };
  const root = userProject({
    ...PROJECT,
    'vitest.config.js': config(options),
    'mine/m.js': 'exports.twice = (n) => 2 * n;',
  });
  const { code, passed } = runVitest(tempFolder(), '--root', root);
  expect(code).toBe(0);
  expect(passed).toContain('m: secret (hidden) line 1: 1');
});

test('a solution that is named as a target is the one that is tested', () => {
  const files = {
    'vitest.config.js': config({ targets: ['mine/m.js'] }),
    'mine/m.js': 'exports.twice = (n) => 2 * n;',
  };
  expect(runVitest(userProject({ ...PROJECT, ...files })).passed).toContain('m: twice (v2) line 6: twice(3)');
});

test('a transcript that cannot be read fails alone, with its line', () => {
  const { files, passed } = runVitest(userProject({ ...PROJECT, 'doctests/m/bad.test': '\n>>>1\n' }));
  expect(files.find(({ name }) => name.endsWith('bad.test')).message).toContain('bad.test, line 2: a space must');
  expect(passed).toHaveLength(3);
});

test('watch mode follows the solution, the files that it imports and the transcript', async () => {
  const folder = userProject(PROJECT);
  const nextRun = watchVitest(folder);
  expect(await nextRun()).toMatch(/Tests +1 failed \| 3 passed/);
  writeFiles(folder, { 'solutions/helper.ts': 'export const twice = (n: number) => 2 * n;\n' });
  expect(await nextRun()).toMatch(/Tests +3 passed/);
  writeFiles(folder, { 'doctests/m/twice (v2)-test.txt': '>>> 5\n6\n' });
  expect(await nextRun()).toContain('line 1: 5');
});
