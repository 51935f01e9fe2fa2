import { describe, expect, test } from 'vitest';
import { tempFolder } from '../dev/docgrade.test-support.ts';
import { fixtureText } from '../sandbox/index.ts';
import { DEFAULT_LIMITS } from '../support/limits.ts';
import { loadCourse } from './load-course.ts';

const ONE = '>>> 1\n1\n';
const tagged = (tag) => `>>> 1  # doctesttag: +TAG=${tag}\n1\n`;
const load = (files, options = {}) => loadCourse(tempFolder(files), { hidden: true, ...options });
const names = (items) => items.map(({ name }) => name);
const textsOf = (fixtures) => Object.fromEntries([...fixtures].map(([path, data]) => [path, fixtureText(data)]));

describe('finding transcripts', () => {
  test('takes four extensions, and drops them and a final -test from the name', async () => {
    const [module] = await load({
      'doctests/m/a.test': ONE,
      'doctests/m/b-test.txt': ONE,
      'doctests/m/c.rst': ONE,
      'doctests/m/week2/d.md': ONE,
      'doctests/m/README.md': 'Prose only.',
      'doctests/m/e.bak': ONE,
      'doctests/m/._a.test': '\0',
    });
    expect(names(module.exercises)).toEqual(['a', 'b', 'c', 'd']);
    expect(module).toMatchObject({ name: 'm', weight: 1, credit: 'all-or-nothing', limits: DEFAULT_LIMITS });
  });

  const withHidden = {
    'doctests/m/a.test': ONE,
    'doctests/m/z.test': ONE,
    'doctests/m/hidden/a-test.txt': ONE,
    'doctests/m/hidden/extra.test': ONE,
    'doctests/m/grading.json': '{ "exercises": { "extra": { "weight": 2 } } }',
    'fixtures/m/in.txt': 'published\r\n',
    'fixtures/m/data/more.txt': 'more',
    'fixtures/m/logo.png': Buffer.from('89504e470d0a1a0a0000000d494844520000000100000001', 'hex'),
    'fixtures/m/hidden/in.txt': 'secret',
  };

  test('a hidden transcript follows its namesake, and alone sees the hidden fixtures', async () => {
    const [{ transcripts, exercises }] = await load(withHidden);
    expect(transcripts.map(({ file }) => file)).toEqual(['a.test', 'hidden/a-test.txt', 'z.test', 'hidden/extra.test']);
    expect(names(exercises)).toEqual(['a', 'z', 'extra']);
    const rest = { 'data/more.txt': 'more', 'logo.png': expect.any(String) };
    expect(textsOf(transcripts[0].fixtures)).toEqual({ 'in.txt': 'published\n', ...rest });
    expect(textsOf(transcripts[1].fixtures)).toEqual({ 'in.txt': 'secret', ...rest });
  });

  test('hidden exercises are left out on request, though grading.json names them', async () => {
    const [module] = await load(withHidden, { hidden: false });
    expect(names(module.exercises)).toEqual(['a', 'z']);
    expect(module.transcripts).toHaveLength(2);
  });

  test('a module with no fixtures folder has the data beside its transcripts', async () => {
    const [module] = await load({ 'doctests/m/a.test': ONE, 'doctests/m/in.txt': 'x', 'doctests/m/hidden/y.txt': 'y' });
    expect([...module.transcripts[0].fixtures.keys()]).toEqual(['in.txt']);
  });

  test('a fixture is found by its name as typed, and a stray NUL does not lose it', async () => {
    const [module] = await load({
      'doctests/m/a.test': ONE,
      ['fixtures/m/menú.txt'.normalize('NFD')]: 'one\0 two three\n',
    });
    expect(textsOf(module.transcripts[0].fixtures)).toEqual({ 'men\xfa.txt': 'one\0 two three\n' });
  });

  test('a grading.json is never ignored', async () => {
    const grading = { 'doctests/grading.json': '{ "exercises": { "a": { "weight": 3 } } }' };
    const [module] = await load({ ...grading, 'doctests/a.test': ONE });
    expect(module.exercises).toMatchObject([{ name: 'a', weight: 3 }]);
    await expect(load({ ...grading, 'doctests/m/a.test': ONE })).rejects.toThrow('it applies to no transcript');
  });

  test('each tag is an exercise, and untagged examples beside them count for none', async () => {
    const [module] = await load({ 'doctests/m/exam.test': ONE + tagged('1_a') + tagged('2_b') + tagged('1_a') });
    expect(names(module.exercises)).toEqual(['1_a', '2_b']);
    expect(module.transcripts[0].examples.map(({ countsFor }) => countsFor)).toEqual([[], ['1_a'], ['2_b'], ['1_a']]);
  });

  test('`only` reads no other module, and refuses an unknown one', async () => {
    const files = { 'doctests/tanks/a.test': ONE, 'doctests/broken/a.test': '>>>x\n' };
    expect(await load(files, { only: ['tanks'] })).toMatchObject([{ courseModules: ['broken', 'tanks'] }]);
    await expect(load(files, { only: ['tank'] })).rejects.toThrow('no module "tank". Did you mean "tanks"?');
  });

  test.each([
    [{ 'notes.txt': '' }, 'not a course'],
    [{ 'doctests/m/notes.txt': '' }, 'no transcripts found'],
    [{ 'doctests/m/a.test': ONE, 'doctests/m/b.test': '' }, 'b.test, line 1: no examples found'],
    [{ 'doctests/m/a.test': '\n>>> 1  # doctest: +SKIP\n' }, 'a.test, line 2: no examples to run'],
  ])('refuses %j', async (files, message) => {
    await expect(load(files)).rejects.toThrow(message);
  });
});

describe('grading.json', () => {
  const withGrading = (json) =>
    load({
      'doctests/m/constructor.test': ONE,
      'doctests/m/exam.test': tagged('1_sum'),
      'doctests/m/grading.json': json,
    });

  test('sets weights, credit, rules and limits', async () => {
    const exercises = { constructor: { weight: 0.5 }, '1_sum': { function: 'sum', mustCall: ['add'] } };
    const json = JSON.stringify({ weight: 3, credit: 'proportional', limits: { seconds: 2 }, exercises });
    const [module] = await withGrading(Buffer.from(`\ufeff${json}`, 'utf16le'));
    expect(module).toMatchObject({ weight: 3, credit: 'proportional', limits: { ...DEFAULT_LIMITS, seconds: 2 } });
    expect(module.exercises).toEqual([
      { name: 'constructor', weight: 0.5, function: 'constructor', mustCall: [], mustReturn: false },
      { name: '1_sum', weight: 1, function: 'sum', mustCall: ['add'], mustReturn: false },
    ]);
  });

  test("an exercise's mustReturn goes over its module's", async () => {
    const [module] = await withGrading('{ "mustReturn": true, "exercises": { "1_sum": { "mustReturn": false } } }');
    expect(module.exercises.map(({ mustReturn }) => mustReturn)).toEqual([true, false]);
  });

  test.each([
    ['{\n"wieght": 2}', 'line 2: "wieght" is not a known key. Did you mean "weight"?'],
    ['{"exercises": {\n"1_sum": {\n"mustcall": []}}}', 'line 3: "exercises.1_sum.mustcall" is not a known key. Did'],
    ['{"limits": {"time": 1}}', 'The keys here are steps, seconds'],
    [
      '{"exercises": {\n"1_sun": {}}}',
      'line 2: "exercises.1_sun" is not an exercise of this module. Did you mean "1_sum"?',
    ],
    ['{"exercises": {"exam": {}}}', '"exercises.exam" is not an exercise'],
    ['{"exercises": {"1_sum": {"mustCall": ["a",\n"b()"]}}}', 'line 2: "exercises.1_sum.mustCall.1" must be the name'],
    ['{"exercises": []}', '"exercises" must be an object'],
    ['{"weight": "2"}', '"weight" must be a number'],
    ['{"weight": -1}', '"weight" must be a number from 0'],
    ['{"credit": "partial"}', 'must be "all-or-nothing" or "proportional"'],
    ['{"limits": {"memoryMb": 1}}', '"limits.memoryMb" must be a number from 16'],
    ['{"weight": 1,\n"weight": 2}', 'line 2: "weight" is given twice'],
    ['{"weight": 1,\n}', 'line 2: not valid JSON: the last item must have no comma'],
    ['{"weight": 1\n"credit": 2}', 'line 2: not valid JSON: comma expected'],
    ["{'weight': 1}", 'double quotes'],
    ['{"languages": []}', '"languages" must be a list of languages'],
    ['{"languages": ["java"]}', '"languages.0" must be "typescript" or "python"'],
    ['{"mustReturn": "yes"}', '"mustReturn" must be true or false'],
    ['[]', 'line 1: the file must be an object'],
    ['', 'the file is empty'],
  ])('refuses %j', async (json, message) => {
    await expect(withGrading(json)).rejects.toThrow(message);
  });
});
