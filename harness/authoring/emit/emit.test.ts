import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { transcriptsUnder } from '../../course/transcript-files.ts';
import { docgrade, PROJECT_ROOT, tempFolder, writeFiles } from '../../dev/docgrade.test-support.ts';
import { once, outcomeOf, runVitest, typeErrors, userProject, watchVitest } from '../../dev/vitest.test-support.ts';
import { emit } from './emit.ts';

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

const RELEASED = readFileSync(new URL('golden/released.test.ts.txt', import.meta.url), 'utf8');

async function emitted(files) {
  const folder = userProject(files);
  await emit([folder], { out: join(folder, 'tests') });
  return folder;
}

test('an emitted file reads well', async () => {
  const source = readFileSync(join(await emitted(STACK), 'tests/stack/add.test.ts'), 'utf8');
  await expect(source).toMatchFileSnapshot('golden/add.test.ts.txt');
});

test('a test that is run alone sees what the earlier examples left', async () => {
  const { code, passed } = runVitest(await emitted(STACK), '-t', 'line 10');
  expect([code, passed]).toEqual([0, ['stack: add line 10: for _ in range(2):']]);
});

const AWKWARD_PAGE = [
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
const FIRST_OVER = 'let sum = 0; const at = water.findIndex((w) => (sum += w) > capacity);';
const LAB = String.raw`"""
>>> lab(1)\n2
"""
from operator import mul

def lab(n):
    """
    >>> n = lab(\
    2)

    Prose.

    >>> mul(n, 2)
    6
    """

def illustrated():
    """
    >>> illustrated()  # doctest: +SKIP
    """
`;

/** By the folder that each is written to: its targets, and its options. */
const EMISSIONS = {
  course: [['.'], {}],
  broken: [['doctests/tanks/fill_up.test'], { solutions: 'broken' }],
  rule: [['stack'], {}],
  awkward: [['awkward'], { solutions: 'my (new) work', module: 'm' }],
  docstrings: [['lab/lab.py'], {}],
  comments: [['lab/own.ts'], {}],
};

/** Each run of Vitest takes seconds, so one serves them all. */
async function runEmissions() {
  const brokenRule = 'export const push = (xs, x) => xs.push(x);\nexport const add = (xs) => xs.push(0);\n';
  const folder = userProject({
    'broken/tanks.ts': `export function fill_up(capacity, water) { ${FIRST_OVER} return [at >= 0, at + 1]; }`,
    'my (new) work/m.ts': 'export const echo = (x) => x;',
    "awkward/it's.md": AWKWARD_PAGE.join('\n'),
    "awkward/it's.test": '>>> x = echo(1)\n>>> x\n99\n>>> x  # doctesttag: +TAG=one\n1\n',
    'lab/lab.py': LAB,
    'lab/lab.ts': 'export const lab = (n) => n + 1;',
    'lab/own.ts': '/**\n * >>> one()\n * 1\n */\nexport const one = () => 1;',
    'tests/released/add.test.ts': RELEASED,
  });
  writeFiles(join(folder, 'stack'), { ...STACK, 'solutions/stack.ts': brokenRule });
  for (const part of ['doctests', 'fixtures', 'solutions']) {
    cpSync(join(PROJECT_ROOT, part), join(folder, part), { recursive: true });
  }
  for (const [name, [targets, { solutions, module }]] of Object.entries(EMISSIONS)) {
    const options = { out: join(folder, 'tests', name), solutions: solutions && join(folder, solutions), module };
    await emit(
      targets.map((target) => join(folder, target)),
      options,
    );
  }
  const { files } = runVitest(folder, '--dir', 'tests');
  const outcomeIn = (name) => outcomeOf(files.filter((file) => file.name.includes(`/tests/${name}/`)));
  return { outcomeIn, typeErrors: typeErrors(folder) };
}

describe('in one run', () => {
  const run = once(runEmissions);
  const outcomeIn = async (name) => (await run()).outcomeIn(name);

  test('the whole course is emitted type-correct and green', async () => {
    const { files } = await outcomeIn('course');
    expect(files.filter(({ status }) => status !== 'passed')).toEqual([]);
    expect(files).toHaveLength(transcriptsUnder(PROJECT_ROOT).filter(({ hidden }) => !hidden).length);
    expect((await run()).typeErrors).toBe('');
  });

  test('a broken solution turns the right tests red', async () => {
    expect((await outcomeIn('broken')).failed.map((name) => name.replace(/line \d+/, 'line'))).toEqual([
      'tanks: fill_up line: fill_up(18, [11, 7, 16])',
      'tanks: fill_up line: fill_up(34, [11, 7, 16])',
    ]);
  });

  test('a broken rule is a red test', async () => {
    expect((await outcomeIn('rule')).failed).toEqual(['stack: add add calls push']);
  });

  test('awkward text and names come through unchanged', async () => {
    const { failed, passed } = await outcomeIn('awkward');
    expect([failed, passed.length]).toEqual([[], 3]);
    expect(passed).toContain("m: it's one, line 4: x");
  });

  test('docstrings and doc comments become suites', async () => {
    const { failed, passed } = await outcomeIn('docstrings');
    expect([failed, passed]).toEqual([[], ['lab: lab line 2: lab(1)', 'lab: lab line 8: n = lab(    2)']]);
    expect((await outcomeIn('comments')).passed).toEqual(['own: one line 2: one()']);
  });

  test('a file that version 0.1 wrote still runs', async () => {
    const { failed, passed } = await outcomeIn('released');
    expect([failed, passed.length]).toEqual([['stack: add add calls push'], 3]);
  });
});

test("Vitest's watch runs the tests again when the solution is saved", async () => {
  const folder = await emitted(STACK);
  const nextRun = watchVitest(folder);
  expect(await nextRun()).toMatch(/Tests +4 passed/);
  writeFiles(folder, { 'solutions/stack.ts': STACK['solutions/stack.ts'].replace('push(xs, 0)', 'push([], 0)') });
  expect(await nextRun()).toMatch(/Tests +1 failed \| 3 passed/);
});

test('it replaces its own files, and writes nothing where one is not its own', async () => {
  const folder = tempFolder({ ...STACK, 'doctests/stack/z.test': '>>> 1\n1\n', 'mine/stack/z.test.ts': 'mine' });
  const options = { out: join(folder, 'tests') };
  expect(await emit([folder], options)).toEqual(await emit([folder], options));
  const { code, stderr } = docgrade(folder, 'emit', '--out', 'mine');
  expect([code, readdirSync(join(folder, 'mine/stack'))]).toEqual([2, ['z.test.ts']]);
  expect(stderr).toContain('mine/stack/z.test.ts: docgrade did not write this file');
});

test('the command says that it stays with TypeScript', () => {
  const folder = tempFolder({ ...STACK, 'doctests/stack/grading.json': '{ "languages": ["python", "typescript"] }' });
  const { code, stdout, stderr } = docgrade(folder, 'emit');
  expect([code, stdout]).toEqual([0, 'Wrote 1 test file to tests\n']);
  expect(stderr).toContain('emit works with TypeScript only');
  expect(readFileSync(join(folder, 'tests/stack/add.test.ts'), 'utf8')).toContain("{ language: ['typescript'] }");
});
