import { expect, test } from 'vitest';
import { docgrade, tempFolder } from '../dev/docgrade.test-support.ts';

const TICKETS = `export function price(age: number): number {
  if (age >= 65) return 4;
  return 9;
}
`;
const WEAK = '>>> from tickets import price\n>>> price(30)\n9\n>>> price(80)\n4\n';
const BOUNDARIES = '>>> from tickets import price\n>>> price(64), price(65)\n(9, 4)\n';

const course = (files) =>
  tempFolder({ 'solutions/tickets.ts': TICKETS, 'doctests/tickets/price.test': WEAK, ...files });

test('a weak transcript is reported, with the file, line and change of each survivor', () => {
  expect(docgrade(course(), 'audit')).toEqual({
    code: 1,
    stderr: '',
    stdout: `tickets: caught 7 of 10 variants (70%)
  WEAK  price  caught 7 of 10 variants (70%)
    solutions/tickets.ts:2: survives (boundary)
      - if (age >= 65) return 4;
      + if (age > 65) return 4;
    solutions/tickets.ts:2: survives (constant)
      - if (age >= 65) return 4;
      + if (age >= 66) return 4;
    solutions/tickets.ts:2: survives (constant)
      - if (age >= 65) return 4;
      + if (age >= 64) return 4;

In all: caught 7 of 10 variants (70%).
To improve: tickets.
`,
  });
});

test('a hidden transcript that tries the boundary makes it thorough', () => {
  const { code, stdout } = docgrade(
    course({ 'doctests/tickets/hidden/price.test': BOUNDARIES }),
    'audit',
    '--min',
    '100',
  );
  expect(stdout).toContain('OK    price  caught 10 of 10 variants (100%)');
  expect(stdout).not.toContain('survives');
  expect(code).toBe(0);
});

test.each([
  ['70', 0],
  ['70.1%', 1],
  ['0.9', 2],
  ['101', 2],
])('--min %s exits with %i', (least, code) => {
  expect(docgrade(course(), 'audit', '--min', least).code).toBe(code);
});

test('a transcript that never looks at its list again is weak', () => {
  const lists = (examples) =>
    tempFolder({
      'solutions/lists.ts': `export function labels(xs: string[]) {
  return [...xs].sort().map((x) => x.length);
}`,
      'doctests/lists/labels.test': `>>> from lists import labels\n${examples}`,
    });
  const weak = docgrade(lists(">>> labels(['bb', 'a'])\n[1, 2]\n"), 'audit');
  expect(weak.stdout.match(/survives.*/g)).toEqual(['survives (lost copy)']);
  expect(weak.code).toBe(1);
  const thorough = docgrade(lists(">>> xs = ['bb', 'a']\n>>> labels(xs), xs\n([1, 2], ['bb', 'a'])\n"), 'audit');
  expect(thorough.stdout).toContain('(100%)');
  expect(thorough.code).toBe(0);
});

test('a reference that fails is shown, and the other modules are still audited', () => {
  const folder = course({
    'solutions/twice.ts': 'export const twice = (x: number) => x + 2;',
    'doctests/twice/twice.test': '>>> from twice import twice\n>>> twice(5)\n10\n',
  });
  const { code, stdout } = docgrade(folder, 'audit', '--min', '0');
  expect(stdout).toContain('tickets: caught 7');
  expect(stdout).toMatch(/twice: the reference solution fails\n {2}FAIL {2}twice\n.*twice\.test", line 2.*Got:\s+7/s);
  expect(code).toBe(1);
});

test('a transcript that docgrade cannot run is not blamed on the reference', () => {
  const { code, stdout } = docgrade(course({ 'doctests/tickets/price.test': `>>> import numpy\n${WEAK}` }), 'audit');
  expect(stdout).toMatch(/^tickets: a transcript could not be run\n {2}ERROR price\n.*numpy/s);
  expect(code).toBe(2);
});

test('an exercise that an empty function passes fails the audit', () => {
  const folder = tempFolder({
    'solutions/lists.ts': 'export function order(xs: number[]): void { xs.sort(); }',
    'doctests/lists/order.test': '>>> from lists import order\n>>> xs = [1, 2]\n>>> order(xs)\n>>> xs\n[1, 2]\n',
  });
  const { code, stdout } = docgrade(folder, 'audit', '--min', '0');
  expect(stdout).toMatch(/WEAK {2}order.*\n {4}An empty function passes this exercise/);
  expect(code).toBe(1);
});

test('an export that is never called and a misspelt tag are notes', () => {
  const folder = course({
    'solutions/tickets.ts': `${TICKETS}export const refund = (paid: number) => paid / 2;\nexport class SoldOut extends Error {}\n`,
    'doctests/tickets/price.test': `>>> from tickets import price as cost, refund
>>> cost(64), cost(65), 'refund(1)'  # doctesttag: +TAG=price
(9, 4, 'refund(1)')
>>> cost(99)  # doctesttag: +TAG=prcie
4
`,
  });
  const { code, stdout } = docgrade(folder, 'audit');
  expect(stdout.replace(/\n {4}/g, ' ').match(/Note: .*/g)).toEqual([
    'Note: solutions/tickets.ts:5: no transcript calls refund, which is exported.',
    'Note: doctests/tickets/price.test:4: the tag "prcie" looks like a misspelling of "price".',
  ]);
  expect(code).toBe(0);
});

test("an exercise answers for its helpers in any file, and another's transcript does not cover for it", () => {
  const folder = course({
    'solutions/tickets.ts': `import { isSenior } from './lib/ages.js';
export const price = (age: number) => (isSenior(age) ? 4 : 9);
export const total = (a: number, b: number) => price(a) + price(b);`,
    'solutions/lib/ages.js': 'const SENIOR = 65;\nexport const isSenior = (age) => age >= SENIOR;',
    'doctests/tickets/total.test': '>>> import tickets\n>>> tickets.total(64, 1), tickets.total(65, 1)\n(18, 13)\n',
  });
  const { stdout } = docgrade(folder, 'audit', 'tickets');
  expect(stdout).toMatch(/WEAK {2}price.*\n {4}solutions\/lib\/ages.js:1: survives \(constant\)/);
  expect(stdout).toContain('OK    total  caught 1 of 1 variant (100%)');
});

test('tags share a class that only the set-up names', () => {
  const folder = tempFolder({
    'solutions/tally.ts': 'export class Tally { count = 0; add() { this.count++; } }',
    'doctests/tally/all.test': `>>> from tally import Tally
>>> t = Tally()
>>> t.count  # doctesttag: +TAG=start
0
>>> t.add(); t.count  # doctesttag: +TAG=add
1
`,
  });
  expect(docgrade(folder, 'audit').stdout).toMatch(/^tally: caught 4 of 4 variants/);
});

test('an endless variant is caught, and a reference that needs many steps keeps them', () => {
  const folder = tempFolder({
    'solutions/slow.ts': 'export function slow(n: number) { let i = 0; while (i < n) i++; return i > 5; }',
    'doctests/slow/slow.test': '>>> from slow import slow\n>>> slow(700000)\nTrue\n',
  });
  const { stdout } = docgrade(folder, 'audit');
  expect(stdout).toContain('while (i <= n)');
  expect(stdout).not.toContain('i--');
});

test.each([
  [{}, ['ticket'], 'no module "ticket". Did you mean "tickets"?'],
  [{ 'doctests/bus/a.test': '>>> import bus\n' }, [], 'solutions/bus.ts: module "bus" needs a reference solution'],
])('bad input exits with 2: %#', (files, args, message) => {
  const { code, stderr } = docgrade(course(files), 'audit', ...args);
  expect(stderr).toContain(message);
  expect(code).toBe(2);
});
