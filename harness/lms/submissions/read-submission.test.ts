import { describe, expect, test } from 'vitest';
import { entriesOf, zip } from '../zips.test-support.ts';
import { readSubmission } from './read-submission.ts';
import { DEFAULT_ARCHIVE_LIMITS } from './unpack.ts';

const WORK = 'export function fill_up() { return 1; }\n';
const OTHER_WORK = 'export function fill_up() { return 2; }\n';
const BLANK = "/** Fills. */\nexport function fill_up(): number {\n  throw new Error('not written yet');\n}\n";
const TANKS = { name: 'tanks', functions: ['fill_up'], neededBy: ['tanks'], languages: ['typescript'] };

async function read(files, wanted = [TANKS], onlineText = false) {
  const expectations = {
    wanted,
    courseModules: ['tanks', 'bus', 'lab_1', 'lab_2'],
    shifts: [],
    limits: DEFAULT_ARCHIVE_LIMITS,
  };
  const work = await readSubmission({ entries: entriesOf(files), onlineText }, expectations);
  return {
    ...work,
    chosen: work.solutions.modules.get('tanks'),
    flags: work.notes.flatMap(({ flag }) => flag ?? []),
    said: work.notes.map(({ text }) => text).join(' '),
  };
}

describe('one clear candidate is graded', () => {
  test('without a word, if it is where it should be', async () => {
    expect(await read({ 'tanks.ts': WORK })).toMatchObject({ chosen: 'tanks.ts', notes: [], inDoubt: [] });
  });

  test('with a note but no flag, in a wrapper', async () => {
    const work = await read({ 'w.zip': zip({ 'exam/src/tanks.ts': WORK }) });
    expect(work).toMatchObject({ flags: [], said: 'Graded w.zip/exam/src/tanks.ts as the module tanks.' });
  });

  test.each([
    'Tanks.ts',
    'TANKS.TS',
    'tanks (1).ts',
    'tanks(2).ts',
    'tanks-1.ts',
    'tanks.ts.txt',
    'tanks.ts.ts',
    'tanks - copia.ts',
    'tanks.txt',
    'tanks',
    'tanks_final.ts',
    'main.ts',
  ])('with a flag, under the name %s', async (name) => {
    expect(await read({ [name]: WORK })).toMatchObject({ chosen: name, flags: ['renamed file'], inDoubt: [] });
  });

  test.each([
    ['a blank starter', { 'tanks.ts': BLANK, 'tanks (1).ts': WORK }, 'tanks (1).ts'],
    ['an empty file', { 'tanks.ts': '', 'mine/tanks.ts': WORK }, 'mine/tanks.ts'],
    ['a blank starter, under any name', { 'tanks.ts': BLANK, 'answer.ts': WORK }, 'answer.ts'],
    ['its exact copy', { 'tanks (1).ts': WORK, 'tanks.ts': WORK.replace('\n', '\r\n') }, 'tanks.ts'],
    ['what it compiles to', { 'dist/tanks.js': OTHER_WORK, 'src/tanks.ts': WORK }, 'src/tanks.ts'],
    ['its tests and types', { 'tanks.test.ts': OTHER_WORK, 'tanks.d.ts': 'export {}', 'tanks.ts': WORK }, 'tanks.ts'],
    ['a draft under another name', { 'tanks_old.ts': OTHER_WORK, 'tanks.ts': WORK }, 'tanks.ts'],
  ])('beside %s', async (_, files, chosen) => {
    expect(await read(files)).toMatchObject({ chosen, inDoubt: [] });
  });

  test("and the student's own transcripts, data and rules never reach the sandbox", async () => {
    const work = await read({ 'tanks.ts': WORK, 'fill_up.test': '>>> 1\n1\n', 'grading.json': '{}', 'data.txt': '1' });
    expect([...work.solutions.files.keys()]).toEqual(['tanks.ts']);
  });

  test('and finds a helper that Canvas renamed', async () => {
    const { solutions } = await read({ 'tanks-1.ts': WORK, 'myHelpers-1.ts': 'export const one = 1;' });
    expect(solutions.modules.get('myHelpers')).toBe('myHelpers-1.ts');
  });

  test.each([
    [{ 'tanks.ts': "export * from './lib/water.js';", 'lib/water.ts': WORK }],
    [{ 'tanks.ts': WORK, 'tanks.js': OTHER_WORK }],
  ])('with no flag for a file that is no rival: %j', async (files) => {
    expect(await read(files)).toMatchObject({ chosen: 'tanks.ts', flags: [] });
  });
});

describe('never guesses', () => {
  test.each([
    [{ 'tanks.ts': WORK, 'tanks (1).ts': OTHER_WORK }],
    [{ 'v1/tanks.ts': WORK, 'v2/tanks.ts': OTHER_WORK }],
    [{ 'first.ts': WORK, 'second.ts': OTHER_WORK }],
  ])('between %j', async (files) => {
    const work = await read(files);
    expect(work).toMatchObject({ inDoubt: [TANKS], flags: ['several files'] });
    for (const path of Object.keys(files)) expect(work.said).toContain(path);
  });

  test.each([[{}], [{ 'tanks.ts': BLANK }]])('what an archive that it cannot open holds, beside %j', async (files) => {
    expect(await read({ ...files, 'w.rar': 'Rar!' })).toMatchObject({ inDoubt: [TANKS], flags: ['unopened archive'] });
  });

  test('at what a refused submission holds', async () => {
    expect(await read({ 'tanks.ts': WORK, '../x.ts': '' })).toMatchObject({ inDoubt: [TANKS], flags: ['refused'] });
  });

  test("that another module's file is this one's", async () => {
    const wanted = [{ name: 'lab_2', functions: ['fill_up'], neededBy: ['lab_2'], languages: ['typescript'] }];
    expect(await read({ 'lab_1.ts': WORK }, wanted)).toMatchObject({ missing: ['lab_2'], inDoubt: [] });
  });
});

test('a file that would hang the parser is read like any other', async () => {
  const deep = `x = ${'a<<T>(b = '.repeat(40)}1${')'.repeat(40)}`;
  expect((await read({ 'tanks.ts': WORK, 'tanks (1).ts': deep })).inDoubt).toEqual([TANKS]);
});

test('nothing delivered is no doubt, and the note says what came instead', async () => {
  expect(await read({ 'tanks.py': 'def fill_up(): pass' })).toMatchObject({
    missing: ['tanks'],
    inDoubt: [],
    said: 'Nothing was delivered as tanks.ts. The submission has tanks.py.',
  });
});

test('the whole handout, with its copy of docgrade, is read as the work in it', async () => {
  const work = await read({ 'solutions/tanks.ts': BLANK, 'docgrade-0.1.0.tgz': 'gzip', 'docgrade.d.ts': 'export {}' });
  expect(work).toMatchObject({ chosen: 'solutions/tanks.ts', flags: [], inDoubt: [] });
});

test.each([
  [{}, ['online text']],
  [{ 'tanks.ts': BLANK }, ['online text']],
  [{ 'tanks.ts': WORK }, []],
])('online text beside %j', async (files, flags) => {
  expect(await read(files, [TANKS], true)).toMatchObject({ flags, missing: [], inDoubt: flags.map(() => TANKS) });
});

describe('where Python is allowed', () => {
  const EITHER = [{ ...TANKS, languages: ['typescript', 'python'] }];
  const PYTHON = 'def fill_up():\n    return 1\n';
  const BLANK_PYTHON =
    'import math\n\ndef fill_up(\n  n: int,\n) -> int:\n    """>>> fill_up()\n    1"""\n    pass  # TODO\n';

  test.each([
    [{ 'tanks.py': PYTHON }, 'tanks.py', []],
    [{ 'Tanks (1).py': PYTHON }, 'Tanks (1).py', ['renamed file']],
    [{ 'tanks.py.txt': PYTHON }, 'tanks.py', ['renamed file']],
    [{ 'tanks.txt': PYTHON }, 'tanks.py', ['renamed file']],
    [{ 'main.py': PYTHON, 'test_tanks.py': PYTHON.replace('1', '2') }, 'main.py', ['renamed file']],
    [{ 'tanks.py': 'from water import fill_up\n', 'water.py': PYTHON }, 'tanks.py', []],
    [{ 'tanks.py': PYTHON, 'tanks.ts': BLANK }, 'tanks.py', ['several files']],
    [{ 'tanks.py': BLANK_PYTHON, 'tanks.ts': WORK }, 'tanks.ts', ['several files']],
    [{ 'doctests/tanks/tanks.py': PYTHON, 'solutions/tanks.ts': WORK }, 'solutions/tanks.ts', []],
    [{ 'tanks.py': PYTHON, 'tanks.ts': WORK }, undefined, ['several files']],
    [{ 'tanks.py': PYTHON, 'tanks.js': WORK }, undefined, ['several files']],
  ])('%j', async (files, chosen, flags) => {
    const work = await read(files, EITHER);
    expect(work).toMatchObject({ chosen, flags, inDoubt: chosen ? [] : EITHER });
    if (chosen) expect(work.solutions.files.has(chosen)).toBe(true);
  });

  test('alone, TypeScript is no candidate', async () => {
    const { said } = await read({ 'tanks.ts': WORK }, [{ ...TANKS, languages: ['python'] }]);
    expect(said).toBe('Nothing was delivered as tanks.py. The submission has tanks.ts.');
  });
});
