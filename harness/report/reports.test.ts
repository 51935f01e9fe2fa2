import { describe, expect, test } from 'vitest';
import { checkedOf, traceback } from './checked.test-support.ts';
import { formatGradescope } from './gradescope.ts';
import { formatJson } from './json.ts';
import { formatJunit } from './junit.ts';
import { coloursFor, NO_COLOURS } from './layout.ts';
import { formatText } from './text.ts';

const text = (checked, settings = {}) =>
  formatText(checked, {
    colours: NO_COLOURS,
    verbose: false,
    solutionFiles: new Map([['tanks', 'solutions/tanks.ts']]),
    rerunCommand: ({ name }) => `docgrade check ${name}`,
    ...settings,
  });

const CRASH = {
  traceback: traceback('  File "tanks.ts", line 10, in select_full\nTypeError: cannot read property of undefined'),
  crash: {
    file: 'tanks.ts',
    line: 10,
    excerpt: [
      { line: 9, text: 'export function select_full(tanks) {' },
      { line: 10, text: '\treturn tanks[1].level;' },
      { line: 11, text: '}' },
    ],
  },
  stderr: 'tanks is [ 3 ]\n',
};

const mixed = () =>
  checkedOf(
    {
      'tanks/fill_up.test': ['>>> from tanks import fill_up\n>>> fill_up(50, [12])\n(False, 0)\n'],
      'tanks/select_full.test': [
        '>>> from tanks import select_full\n>>> full = select_full([3])\n>>> full\n[3]\n>>> len(full)\n1\n',
        {
          2: CRASH,
          3: { traceback: traceback("NameError: name 'full' is not defined"), causedBy: 2 },
          5: { traceback: traceback("NameError: name 'full' is not defined"), causedBy: 3 },
        },
      ],
      'solar/write.test': [
        '>>> from solar import show, sums\n>>> show()\ngA;55.9\ngC;46.0\n<total> & co\n>>> sums() == {"gB": [40.9]}\nTrue\n',
        {
          2: {
            got: 'gA;55.9 \ngC;46\n<total> & co\n',
            hint: 'JavaScript writes 46.0 as 46. Where text must show the decimal, use `formatFloat` from "docgrade/python".',
          },
          6: { got: 'False\n', difference: "['gB'][0]: expected 40.9, got 40.8" },
        },
      ],
      'solar/total.test': ['>>> from solar import total\n>>> total([])\n0\n'],
    },
    {
      grading: { tanks: { exercises: new Map([['fill_up', { weight: 3 }]]) } },
      violations: [{ exercise: 'total', sentence: 'total must call sums.', unchecked: false }],
      notes: { 'tanks/fill_up.test': ['tanks.ts printed something when it was imported.'] },
    },
  );

const one = (transcript, outcomes) => checkedOf({ 'm/f.test': [transcript, outcomes] });
const REFUSED = { verdict: 'error', problem: 'line 1: "class" is not supported.' };

test.each([
  ['report.txt', text],
  ['report-verbose.txt', (checked) => text(checked, { verbose: true })],
  ['report.json', ({ assessment }) => formatJson(assessment)],
  ['report.xml', formatJunit],
  ['gradescope.json', formatGradescope],
])('%s', async (name, format) => {
  await expect(format(await mixed())).toMatchFileSnapshot(`golden/${name}`);
});

describe('the text report', () => {
  test('fits 80 columns', async () => {
    const lines = text(await mixed(), { verbose: true }).split('\n');
    expect(lines.filter((line) => line.length > 80)).toEqual([]);
  });

  test('says that a pass covers the published examples only, unless hidden ones ran', async () => {
    expect(text(await one('>>> 1\n1\n'))).toContain('published examples only');
    expect(text(await checkedOf({ 'm/hidden/f.test': ['>>> 1\n1\n'] }))).not.toContain('published');
  });

  test('gives no mark for what could not be run', async () => {
    const report = text(await one('>>> class A: pass\n>>> 1\n1\n', { 1: REFUSED, 2: { verdict: 'skipped' } }));
    expect(report).toMatch(/ERROR f .*"class" is not supported.*Mark for m: none.*not your fault/s);
  });

  test('explains a failed import once for all the exercises of a module', async () => {
    const failure = { 1: { traceback: traceback('SyntaxError: m.ts, line 4: Unexpected token') } };
    const report = text(
      await checkedOf({
        'm/a.test': ['>>> from m import a\n', failure],
        'm/b.test': ['>>> from m import b\n', failure],
      }),
    );
    expect(report.match(/Unexpected token/g)).toHaveLength(1);
    expect(report).toContain('The cause is the same as for a, above.');
  });

  test('shows the untagged example that brought a tagged one down', async () => {
    const outcomes = { 1: CRASH, 2: { traceback: traceback('NameError'), causedBy: 1 } };
    const report = text(await one('>>> r = f()\n>>> r  # doctesttag: +TAG=a\n1\n', outcomes));
    expect(report).toMatch(/r = f\(\).*Failed because of this too: line 2\./s);
  });

  test('shows five failures, or all with -v', async () => {
    const outcomes = Object.fromEntries([1, 2, 3, 4, 5, 6, 7].map((line) => [line, { got: 'x\n' }]));
    const checked = await one('>>> f()\n'.repeat(7), outcomes);
    expect(text(checked).match(/Failed example/g)).toHaveLength(5);
    expect(text(checked)).toContain('2 more failures not shown.');
    expect(text(checked, { verbose: true }).match(/Failed example/g)).toHaveLength(7);
  });

  test('shows a crash once for all the examples that end in it, or each with -v', async () => {
    const checked = await one('>>> f()\n'.repeat(4), { 1: CRASH, 2: { got: 'x\n' }, 3: CRASH, 4: CRASH });
    expect(text(checked).match(/Failed example/g)).toHaveLength(2);
    expect(text(checked)).toContain('The same error also fails lines 3, 4.');
    expect(text(checked)).not.toContain('not shown');
    expect(text(checked, { verbose: true }).match(/Failed example/g)).toHaveLength(4);
  });

  test('keeps the start and the end of a flood of output', async () => {
    const report = text(
      await one('>>> f()\n1\n', { 1: { got: `first\n${'x'.repeat(9000)}\n${'y\n'.repeat(90_000)}last\n` } }),
    );
    expect(report).toMatch(/first.*more characters.*more lines.*last/s);
    expect(report.length).toBeLessThan(2500);
  });
});

test.each([
  ['text', text],
  ['JUnit', formatJunit],
])("a solution's control characters stay text in the %s report", async (_, format) => {
  const evil = 'a\x1b[2J\rPASS\0\n';
  const report = format(await one('>>> f()\n1\n', { 1: { got: evil, stderr: evil, hint: evil, difference: evil } }));
  expect(report).toContain(String.raw`a\x1b[2J\rPASS\x00`);
  expect(report.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
});

test.each([
  [{ isTTY: true }, {}, true],
  [{ isTTY: true }, { NO_COLOR: '' }, true],
  [{ isTTY: true }, { NO_COLOR: '1' }, false],
  [{ isTTY: true }, { TERM: 'dumb' }, false],
  [{}, { CI: 'true' }, false],
])('colour for %j with %j is %s', async (stream, env, expected) => {
  expect(text(await mixed(), { colours: coloursFor(stream, env) }).includes('\x1b[')).toBe(expected);
});

describe('the Gradescope report', () => {
  const parsed = async (checked) => JSON.parse(formatGradescope(await checked));

  test('has scores that add up to the mark', async () => {
    const { score, tests } = await parsed(mixed());
    const sum = (key) => tests.reduce((total, item) => total + item[key], 0);
    expect([score, sum('score'), sum('max_score')]).toEqual([3.75, 3.75, 10]);
  });

  test('shows neither the text nor the verdict of a hidden transcript', async () => {
    const secret = { got: 'SECRET\n', hint: 'SECRET', stderr: 'SECRET' };
    const report = await parsed(
      checkedOf({ 'm/f.test': ['>>> f()\n'], 'm/hidden/f.test': ['>>> f("SECRET")\n', { 1: secret }] }),
    );
    expect(JSON.stringify(report)).not.toContain('SECRET');
    expect(report.tests.map(({ status, visibility, max_score }) => [status, visibility, max_score])).toEqual([
      ['passed', 'visible', 0],
      ['failed', 'hidden', 10],
    ]);
  });

  test('has no score at all where there is no mark', async () => {
    const report = await parsed(checkedOf({ 'm/a.test': ['>>> 1\n1\n'], 'm/b.test': ['>>> x\n', { 1: REFUSED }] }));
    expect(JSON.stringify(report)).not.toContain('score');
    expect(report.output).toContain('not your fault');
  });
});
