import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { tempFolder } from '../dev/docgrade.test-support.ts';
import { shownPath } from './disk.ts';
import { loadCourse } from './load-course.ts';
import { planCheck } from './plan.ts';
import { solutionFile } from './solution-sources.ts';

const uses = (module, rest = '') => `>>> import math, ${module}\n${rest}`;
const tagged = (tag) => `>>> 1  # doctesttag: +TAG=${tag}\n1\n`;
const COURSE = {
  'doctests/bus/exam.test': tagged('1_a') + tagged('2_b'),
  'doctests/bus/hidden/exam.test': tagged('1_a') + tagged('2_b'),
  'doctests/tanks/fill_up.test': uses('tanks'),
  'doctests/tanks/select-test.txt': uses('tanks'),
  'doctests/tanks/hidden/fill_up.test': uses('tanks'),
  'fixtures/tanks/in.txt': 'x',
  'solutions/tanks.ts': '',
};

function enter(files, subfolder = '.') {
  const before = process.cwd();
  const folder = tempFolder(files);
  process.chdir(join(folder, subfolder));
  onTestFinished(() => process.chdir(before));
}

const exercises = async (targets, options) =>
  (await planCheck(targets, options)).flatMap(({ module }) => module.exercises.map((e) => `${module.name}/${e.name}`));
const folders = async (targets, options) => (await planCheck(targets, options))[0].solutions.folders.map(shownPath);
const fixtures = async (...targets) => [...(await planCheck(targets))[0].module.transcripts[0].fixtures.keys()].sort();

describe('in a course', () => {
  const TANKS = ['tanks/fill_up', 'tanks/select'];
  const ALL = ['bus/1_a', 'bus/2_b', ...TANKS];

  test.each([
    ['.', [], ALL],
    ['.', ['.'], ALL],
    ['.', ['tanks'], TANKS],
    ['.', ['tanks', 'fill_up', 'doctests/tanks/'], TANKS],
    ['.', ['solutions/tanks.ts'], TANKS],
    ['.', ['select'], ['tanks/select']],
    ['.', ['tanks/select'], ['tanks/select']],
    ['.', ['2_b'], ['bus/2_b']],
    ['.', ['doctests/bus/exam.test:2_b'], ['bus/2_b']],
    ['.', ['2_b', 'exam'], ['bus/1_a', 'bus/2_b']],
    ['.', ['doctests/**/f*'], ['tanks/fill_up']],
    ['solutions', [], ALL],
    ['fixtures', ['tanks'], TANKS],
    ['doctests/tanks', [], TANKS],
    ['doctests/tanks', ['1_a'], ['bus/1_a']],
    ['.', ['tanks.ts'], TANKS],
    ['fixtures', ['solutions/tanks.ts'], TANKS],
    ['doctests/bus', ['fill_up.test'], ['tanks/fill_up']],
    ['solutions', ['tanks/select-test.txt'], ['tanks/select']],
    ['solutions', ['exam.test:2_b'], ['bus/2_b']],
  ])('from %s, %j', async (subfolder, targets, expected) => {
    enter(COURSE, subfolder);
    expect(await exercises(targets)).toEqual(expected);
  });

  test('hidden transcripts run only on request, and then with their namesakes', async () => {
    enter(COURSE);
    const [{ module }] = await planCheck(['doctests/tanks/fill_up.test'], { hidden: true });
    expect(module.transcripts.map(({ file }) => file)).toEqual(['fill_up.test', 'hidden/fill_up.test']);
    expect(await exercises(['bus:2_b'], { hidden: true })).toEqual(['bus/2_b']);
    await expect(planCheck(['doctests/tanks/hidden'])).rejects.toThrow('Add --hidden');
  });

  test('a broken transcript stops only the checks that need it', async () => {
    enter({
      ...COURSE,
      'doctests/tanks/bad.test': '>>>x',
      'doctests/tanks/grading.json': '{"exercises": {"bad": {}}}',
    });
    expect(await exercises(['fill_up'])).toEqual(['tanks/fill_up']);
    await expect(planCheck(['tanks'])).rejects.toThrow('doctests/tanks/bad.test, line 1');
  });

  test("a function's name finds the exercise that asks for it, or else those that call it", async () => {
    enter(
      {
        'doctests/air/one.test': '>>> average([1])\n',
        'doctests/air/two.test': '>>> average([peak([1])])\n',
        'doctests/air/exam.test': `>>> x = total([1])\n${tagged('1_a')}${tagged('2_b')}`,
        'doctests/air/grading.json': '{ "exercises": { "one": { "function": "average" } } }',
        'solutions/air.ts': '',
      },
      'solutions',
    );
    expect(await exercises(['average'])).toEqual(['air/one']);
    expect(await exercises(['air:peak'])).toEqual(['air/two']);
    expect(await exercises(['total'])).toEqual(['air/1_a']);
    await expect(planCheck(['mine/air.ts'])).rejects.toThrow('no such');
  });

  test.each([
    ['examples that only illustrate', { 'README.md': '>>> fill_up(1)\n2\n' }, ['m/a']],
    ['an import', { 'README.md': uses('m') }, ['m/README', 'm/a']],
    ['examples that need none', { 'README.md': '>>> x = 1\n>>> abs(x)\n1\n' }, ['m/README', 'm/a']],
    ['a weight', { 'README.md': '>>> f()\n', 'grading.json': '{"exercises": {"README": {}}}' }, ['m/README', 'm/a']],
    ['nothing beside it', { 'README.md': '>>> f()\n', 'a.test': undefined }, ['m/README']],
  ])('a README with %s', async (_, files, expected) => {
    const all = Object.entries({ 'a.test': uses('m'), ...files }).filter(([, text]) => text);
    enter(Object.fromEntries(all.map(([name, text]) => [`doctests/m/${name}`, text])));
    expect(await exercises([])).toEqual(expected);
    expect(await exercises(['doctests/m/*'])).toEqual(expected);
  });

  test('a solution in Python is a candidate only where that is allowed, and the one named wins', async () => {
    enter({ ...COURSE, 'solutions/tanks.py': '' });
    const chosen = async (targets, language) => {
      const [{ module, solutions }] = await planCheck(targets, { language });
      return shownPath(solutionFile('tanks', solutions.folders, module.languages));
    };
    expect(await chosen(['solutions/tanks.py'])).toBe('solutions/tanks.ts');
    expect(await chosen(['tanks'], ['python', 'typescript'])).toBe('solutions/tanks.py');
    expect(await chosen(['tanks'], ['typescript', 'python'])).toBe('solutions/tanks.ts');
    expect(await chosen(['solutions/tanks.py'], ['typescript', 'python'])).toBe('solutions/tanks.py');
  });

  test('a misspelt target gets a suggestion', async () => {
    enter(COURSE);
    await expect(planCheck(['fillup'])).rejects.toThrow('Did you mean "fill_up"?');
    await expect(planCheck(['2b'])).rejects.toThrow('Did you mean "2_b"?');
    await expect(planCheck(['bus:other'])).rejects.toThrow('no such exercise or tag. It has exam, 1_a, 2_b.');
    await expect(planCheck([''])).rejects.toThrow('"": no such transcript');
  });

  test("a solution that is named is checked, and not the course's own", async () => {
    enter({ ...COURSE, 'mine/tanks.ts': '', 'mine/other.ts': '' });
    expect(await exercises(['mine/tanks.ts'])).toEqual(TANKS);
    expect(await folders(['fill_up', 'mine/tanks.ts'])).toEqual(['mine']);
    await expect(planCheck(['mine/tanks.ts', 'solutions/tanks.ts'])).rejects.toThrow('must share a folder');
    await expect(planCheck(['mine/tanks.ts'], { solutions: 'solutions' })).rejects.toThrow('must share a folder');
    await expect(planCheck(['mine/other.ts'])).rejects.toThrow('mine/other.ts: no transcript imports it');
  });

  test("--solutions never falls back on the course's", async () => {
    enter({ ...COURSE, 'mine/notes': '' });
    expect(await folders(['tanks'])).toEqual(['solutions', 'doctests/tanks', '.']);
    expect(await folders(['tanks'], { solutions: 'mine' })).toEqual(['mine']);
    await expect(planCheck([], { solutions: 'mien' })).rejects.toThrow('mien: --solutions needs a folder');
  });

  test("a transcript of one's own tests the solution beside it, with the course's fixtures", async () => {
    enter({ ...COURSE, 'mine/t.test': uses('tanks') }, 'mine');
    expect(await folders([])).toEqual(['.', '../solutions']);
    expect(await fixtures()).toEqual(['in.txt']);
  });

  test('--course works from anywhere', async () => {
    enter({ 'c/doctests/m/a.test': uses('m'), 'work/m.ts': '' }, 'work');
    expect(await exercises(['m'], { course: '../c' })).toEqual(['m/a']);
    expect(await exercises([], { course: '../c' })).toEqual(['m/a']);
  });
});

describe('with no course', () => {
  test('a module is named after the solution, or --module, or the folder', async () => {
    enter({ 'w/a.test': uses('m'), 'w/b.doctest': '>>> from m import f\n', 'w/c.test': '>>> 1\n', 'w/m.ts': '' });
    expect(await exercises(['w', 'w/b.doctest'])).toEqual(['m/a', 'm/b', 'w/c']);
    expect(await exercises(['w/c.test'], { module: 'tanks' })).toEqual(['tanks/c']);
    expect(await exercises(['m'])).toEqual(['m/a']);
  });

  test('a module with no solution yet is named after its import', async () => {
    enter({ 'a.test': uses('m'), 'm.py': 'def f(): pass' });
    expect(await exercises([])).toEqual(['m/a']);
    expect(await exercises(['m.py'])).toEqual(['m/a']);
  });

  test('a solution stands for the transcripts beside it, wherever it is', async () => {
    enter({ 'x/a.test': uses('m'), 'x/m.ts': '', 'y/b.test': uses('m'), 'y/m.ts': '' }, 'y');
    expect(await exercises(['../x/m.ts'])).toEqual(['m/a']);
  });

  test('a broken transcript does not stop the search for another', async () => {
    enter({ 'a.test': uses('m'), 'broken.test': '>>>m', 'm.ts': '' });
    expect(await exercises(['m'])).toEqual(['m/a']);
  });

  test('two folders stay two modules', async () => {
    enter({ 'x/a.test': uses('m'), 'x/m.ts': '', 'y/a.test': uses('m'), 'y/m.ts': '' });
    symlinkSync(process.cwd(), 'x/loop', 'junction');
    expect(await exercises([])).toEqual(['m/a', 'm (y)/a']);
  });

  test('fixtures are the data beside the transcript, and a large file only if the code names it', async () => {
    const large = 'x'.repeat(5 * 2 ** 20);
    enter({
      't.test': uses('m', ">>> open('data/named.txt')\n"),
      'm.ts': "import './helper.js';",
      'helper.ts': "readFileSync('large.csv')",
      'm.py': '',
      'other.bak': uses('m'),
      '.env': 'x',
      'small.txt': 'x',
      'out.ref': 'x',
      'photo.jpg': Buffer.from('ffd8ffe000104a46494600010100', 'hex'),
      'large.csv': large,
      'unnamed.csv': large,
      'data/named.txt': 'x',
      'elsewhere/far.txt': 'x',
    });
    expect(await fixtures('t.test')).toEqual(['data/named.txt', 'large.csv', 'out.ref', 'small.txt']);
  });

  test('a data file may have lines that look like prompts', async () => {
    enter({
      't.test': uses('m', ">>> m.count('sums.txt')\n"),
      'sums.txt': '>>> 1 + 1\n',
      'mail.txt': '>>> quoted three times\n>>> thanks\n',
      'page.txt': '>>> count(1)\n2\n',
      'm.ts': "readFileSync('page.txt')",
    });
    expect(await exercises([], { module: 'm' })).toEqual(['m/page', 'm/t']);
    expect(await fixtures('t.test')).toEqual(['mail.txt', 'sums.txt']);
  });

  test('an empty folder is refused', async () => {
    enter({ 'README.md': 'Prose.' });
    await expect(planCheck([])).rejects.toThrow('no examples found here');
  });
});

describe('docstrings', () => {
  const LAB = '">>> 1"\ndef area(): ">>> area()"\nclass Tally:\n  def bump(self): ">>> 1"\n';
  const ALL = ['lab/lab', 'lab/area', 'lab/Tally.bump'];

  test.each([
    [[], ALL],
    [['lab'], ALL],
    [['lab.py'], ALL],
    [['lab.ts'], ALL],
    [['lab.py:lab'], ['lab/lab']],
    [
      ['lab.py:area', 'bump'],
      ['lab/area', 'lab/Tally.bump'],
    ],
  ])('%j, in a course and in a folder', async (targets, expected) => {
    for (const files of [{ 'lab.py': LAB, 'lab.ts': '' }, { 'doctests/lab/lab.py': LAB }]) {
      enter(files);
      const [{ module }] = await planCheck(targets);
      expect(await exercises(targets)).toEqual(expected);
      expect(module.transcripts).toHaveLength(expected.length);
    }
  });

  test('beside a transcript they count only when they are named', async () => {
    const files = { 'doctests/lab/old/lab.py': LAB, 'doctests/lab/hidden/lab.py': LAB, 'doctests/tools.py': LAB };
    enter({ ...files, 'doctests/lab/a.test': uses('lab') });
    expect(await exercises([], { hidden: true })).toEqual(['lab/a']);
    expect(await exercises(['doctests/lab/old/lab.py'])).toEqual(ALL);
  });

  test("a helper's own are no exercises, and nor is one that is all skipped", async () => {
    const lab = 'from dice import roll\ndef f(): ">>> roll()"\ndef g(): ">>> g()  # doctest: +SKIP"\n';
    enter({ 'doctests/lab/lab.py': lab, 'doctests/lab/dice.py': LAB });
    const [{ module }] = await planCheck([]);
    expect([await exercises([]), [...module.helpers.keys()]]).toEqual([['lab/f'], ['dice']]);
  });

  test("the course's file is not the Python solution, unless it is named", async () => {
    enter({ 'doctests/lab/lab.py': LAB, 'mine/lab.py': 'def mine(): ">>> 1"' }, 'doctests/lab');
    const python = { language: ['python'] };
    expect(await folders(['lab'], python)).toEqual(['../../solutions']);
    expect(await folders(['lab.py'], python)).toEqual(['../../solutions', '.']);
    expect(await folders(['../../mine/lab.py'], python)).toEqual(['../../mine']);
    expect(await exercises(['../../mine/lab.py'], python)).toEqual(ALL);
  });

  test.each([['lab.py'], ['.'], ['lab.py:f']])('a file that cannot be read is refused as %s', async (target) => {
    enter({ 'lab.py': 'def f():\n  """\n  >>> f()\n' });
    await expect(planCheck([target])).rejects.toThrow('lab.py, line 2: cannot be read as Python');
  });
});

test('doc comments run where no transcript does, or on request, and never in a class', async () => {
  const commented = '/** >>> f() */\nexport const f = () => {};';
  enter({ 'doctests/m/a.test': uses('m'), 'solutions/m.ts': commented, 'solutions/own.ts': commented });
  const both = ['m/a', 'm (doc comments)/f'];
  expect(await exercises(['solutions/m.ts'])).toEqual(['m/a']);
  expect(await exercises(['solutions/own.ts:f'])).toEqual(['own/f']);
  expect(await exercises(['solutions/m.ts'], { docComments: true })).toEqual(both);
  expect(await exercises(['m'], { docComments: true })).toEqual(both);
  expect(await exercises([], { docComments: true })).toEqual([...both, 'own/f']);
  expect(await loadCourse('.', { hidden: true })).toMatchObject([{ exercises: [{ name: 'a' }] }]);
});
