import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { transcriptsUnder } from '../../course/transcript-files.ts';
import { docgrade, PROJECT_ROOT, tempFolder, writeFiles } from '../../dev/docgrade.test-support.ts';
import { runVitest, typeErrors, userProject, watchVitest } from '../../dev/vitest.test-support.ts';

const STACK = {
  'solutions/stack.ts': 'export const push = (xs, x) => xs.push(x);\nexport const add = (xs) => push(xs, 0);\n',
  'doctests/stack/grading.json': '{ "exercises": { "add": { "mustCall": ["push"] } } }',
  'doctests/stack/add.test': String.raw`>>> from stack import add, push
>>> xs = []
>>> push(xs, 'a\n')
1

The item is kept.

>>> xs
['a\n']
>>> for _ in range(2):
...     print(add(xs))
...
2
3
`,
};

function emitted(files, ...args) {
  const folder = userProject(files);
  expect(docgrade(folder, 'emit', ...args)).toMatchObject({ code: 0, stderr: '' });
  return folder;
}

test('an emitted file reads well', async () => {
  const source = readFileSync(join(emitted(STACK), 'tests/stack/add.test.ts'), 'utf8');
  await expect(source).toMatchFileSnapshot('golden/add.test.ts.txt');
});

test('the whole course is emitted type-correct and green, and a broken solution turns the right test red', () => {
  const folder = userProject({});
  for (const part of ['doctests', 'fixtures', 'solutions']) {
    cpSync(join(PROJECT_ROOT, part), join(folder, part), { recursive: true });
  }
  docgrade(folder, 'emit');
  const green = runVitest(folder);
  expect([green.code, green.failed]).toEqual([0, []]);
  expect(green.files).toHaveLength(transcriptsUnder(PROJECT_ROOT).filter(({ hidden }) => !hidden).length);
  expect(typeErrors(folder)).toBe('');

  const firstOver = 'let sum = 0; const at = water.findIndex((w) => (sum += w) > capacity);';
  const broken = `export function fill_up(capacity, water) { ${firstOver} return [at >= 0, at + 1]; }`;
  writeFiles(folder, { 'solutions/tanks.ts': broken });
  expect(runVitest(folder, 'fill_up').failed.map((name) => name.replace(/line \d+/, 'line'))).toEqual([
    'tanks: fill_up line: fill_up(18, [11, 7, 16])',
    'tanks: fill_up line: fill_up(34, [11, 7, 16])',
  ]);
});

test('a test that is run alone sees what the earlier examples left', () => {
  const { code, passed } = runVitest(emitted(STACK), '-t', 'line 10');
  expect([code, passed]).toEqual([0, ['stack: add line 10: for _ in range(2):']]);
});

test('a broken rule is a red test', () => {
  const solution = 'export const push = (xs, x) => xs.push(x);\nexport const add = (xs) => xs.push(0);\n';
  expect(runVitest(emitted({ ...STACK, 'solutions/stack.ts': solution })).failed).toEqual([
    'stack: add add calls push',
  ]);
});

test('awkward text and names come through unchanged', () => {
  const page = [
    '```pycon',
    '>>> print("`${x}` \\\\u \'*/")',
    "`${x}` \\u '*/",
    '```',
    'Prose with ``` and `code`.',
    '```pycon',
    '>>> x = echo(1)  # doctest: +SKIP',
    '>>> print("  a\\n\\nb  ")',
    '  a',
    '<BLANKLINE>',
    'b  ',
    '```',
  ];
  const tagged = '>>> x = echo(1)\n>>> x\n99\n>>> x  # doctesttag: +TAG=one\n1\n';
  const files = {
    'my (new) work/m.ts': 'export const echo = (x) => x;',
    "it's.md": page.join('\n'),
    "it's.test": tagged,
  };
  const { code, passed } = runVitest(emitted(files, '--solutions', 'my (new) work', '--module', 'm'));
  expect([code, passed.length]).toEqual([0, 3]);
  expect(passed).toContain("m: it's one, line 4: x");
});

test("Vitest's watch runs the tests again when the solution is saved", async () => {
  const folder = emitted(STACK);
  const nextRun = watchVitest(folder);
  expect(await nextRun()).toMatch(/Tests +4 passed/);
  writeFiles(folder, { 'solutions/stack.ts': STACK['solutions/stack.ts'].replace('push(xs, 0)', 'push([], 0)') });
  expect(await nextRun()).toMatch(/Tests +1 failed \| 3 passed/);
});

test('it replaces its own files, and writes nothing where one is not its own', () => {
  const folder = tempFolder({ ...STACK, 'doctests/stack/z.test': '>>> 1\n1\n', 'mine/stack/z.test.ts': 'mine' });
  expect([docgrade(folder, 'emit').code, docgrade(folder, 'emit').code]).toEqual([0, 0]);
  const { code, stderr } = docgrade(folder, 'emit', '--out', 'mine');
  expect([code, readdirSync(join(folder, 'mine/stack'))]).toEqual([2, ['z.test.ts']]);
  expect(stderr).toContain('mine/stack/z.test.ts: docgrade did not write this file');
});
