import { expect, test } from 'vitest';
import { docgrade, tempFolder } from '../dev/docgrade.test-support.ts';

const TICKETS = `export function price(age: number): number {
  if (age >= 65) return 4;
  return 9;
}
`;
const WEAK = '>>> from tickets import price\n>>> price(30)\n9\n>>> price(80)\n4\n';
const AT_65 = '>>> from tickets import price\n>>> price(65)\n4\n';

const course = (files) =>
  tempFolder({
    'solutions/tickets.ts': TICKETS,
    'doctests/tickets/price.test': WEAK,
    'doctests/tickets/grading.json': '{ "mustReturn": true }',
    ...files,
  });

test('a weak published transcript is reported, with the file, line and change of each survivor', () => {
  const result = docgrade(course({ 'doctests/tickets/hidden/price.test': AT_65 }), 'audit', '--published');
  expect({ ...result, stdout: result.stdout.replace(/(?<=Heaviest example: ).*/, '…') }).toEqual({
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
  Heaviest example: …
  At least 100 times that: "limits": { "steps": 100000 } (now 25000000)

In all: caught 7 of 10 variants (70%).
To improve: tickets.
`,
  });
});

test('hidden transcripts count, and --min sets the share that passes', () => {
  const { code, stdout } = docgrade(course({ 'doctests/tickets/hidden/price.test': AT_65 }), 'audit', '--min', '85.5%');
  expect(stdout).toContain('OK    price  caught 9 of 10 variants (90%)');
  expect(stdout).toContain('Every exercise reaches 85.5%.');
  expect(code).toBe(0);
});

test.each([
  [{}, ['--min', '0.9'], 'Give a percentage up to 100'],
  [{}, ['--min', '101'], 'Give a percentage up to 100'],
  [{}, ['--language', 'python'], 'audit works with TypeScript only'],
  [{}, ['ticket'], 'no module "ticket". Did you mean "tickets"?'],
  [{ 'doctests/bus/a.test': '>>> import bus\n' }, [], 'solutions/bus.ts: module "bus" needs a reference solution'],
])('bad input exits with 2: %#', (files, args, message) => {
  const { code, stderr } = docgrade(course(files), 'audit', ...args);
  expect(stderr).toContain(message);
  expect(code).toBe(2);
});
