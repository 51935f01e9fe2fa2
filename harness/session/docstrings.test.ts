import { join } from 'node:path';
import { expect, test } from 'vitest';
import { planCheck } from '../course/index.ts';
import { tempFolder } from '../dev/docgrade.test-support.ts';
import { assessPlan } from '../grading/index.ts';
import { startInThreadFirst } from '../pool/index.ts';

const def = (name, ...lines) => `def ${name}():\n    """\n${lines.map((line) => `    ${line}\n`).join('')}    """\n`;

async function assessed(files, options = {}) {
  const folder = tempFolder(files);
  const plan = await planCheck([folder], {
    ...options,
    solutions: options.solutions && join(folder, options.solutions),
  });
  return assessPlan(plan, {}, startInThreadFirst());
}

const verdicts = async (files, options) =>
  Object.fromEntries((await assessed(files, options)).exercises.map(({ name, verdict }) => [name, verdict]));

test("a docstring starts with the solution's exports and its file's imports", async () => {
  const lab = [
    'import numpy as np\nfrom typing import *\nfrom math import *\nfrom operator import mul\nimport nowhere\n',
    def('_private', '>>> _private()', '1'),
    def('max', '>>> max(1, 2)', "'mine'"),
    def('min', '>>> min(1, 2)', '1'),
    def('sqrt', '>>> sqrt(4)', '2.0'),
    def('unwritten', '>>> unwritten()', '1'),
    def('checks_stay', '>>> mul(2, 3), pow(2, 3), floor(1.5), len([])', '(6, 8.0, 1, 0)'),
    def('own_variable', '>>> np = 1; np', '1'),
    def('uses_numpy', '>>> np.zeros(1)'),
    def('uses_unknown', '>>> nowhere.f()'),
    def('reads_answers', '>>> can_read("lab-1.py")', 'False'),
  ];
  const solution = `import { existsSync } from 'node:fs';
    export const _private = () => 1, max = (a, b) => 'mine', can_read = existsSync;
    export const mul = () => 0, floor = mul, len = () => 9;`;
  expect(await verdicts({ 'lab-1.py': lab.join(''), 'lab-1.ts': solution })).toEqual({
    _private: 'pass',
    max: 'pass',
    min: 'fail',
    sqrt: 'fail',
    unwritten: 'fail',
    checks_stay: 'pass',
    own_variable: 'pass',
    uses_numpy: 'error',
    uses_unknown: 'error',
    reads_answers: 'pass',
  });
});

test('weights, hidden examples, cases and rules apply to docstrings', async () => {
  const exercises = { up: { weight: 3 }, 'Tally.bump': { mustCall: ['up'] }, down: { mustCall: ['up'] } };
  const method = `class Tally:\n  def bump(self):\n    ">>> Tally().bump()\\n1"\n`;
  const files = {
    'doctests/week/grading.json': JSON.stringify({ credit: 'proportional', exercises }),
    'doctests/week/lab.py': def('up', '>>> up(0)', '1', '>>> up(1)', '2') + def('down', '>>> down(1)', '0') + method,
    'doctests/week/hidden/lab.py': def('up', '>>> up(-5)', '-4'),
    'doctests/week/hidden/up.test': '>>> from lab import up\n>>> up(9)\n10\n',
    'solutions/lab.ts': `export const up = (n) => Math.abs(n) + 1, down = (n) => n - 1;
      export class Tally { bump() { return up(0); } }`,
  };
  const { exercises: results } = await assessed(files, { hidden: true });
  expect(results.map(({ name, weight, score }) => [name, weight, score])).toEqual([
    ['up', 3, 0.75],
    ['down', 1, 0],
    ['Tally.bump', 1, 1],
  ]);
});

test("a helper's fault is never the student's, and a student's file never replaces it", async () => {
  const uses = (helper) => `>>> from m import one\n>>> from ${helper} import check\n>>> check(one())\nTrue\n`;
  const helpers = {
    good: 'from deeper import ONE\ndef check(x):\n    return x == ONE\n',
    strict: 'def check(x):\n    return x + "a"\n',
    malformed: 'def check(x)\n',
    crashing: '1 / 0\n',
    misspelt: 'def check(x):\n    return y\n',
    unsupported: 'class A: pass\n',
    lacking: 'import nowhere\n',
  };
  const files = Object.entries(helpers).flatMap(([name, source]) => [
    [`doctests/m/${name}.py`, source],
    [`doctests/m/${name}.test`, uses(name)],
  ]);
  const others = {
    'doctests/m/deeper.py': 'ONE = 1\n',
    'mine/m.ts': 'export const one = () => 1;',
    'mine/strict.ts': 'export const check = () => true;',
  };
  expect(await verdicts({ ...Object.fromEntries(files), ...others }, { solutions: 'mine' })).toEqual({
    good: 'pass',
    strict: 'fail',
    malformed: 'error',
    crashing: 'error',
    misspelt: 'error',
    unsupported: 'error',
    lacking: 'error',
  });
});

test("the course's Python answer is never run in place of a missing solution", async () => {
  const answer = 'def one():\n    return 1\n';
  const files = {
    'doctests/m/m.py': answer,
    'doctests/m/own.test': '>>> from m import one\n>>> one()\n1\n',
    'doctests/exam/q1.py': answer,
    'doctests/exam/other.test': '>>> from q1 import one\n>>> one()\n1\n',
  };
  expect(await verdicts(files)).toEqual({ own: 'fail', other: 'fail' });
});
