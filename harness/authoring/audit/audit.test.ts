import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { loadCourse } from '../../course/index.ts';
import { writeFiles } from '../../dev/docgrade.test-support.ts';
import { NO_COLOURS } from '../../report/index.ts';
import { auditCourse } from './audit.ts';
import { exitCodeOf, suggestedSteps } from './findings.ts';
import { formatModule } from './report.ts';

// Each test has a module of its own in one course, so that a single audit serves them all.
const course = {};
const audits = new Map();

/** `files` are the module's in `doctests/`, or with a leading `/` the course's. `M` in one stands for the module. */
function testAudit(title, solution, files, check) {
  const name = `m${Object.keys(course).length}`;
  course[`solutions/${name}.ts`] = solution;
  for (const [path, text] of Object.entries(files)) {
    course[path.startsWith('/') ? path : `doctests/${name}/${path}`] = text.replace(/\bM\b/g, name);
  }
  test(title, () => {
    const { audit, report } = audits.get(name);
    const text = report.replaceAll(new RegExp(`\\b${name}\\b`, 'g'), 'M');
    const notes = text.replace(/\n {4}/g, ' ').match(/(?<=Note: ).*/g) ?? [];
    const exitCode = (least = 90) => exitCodeOf([audit], least);
    const needing = audit.exercises.filter(({ needsMustReturn }) => needsMustReturn).map(({ name }) => name);
    check({ text, notes, exitCode, needing });
  });
}

beforeAll(async () => {
  const [folder, home] = [realpathSync(mkdtempSync(join(tmpdir(), 'docgrade-'))), process.cwd()];
  writeFiles(folder, course);
  process.chdir(folder);
  try {
    const modules = await loadCourse(folder, { hidden: true });
    for await (const audit of auditCourse(folder, modules)) {
      audits.set(audit.name, { audit, report: formatModule(audit, { modules, least: 90, colours: NO_COLOURS }) });
    }
  } finally {
    process.chdir(home);
    rmSync(folder, { recursive: true });
  }
});

const TICKETS = `export function price(age: number): number {
  if (age >= 65) return 4;
  return 9;
}
`;
const WEAK = '>>> from M import price\n>>> price(30)\n9\n>>> price(80)\n4\n';
const BOUNDARIES = '>>> from M import price\n>>> price(64), price(65)\n(9, 4)\n';

testAudit('an exercise must catch the least share, and no more', TICKETS, { 'price.test': WEAK }, ({ exitCode }) => {
  expect([exitCode(70), exitCode(70.1)]).toEqual([0, 1]);
});

testAudit(
  'a hidden transcript that tries the boundary makes it thorough',
  TICKETS,
  { 'price.test': WEAK, 'hidden/price.test': BOUNDARIES },
  ({ text, exitCode }) => {
    expect(text).toContain('OK    price  caught 10 of 10 variants (100%)');
    expect(text).not.toContain('survives');
    expect(exitCode(100)).toBe(0);
  },
);

const LABELS = 'export function labels(xs: string[]) {\n  return [...xs].sort().map((x) => x.length);\n}';

testAudit(
  'a transcript that never looks at its list again is weak',
  LABELS,
  { 'labels.test': ">>> from M import labels\n>>> labels(['bb', 'a'])\n[1, 2]\n" },
  ({ text, exitCode }) => {
    expect(text.match(/survives.*/g)).toEqual(['survives (lost copy)']);
    expect(exitCode()).toBe(1);
  },
);

testAudit(
  'a transcript that looks at its list again is thorough',
  LABELS,
  { 'labels.test': ">>> from M import labels\n>>> xs = ['bb', 'a']\n>>> labels(xs), xs\n([1, 2], ['bb', 'a'])\n" },
  ({ text, exitCode }) => {
    expect(text).toContain('(100%)');
    expect(exitCode()).toBe(0);
  },
);

testAudit(
  'a reference that fails is shown, and the modules after it are still audited',
  'export const twice = (x: number) => x + 2;',
  { 'twice.test': '>>> from M import twice\n>>> twice(5)\n10\n' },
  ({ text, notes, exitCode }) => {
    expect(text).toMatch(/M: the reference solution fails\n {2}FAIL {2}twice\n.*twice\.test", line 2.*Got:\s+7/s);
    expect(notes).toEqual([]);
    expect(exitCode(0)).toBe(1);
  },
);

testAudit(
  'a transcript that docgrade cannot run is not blamed on the reference',
  TICKETS,
  { 'price.test': `>>> import numpy\n${WEAK}` },
  ({ text, exitCode }) => {
    expect(text).toMatch(/^M: a transcript could not be run\n {2}ERROR price\n.*numpy/s);
    expect(exitCode()).toBe(2);
  },
);

testAudit(
  'a required call that the reference never makes in these transcripts is blamed on them',
  `${TICKETS}export const total = (ages: number[]) => ages.reduce((sum, age) => sum + price(age), 0);`,
  {
    'grading.json': '{ "exercises": { "total": { "mustCall": ["price"] } } }',
    'total.test': '>>> from M import total\n>>> total([])\n0\n',
  },
  ({ text, exitCode }) => {
    expect(text).toMatch(/FAIL {2}total\n.*total must call price.*The transcripts never reach that call/s);
    expect(exitCode(0)).toBe(1);
  },
);

for (const [form, solution] of [
  ['a function', 'export function order(xs: number[]): void { xs.sort(); }'],
  ['an arrow', 'export const order = (xs: number[]): void => { xs.sort(); };'],
]) {
  testAudit(
    `an exercise that an empty function passes fails the audit: ${form}`,
    solution,
    { 'order.test': '>>> from M import order\n>>> xs = [1, 2]\n>>> order(xs)\n>>> xs\n[1, 2]\n' },
    ({ text, exitCode, needing }) => {
      expect(text).toMatch(/WEAK {2}order.*\n {4}An empty function passes this exercise/);
      expect(needing).toEqual([]);
      expect(exitCode(0)).toBe(1);
    },
  );
}

testAudit(
  'an export that is never called and a misspelt tag are notes',
  `${TICKETS}export const refund = (paid: number) => paid / 2;\nexport class SoldOut extends Error {}\n`,
  {
    'grading.json': '{ "mustReturn": true }',
    'price.test': `>>> from M import price as cost, refund
>>> cost(64), cost(65), 'refund(1)'  # doctesttag: +TAG=price
(9, 4, 'refund(1)')
>>> cost(99)  # doctesttag: +TAG=prcie
4
`,
  },
  ({ notes, exitCode }) => {
    expect(notes).toEqual([
      'solutions/M.ts:5: no transcript calls refund, which is exported.',
      'doctests/M/price.test:4: the tag "prcie" looks like a misspelling of "price".',
    ]);
    expect(exitCode()).toBe(0);
  },
);

testAudit(
  "an exercise answers for its helpers in any file, and another's transcript does not cover for it",
  `import { isSenior } from './lib/ages.js';
export const price = (age: number) => (isSenior(age) ? 4 : 9);
export const total = (a: number, b: number) => price(a) + price(b);`,
  {
    '/solutions/lib/ages.js': 'const SENIOR = 65;\nexport const isSenior = (age) => age >= SENIOR;',
    'price.test': WEAK,
    'total.test': '>>> import M\n>>> M.total(64, 1), M.total(65, 1)\n(18, 13)\n',
  },
  ({ text }) => {
    expect(text).toMatch(/WEAK {2}price.*\n {4}solutions\/lib\/ages.js:1: survives \(constant\)/);
    expect(text).toContain('OK    total  caught 1 of 1 variant (100%)');
  },
);

testAudit(
  'tags share a class that only the set-up names',
  'export class Tally { count = 0; add() { this.count++; } }',
  {
    'all.test': `>>> from M import Tally
>>> t = Tally()
>>> t.count  # doctesttag: +TAG=start
0
>>> t.add(); t.count  # doctesttag: +TAG=add
1
`,
  },
  ({ text }) => expect(text).toMatch(/^M: caught 4 of 4 variants/),
);

testAudit(
  'an endless variant is caught, a reference that needs many steps keeps them, and 100 times those are suggested',
  'export function slow(n: number) { let i = 0; while (i < n) i++; return i > 5; }',
  {
    'grading.json': '{ "limits": { "steps": 2000000 } }',
    'slow.test': '>>> from M import slow\n>>> slow(9)\nTrue\n>>> slow(600000)\nTrue\n',
  },
  ({ text }) => {
    expect(text).toContain('while (i <= n)');
    expect(text).not.toContain('i--');
    const [, steps] = /Heaviest example: ([\d,]+) steps, at doctests\/M\/slow.test:4\n/.exec(text);
    const [, suggested] = /At least 100 times that: "limits": \{ "steps": (\d+) \} \(now 2000000\)/.exec(text);
    // A step is a turn of a loop, and the sandbox counts them 5,000 at a time.
    expect(Number(steps.replace(',', '')) / 600_000).toBeCloseTo(1, 1);
    expect(Number(suggested) / 60_000_000).toBeCloseTo(1, 1);
  },
);

test.each([
  [0, 100_000],
  [1000, 100_000],
  [1001, 110_000],
  [123_456, 13_000_000],
])('a heaviest example of %i steps suggests a limit of %i', (heaviest, limit) => {
  expect(suggestedSteps(heaviest)).toBe(limit);
});

const calls = (examples) =>
  Object.fromEntries(
    Object.entries(examples).map(([name, text]) => [`${name}.test`, `>>> from M import *\n>>> ${text}\n`]),
  );

testAudit(
  'names the exercises in which printing passes for returning, however the function is written',
  `const same = <F>(code: F) => code;
export function pair(x: number) { return [true, x]; }
export const text = (word: string) => word;
export function size(list: unknown[]): number { return list.length ? size(list.slice(list.length)) + list.length : 0; }
export const made = same((x: number) => x);
export async function later(x: number) { return await x; }
export class Box { constructor(readonly item: number) {} peek() { return this.item; } }`,
  calls({
    pair: 'pair(3)\n(True, 3)',
    text: "text('a')\n'a'",
    size: 'size([1, 2])\n2',
    made: 'made(1)\n1',
    later: 'later(1)\n1',
    Box: 'Box(4).peek()\n4',
  }),
  ({ notes, exitCode }) => {
    expect(notes[0]).toBe(
      'printing in place of returning earns marks in Box, later, made, pair, size, text. Set "mustReturn": true in grading.json.',
    );
    expect(exitCode(0)).toBe(0);
  },
);

testAudit(
  'asks for no mustReturn where it is set, where the value is used, or where printing is the exercise',
  `export const guarded = (x: number) => x;
export const used = (x: number) => x;
export function shows(x: number) { console.log(x); }
export function both(word: string) { console.log(word); return word.length; }`,
  {
    'grading.json': '{ "exercises": { "guarded": { "mustReturn": true } } }',
    ...calls({ guarded: 'guarded(1)\n1', used: 'used(1) + 1\n2', shows: 'shows(1)\n1', both: "both('ab')\nab\n2" }),
  },
  ({ text, needing }) => {
    expect(text).toMatch(/^M: (caught|no variants)/);
    expect(needing).toEqual([]);
  },
);

testAudit(
  'with proportional credit, one case that printing earns is enough to need mustReturn',
  'export const same = (x: number) => x;',
  { 'grading.json': '{ "credit": "proportional" }', ...calls({ same: 'same(1)\n1\n>>> same(1) + 1\n2' }) },
  ({ needing }) => expect(needing).toEqual(['same']),
);

testAudit(
  "audits a file's docstrings, those of methods and hidden ones too, against the solution of the file's name",
  '',
  {
    '/solutions/fares.ts': `${TICKETS}export class Till { sold = 0; sell() { return ++this.sold; } }`,
    'fares.py': `def price(age):
    """
    >>> price(30), price(80)
    (9, 4)
    """
    return 4 if age >= 65 else 9

class Till:
    def sell(self):
        """
        >>> Till().sell()
        1
        """
`,
    'hidden/fares.py': 'def price(age):\n    """\n    >>> price(65)\n    4\n    """\n',
  },
  ({ text, notes, needing }) => {
    expect(text).toMatch(/OK {4}price +caught 9 of 10 variants.*\n {4}solutions\/fares.ts:2: survives \(constant\)/);
    expect(text).toMatch(/OK {4}Till.sell +caught 3 of 3 variants/);
    expect(text).toMatch(/Heaviest example: .* doctests\/M\/(hidden\/)?fares.py:\d+/);
    expect(needing).toEqual(['Till.sell']);
    expect(notes).toHaveLength(1);
  },
);

testAudit(
  "a function that only the course's helper calls is audited",
  TICKETS,
  {
    'edges.py': 'import M\n\ndef around(age):\n    return M.price(age - 1), M.price(age)\n',
    'seniors.test': '>>> from edges import around\n>>> around(65)\n(9, 4)\n',
  },
  ({ text, notes }) => {
    expect(text).toContain('OK    seniors  caught 10 of 10 variants');
    expect(notes).toEqual([]);
  },
);

testAudit(
  'in a module that accepts Python, says that it tries TypeScript only',
  TICKETS,
  { 'grading.json': '{ "languages": ["python"] }', 'price.test': BOUNDARIES },
  ({ text, notes }) => {
    expect(text).toContain('caught 10 of 10');
    expect(notes).toContain('the audit tries TypeScript only, no Python solution.');
  },
);
