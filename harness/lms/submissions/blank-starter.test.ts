import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { docgrade, PROJECT_ROOT, tempFolder } from '../../dev/docgrade.test-support.ts';
import { isBlankStarter } from './blank-starter.ts';

const STUB = "export function f(n: number): number {\n  throw new Error('not written; return n');\n}\n";

test.each([
  '',
  '// to do\n',
  STUB,
  'export function f(n)\n{\n  // your code here\n}',
  'const RATE = 3;\nexport const f = (n: number): number => { throw new Error(`no`) };',
  'export function f(p: { x: number }, xs: number[] = [], g: (n: number) => void): (string | null)[] {}',
  'export class A extends B {\n  constructor(x: number) { super(x); throw new Error(); }\n  get size(): number { throw 1; }\n}',
  `type Rule = (n: number) => boolean;\n${STUB}`,
])('%j is blank', (text) => {
  expect(isBlankStarter(text)).toBe(true);
});

test.each([
  'export function g(n) { return n; }',
  'export function g(xs) { xs.sort() }',
  'export function g(xs) { show(xs); }',
  'export function g(xs) { xs[0] += 1; }',
  'export function g(xs) { xs.length = 0; }',
  'export function g(n) { if (n) { throw new Error(); } }',
  'export const g = (p: { x: number }) => p.x;',
  'export const g = n => n;',
  'export class A { constructor(x) { this.x = x; } }',
  "export function g() { const url = 'http://a'; return url; }",
])('%j is work, even beside a stub', (text) => {
  expect([text, STUB + text].map(isBlankStarter)).toEqual([false, false]);
});

test('a constant is work where there is no stub', () => {
  expect(isBlankStarter('export const one = 1;')).toBe(false);
});

test("each of our course's starters is blank, and none of its solutions", () => {
  const handout = tempFolder();
  docgrade(PROJECT_ROOT, 'starter', '--out', handout);
  const names = readdirSync(join(PROJECT_ROOT, 'solutions'));
  const blankIn = (course) =>
    names.filter((name) => isBlankStarter(readFileSync(join(course, 'solutions', name), 'utf8')));
  expect(blankIn(handout)).toEqual(names);
  expect(blankIn(PROJECT_ROOT)).toEqual([]);
});
