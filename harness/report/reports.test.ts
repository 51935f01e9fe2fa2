import { describe, expect, test } from 'vitest';
import { checkedOf, traceback } from './checked.test-support.ts';
import { formatGradescope } from './gradescope.ts';
import { formatJson } from './json.ts';
import { formatJunit } from './junit.ts';
import { coloursFor, NO_COLOURS } from './layout.ts';
import { TextReport } from './text.ts';

/** A text report of this run, and a function that gives what it has printed so far. */
function startReport({ modules, options }, settings = {}) {
  let printed = '';
  const report = new TextReport(
    { modules, options },
    {
      write: (more) => {
        printed += more;
      },
      colours: NO_COLOURS,
      verbose: false,
      brief: false,
      solutionFiles: new Map([['tanks', 'solutions/tanks.ts']]),
      rerunCommand: ({ name }) => `docgrade check ${name}`,
      ...settings,
    },
  );
  return { report, printed: () => printed };
}

function finish(report, assessment, from = 0) {
  for (const exercise of assessment.exercises.slice(from)) report.add(exercise, assessment);
  return report.end(assessment);
}

async function text(run, settings) {
  const checked = await run;
  const { report, printed } = startReport(checked, settings);
  await finish(report, checked.assessment);
  return printed();
}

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
      grading: {
        tanks: { exercises: new Map([['fill_up', { weight: 3 }]]) },
        solar: { exercises: new Map([['total', { mustCall: ['sums'] }]]) },
      },
      calls: [{ exercise: 'total' }],
      notes: { 'tanks/fill_up.test': ['tanks.ts printed something when it was imported.'] },
    },
  );

const one = (transcript, outcomes) => checkedOf({ 'm/f.test': [transcript, outcomes] });
const REFUSED = { verdict: 'error', problem: 'line 1: "class" is not supported.' };
const stub = (name) => ({ traceback: traceback(`Error: ${name} is not written yet`), crash: CRASH.crash });

test.each([
  ['report.txt', text],
  ['report-verbose.txt', (checked) => text(checked, { verbose: true })],
  ['report.json', ({ assessment }) => formatJson(assessment)],
  ['report.xml', formatJunit],
  ['gradescope.json', formatGradescope],
])('%s', async (name, format) => {
  await expect(await format(await mixed())).toMatchFileSnapshot(`golden/${name}`);
});

describe('the text report', () => {
  test('fits 80 columns', async () => {
    const lines = (await text(mixed(), { verbose: true })).split('\n');
    expect(lines.filter((line) => line.length > 80)).toEqual([]);
  });

  test('says that a pass covers the published examples only, unless hidden ones ran', async () => {
    expect(await text(one('>>> 1\n1\n'))).toContain('published examples only');
    expect(await text(checkedOf({ 'm/hidden/f.test': ['>>> 1\n1\n'] }))).not.toContain('published');
  });

  test('gives no mark for what could not be run', async () => {
    const report = await text(one('>>> class A: pass\n>>> 1\n1\n', { 1: REFUSED, 2: { verdict: 'skipped' } }));
    expect(report).toMatch(/ERROR f .*"class" is not supported.*Mark for m: none.*not your fault/s);
  });

  test('explains a failed import once for all the exercises of a module', async () => {
    const failure = { 1: { traceback: traceback('SyntaxError: m.ts, line 4: Unexpected token') } };
    const report = await text(
      checkedOf({
        'm/a.test': ['>>> from m import a\n', failure],
        'm/b.test': ['>>> from m import b\n', failure],
      }),
    );
    expect(report.match(/Unexpected token/g)).toHaveLength(1);
    expect(report).toContain('--- m: a, b ---');
  });

  test('shows the untagged example that brought a tagged one down', async () => {
    const outcomes = { 1: CRASH, 2: { traceback: traceback('NameError'), causedBy: 1 } };
    const report = await text(one('>>> r = f()\n>>> r  # doctesttag: +TAG=a\n1\n', outcomes));
    expect(report).toMatch(/r = f\(\).*Failed because of this too: line 2\./s);
  });

  test('shows five failures, or all with -v', async () => {
    const outcomes = Object.fromEntries([1, 2, 3, 4, 5, 6, 7].map((line) => [line, { got: 'x\n' }]));
    const checked = await one('>>> f()\n'.repeat(7), outcomes);
    expect((await text(checked)).match(/Failed example/g)).toHaveLength(5);
    expect(await text(checked)).toContain('2 more failures not shown.');
    expect((await text(checked, { verbose: true })).match(/Failed example/g)).toHaveLength(7);
  });

  test('shows a crash once for all the examples that end in it, or each with -v', async () => {
    const checked = await one('>>> f()\n'.repeat(4), { 1: CRASH, 2: { got: 'x\n' }, 3: CRASH, 4: CRASH });
    expect((await text(checked)).match(/Failed example/g)).toHaveLength(2);
    expect(await text(checked)).toContain('The same error also fails lines 3, 4.');
    expect(await text(checked)).not.toContain('not shown');
    expect((await text(checked, { verbose: true })).match(/Failed example/g)).toHaveLength(4);
  });

  test('keeps the start and the end of a flood of output', async () => {
    const report = await text(
      one('>>> f()\n1\n', { 1: { got: `first\n${'x'.repeat(9000)}\n${'y\n'.repeat(90_000)}last\n` } }),
    );
    expect(report).toMatch(/first.*more characters.*more lines.*last/s);
    expect(report.length).toBeLessThan(2500);
  });
});

describe('the order of the text report', () => {
  const TYPO = { file: 'tanks.ts', line: 4, message: "Property 'lenght' does not exist.", code: 'xs.lenght\x1b' };

  test('an exercise is printed as it ends, and a module ends with its mark', async () => {
    const { assessment, ...run } = await mixed();
    const { report, printed } = startReport(run);
    const [first, second] = assessment.exercises;
    report.add(first, assessment);
    expect(printed()).toBe('tanks (solutions/tanks.ts)\n  PASS  fill_up      2 examples\n');
    report.add(second, assessment);
    expect(printed()).toMatch(/Mark for tanks: 7\.50 \/ 10\n\n$/);
    await finish(report, assessment, 2);
    expect(printed()).toBe(await text(mixed()));
  });

  test("the compiler's word comes after every verdict, under the first failure that it bears on, once", async () => {
    const { assessment, ...run } = await mixed();
    let printedBefore = '';
    const { report, printed } = startReport(run, {
      async diagnose({ exercises }) {
        printedBefore = printed();
        for (const exercise of exercises.slice(1)) exercise.diagnostics = [TYPO];
      },
    });
    await finish(report, assessment);
    expect(printedBefore.match(/PASS|FAIL/g)).toHaveLength(4);
    expect(printed()).toMatch(/--- tanks: select_full.*tanks\.ts:4: Property 'lenght'.*lenght\\x1b.*--- solar: write/s);
    expect(printed().match(/Property/g)).toHaveLength(1);
  });
});

describe('an unwritten function', () => {
  const IMPORT = '>>> from m import f, g\n';
  const wrong = { got: '0\n' };

  test.each([
    ['in every call', '>>> f(1)\n1\n>>> f(2)\n2\n', { 2: stub('f'), 4: stub('f') }, 'f is'],
    ['behind another', '>>> f(1)\n1\n', { 2: stub('Stack.push') }, 'Stack.push is'],
    ['with another', '>>> f(1)\n>>> g(1)\n', { 2: stub('f'), 3: stub('g') }, 'f, g are'],
    ['that should have changed a list', '>>> xs = []; f(xs)\n>>> len(xs)\n1\n', { 2: stub('f'), 3: wrong }, 'f is'],
    ['whose error is caught', '>>> attempt(f)\n1\n', { 2: { got: 'f is not written yet\n' } }, 'f is'],
  ])('%s takes one line', async (_, examples, outcomes, subject) => {
    const grading = { m: { exercises: new Map([['f', { mustCall: ['g'] }]]) } };
    const checked = await checkedOf(
      { 'm/f.test': [IMPORT + examples, outcomes] },
      { grading, calls: [{ exercise: 'f' }] },
    );
    expect(await text(checked)).toBe(
      `m\n  FAIL  f  ${subject} not written yet\n\nMark for m: 0.00 / 10\n0 of 1 exercise passed.\n`,
    );
    expect(formatJunit(checked)).toContain(`>${subject} not written yet.</failure>`);
    expect(await text(checked, { verbose: true })).toContain('Failed example');
  });

  test('does not hide the failure of one that is written', async () => {
    const report = await text(one(`${IMPORT}>>> f(1)\n>>> g(1)\n1\n`, { 2: stub('f'), 3: wrong }));
    expect(report).toMatch(/f is not written yet\..*g\(1\)/s);
    expect(report).not.toContain('f(1)');
  });

  test('leaves the real failure on a screen of 30 rows, in a brief report', async () => {
    const others = Array.from({ length: 40 }, (_, i) => [`m/z${i}.test`, ['>>> z()\n', { 1: stub('z') }]]);
    const real = ['>>> f()\n1\n'.repeat(3), { 1: wrong, 3: wrong, 5: wrong }];
    const report = await text(checkedOf({ 'm/a.test': real, ...Object.fromEntries(others) }), { brief: true });
    // `--watch` adds four rows of its own.
    expect(report.split('\n').slice(-26).join('\n')).toMatch(/--- m: a .*Got:.*2 more failures not shown/s);
  });
});

test.each([
  ['text', text],
  ['JUnit', formatJunit],
])("a solution's control characters stay text in the %s report", async (_, format) => {
  const evil = 'a\x1b[2J\rPASS\0\n';
  const report = await format(
    await one('>>> f()\n1\n', { 1: { got: evil, stderr: evil, hint: evil, difference: evil } }),
  );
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
  expect((await text(mixed(), { colours: coloursFor(stream, env) })).includes('\x1b[')).toBe(expected);
});

describe('the Gradescope report', () => {
  const parsed = async (checked) => JSON.parse(formatGradescope(await checked));

  test('has scores that add up to the mark', async () => {
    const { score, tests } = await parsed(mixed());
    const sum = (key) => tests.reduce((total, item) => total + item[key], 0);
    expect([score, sum('score'), sum('max_score')]).toEqual([3.75, 3.75, 10]);
  });

  test('never shows the text of a hidden transcript, and its verdict only once grades are published', async () => {
    const secret = { got: 'SECRET\n', hint: 'SECRET', stderr: 'SECRET' };
    const report = await parsed(
      checkedOf({ 'm/f.test': ['>>> f()\n'], 'm/hidden/f.test': ['>>> f("SECRET")\n', { 1: secret }] }),
    );
    expect(JSON.stringify(report)).not.toContain('SECRET');
    expect(report.tests.map(({ status, visibility, max_score }) => [status, visibility, max_score])).toEqual([
      ['passed', 'visible', 0],
      ['failed', 'after_published', 10],
    ]);
  });

  test('has no overall score where there is no mark, and takes no points for what could not be run', async () => {
    const report = await parsed(checkedOf({ 'm/a.test': ['>>> 1\n1\n'], 'm/b.test': ['>>> x\n', { 1: REFUSED }] }));
    expect(report).not.toHaveProperty('score');
    expect(report.output).toContain('not your fault');
    expect(report.tests.map(({ name, score, max_score }) => `${name} ${score}/${max_score}`)).toEqual([
      'Not marked 0/0',
      'm: a 5/5',
      'm: b 0/0',
    ]);
  });

  test('does not name an unwritten function that only a hidden transcript met', async () => {
    const files = { 'm/f.test': ['>>> f()\n'], 'm/hidden/f.test': ['>>> f(1)\n', { 1: stub('SECRET') }] };
    expect(formatGradescope(await checkedOf(files))).not.toContain('SECRET');
  });
});
