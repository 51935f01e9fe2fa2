import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import glob from 'fast-glob';
import { describe, expect, test } from 'vitest';
import { loadCourse } from '../../course/index.ts';
import { docgrade, tempFolder, writeFiles } from '../../dev/docgrade.test-support.ts';
import { flawsOf } from './flaws.ts';
import { makeHandout } from './handout.ts';
import { writeHandout } from './write-handout.ts';

const COURSE = {
  'solutions/words.ts': "export const first = (file: string): string => 'SECRET'.slice(6) + file;",
  'doctests/words/first.test': ">>> from words import first\n>>> first('a')\n'a'\n",
  'doctests/words/hidden/first.test': ">>> from words import first\n>>> first('SECRET')\n'SECRET'\n",
  'doctests/words/hidden/SECRET.test': ">>> from words import first\n>>> first('b')\n'b'\n",
  'doctests/words/grading.json': '{ "exercises": { "first": { "weight": 3 }, "SECRET": { "weight": 2 } } }',
  'fixtures/words/deep/list.txt': 'one\n',
  'fixtures/words/hidden/deep/list.txt': 'SECRET\n',
};
const SUMS = {
  'solutions/sums.ts': 'export const add = (a: number, b: number) => a + b;',
  'doctests/sums/add.test': '>>> from sums import add\n>>> add(1, 2)\n3\n',
  'doctests/sums/README.md': '# Sums\n',
};

async function handoutOf(files) {
  const course = tempFolder(files);
  return makeHandout(course, await loadCourse(course, { hidden: true }));
}

/** For the tests that only write a handout, which can share one. */
const sharedHandouts = new Map();
async function shared(files) {
  if (!sharedHandouts.has(files)) sharedHandouts.set(files, await handoutOf(files));
  return sharedHandouts.get(files);
}

function contentsOf(folder) {
  const paths = glob.sync('**', { cwd: folder, dot: true, ignore: ['*.tgz'] }).sort();
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path), 'latin1')]));
}

function written(handout, before = {}) {
  const out = tempFolder(before);
  writeHandout(handout, out);
  return out;
}

describe('what a handout holds', () => {
  test('what is published and nothing that is hidden', async () => {
    const handout = contentsOf(written(await shared(COURSE)));
    expect(Object.keys(handout)).toEqual([
      'README.md',
      'docgrade.d.ts',
      'doctests/words/first.test',
      'doctests/words/grading.json',
      'fixtures/words/deep/list.txt',
      'package.json',
      'solutions/words.ts',
      'tsconfig.json',
    ]);
    expect(JSON.stringify(handout)).not.toContain('SECRET');
    expect(JSON.parse(handout['doctests/words/grading.json'])).toEqual({ exercises: { first: { weight: 3 } } });
    expect(handout['README.md']).toMatch(/\n- `words`: \[`solutions\/words.ts`\]\(solutions\/words.ts\)\n$/);
  });

  test('the statement, linked, with the pictures that it shows and no others', async () => {
    const statement = '![a](img/a%20b.png "A") ![b](hidden/b.png) ![c](../../c.png) ![d](missing.png)\n';
    const handout = await handoutOf({
      'solutions/sums.ts': SUMS['solutions/sums.ts'],
      'doctests/week 1 (a)/add.test': SUMS['doctests/sums/add.test'],
      'doctests/week 1 (a)/Readme.md': statement,
      'doctests/week 1 (a)/img/a b.png': new Uint8Array([0x89, 0, 1, 13, 10]),
      'doctests/week 1 (a)/img/unused.png': '\0\x01SECRET',
      'doctests/week 1 (a)/hidden/b.png': '\0\x01SECRET',
      'doctests/week 1 (a)/hidden/README.md': 'SECRET',
      'c.png': 'SECRET',
    });
    const files = contentsOf(written(handout));
    expect(files['doctests/week 1 (a)/Readme.md']).toBe(statement);
    expect(files['doctests/week 1 (a)/img/a b.png']).toBe('\x89\0\x01\r\n');
    expect(files['README.md']).toContain('[statement](doctests/week%201%20%28a%29/Readme.md), [`solutions/sums.ts`]');
    expect(JSON.stringify(files)).not.toContain('SECRET');
  });

  test('each data file byte for byte', async () => {
    const files = {
      'latin1.txt': 'caf\xe9\n',
      'crlf.ref': 'a\r\nb\r\n',
      'open.txt': 'no newline',
      'bom.csv': '\xef\xbb\xbfa\n',
    };
    const inCourse = Object.entries(files).map(([name, text]) => [`fixtures/sums/${name}`, text]);
    const bytes = inCourse.map(([path, text]) => [path, Buffer.from(text, 'latin1')]);
    const handout = await handoutOf({ ...SUMS, ...Object.fromEntries(bytes) });
    expect(contentsOf(written(handout))).toMatchObject(Object.fromEntries(inCourse));
  });

  test('docstrings without their bodies, and the helpers of published examples, which still mark an answer', async () => {
    const solution = 'export const area = (side: number) => side * side;\nexport const half = (x: number) => x / 2;';
    const handout = await handoutOf({
      'solutions/shapes.ts': solution,
      'doctests/lab/shapes.py': `from tools import show
RATE = 'SECRET'

def area(side):
    """The area of a square.

    >>> show(area(3))
    <9>
    """
    return side * side  # SECRET

def half(x):
    """
    >>> half(3)
    1.5
    """
    return x / 2 or 'SECRET'
`,
      'doctests/lab/tools.py': "def show(x):\n    print(f'<{int(x)}>')\n",
      'doctests/lab/exam_data.py': "WORD = 'SECRET'\n",
      'doctests/lab/hidden/shapes.py':
        'def half(x):\n    """\n    >>> import exam_data\n    >>> half(len(exam_data.WORD))\n    3.0\n    """\n',
    });
    expect(await flawsOf(handout)).toEqual([]);
    const out = written(handout);
    const files = contentsOf(out);
    expect(Object.keys(files).filter((path) => path.includes('/'))).toEqual([
      'doctests/lab/shapes.py',
      'doctests/lab/tools.py',
      'solutions/shapes.ts',
    ]);
    expect(JSON.stringify(files)).not.toMatch(/SECRET|side \* side|x \/ 2/);
    expect(files['doctests/lab/shapes.py']).toContain('The area of a square.');
    writeFiles(out, { 'solutions/shapes.ts': solution });
    const { mark, exercises } = JSON.parse(docgrade(out, 'check', '--format', 'json').stdout);
    expect([mark, exercises.map(({ name }) => name)]).toEqual([10, ['area', 'half']]);
  });

  test.each([
    [{ 'solutions/words.ts': '\nexport function first(file: string {' }, 'solutions/words.ts, line 2: '],
    [{ 'fixtures/words/Hidden/exam.txt': 'SECRET' }, 'rename "Hidden" to "hidden"'],
    [{ 'doctests/py/a.test': '>>> import py\n', 'solutions/py.py': '' }, 'starter and audit do not work from Python'],
  ])('refuses a course that it could give away, or has no starter for: %#', async (files, message) => {
    await expect(handoutOf({ ...COURSE, ...files })).rejects.toThrow(message);
  });
});

describe('writing', () => {
  test.each(['solutions/words.ts', 'solutions/words.js', 'package.json', 'README.md'])(
    'writes nothing if %s is in the way',
    async (path) => {
      const [handout, out] = [await shared(COURSE), tempFolder({ [path]: 'my work' })];
      expect(() => writeHandout(handout, out)).toThrow(`${path}: is in the way`);
      expect(glob.sync('**', { cwd: out })).toEqual([path]);
      expect(contentsOf(out)).toEqual({ [path]: 'my work' });
    },
  );

  test('takes back what it wrote when it cannot finish', async () => {
    const [handout, out] = [await shared(COURSE), tempFolder({ fixtures: 'a file' })];
    expect(() => writeHandout(handout, out)).toThrow('cannot be written');
    expect(contentsOf(out)).toEqual({ fixtures: 'a file' });
  });

  test('adds a module to an earlier handout, and its line to the README, once', async () => {
    const out = written(await shared(COURSE));
    const before = contentsOf(out);
    expect(writeHandout(await shared(SUMS), out)).toEqual({ newFiles: 3, kept: [] });
    expect(writeHandout(await shared(SUMS), out)).toEqual({ newFiles: 0, kept: [] });
    expect(glob.sync('solutions/*', { cwd: out }).sort()).toEqual(['solutions/sums.ts', 'solutions/words.ts']);
    const item = '- `sums`: [statement](doctests/sums/README.md), [`solutions/sums.ts`](solutions/sums.ts)\n';
    expect(contentsOf(out)).toMatchObject({ ...before, 'README.md': before['README.md'] + item });
  });

  test('keeps the project files of an older or edited handout, and names them', async () => {
    const older = { 'README.md': '# Mine', 'docgrade.d.ts': '// older\n', 'package.json': '{}\n' };
    const out = tempFolder(older);
    const { kept } = writeHandout(await shared(SUMS), out);
    expect(kept.map((path) => path.split('/').at(-1)).sort()).toEqual(Object.keys(older));
    expect(contentsOf(out)).toMatchObject({ ...older, 'README.md': expect.stringMatching(/^# Mine\n- `sums`: /) });
    expect(existsSync(join(out, 'tsconfig.json'))).toBe(true);
  });

  test("in an earlier handout, a student's work is still in the way", async () => {
    const handout = await shared(SUMS);
    const out = written(handout);
    writeFiles(out, { 'solutions/sums.ts': 'my work' });
    expect(() => writeHandout(handout, out)).toThrow('sums.ts: is in the way');
  });
});

test('warns of what the untouched starter earns, case by case, and of a missing Python starter', async () => {
  const handout = await handoutOf({
    ...COURSE,
    'doctests/words/free.test': '>>> from words import first\n>>> callable(first)\nTrue\n',
    ...SUMS,
    'doctests/sums/grading.json': '{ "credit": "proportional", "languages": ["python", "typescript"] }',
    'doctests/sums/hidden/add.test': '>>> from sums import add\n>>> add(0, 0)\n0\n>>> callable(add)\nTrue\n',
  });
  expect(await flawsOf(handout)).toEqual([
    'the untouched starter earns 33% of sums:add, at hidden/add.test:4.',
    'the untouched starter earns 100% of words:free, at free.test:2.',
    'starters are in TypeScript only, so there is none in Python for sums.',
  ]);
  expect(handout.readmeItems.map((item) => item.includes('For Python'))).toEqual([true, false]);
});
