import { expect, test } from 'vitest';
import { sessionOn } from './sandbox.test-support.ts';

function interruptionOf(source, example, limits) {
  return sessionOn(source, { limits }).run(`import m; ${example}`).interruption;
}

const HELPER = 'function sum(n) {\n  let s = 0;\n  for (let i = 0; i < n; i++) s += i;\n  return s;\n}';

test.each([
  'while (i < n) { n = n + 0; } // HERE',
  'while (true) {} // HERE',
  'for (let k = 0; k < 3; k++) Math.abs(k);\ndo { // HERE\n  n += 0;\n} while (i < n);\nfor (;;) {}',
  'while (i < n) { // HERE\n  sum(1000);\n}',
  'while (i < n) { // HERE\n  for (const x of Array(500).keys()) n += 0;\n}',
  'for (let k = 0; k < n; k++) {\n  for (let j = 0; j < n; i++) sum(9); // HERE\n}',
  'for (let k = n; k >= 0; k++) { // HERE\n  [1, 2, 3].forEach((x) => sum(x));\n}',
  'const xs = [1];\nfor (const x of xs) xs.push(x); // HERE',
])('an endless loop is shown at the loop: %j', (loop) => {
  const source = `export function f(n) {\nlet i = 0;\n${loop}\nreturn i;\n}\n${HELPER}`;
  const { limit, frames } = interruptionOf(source, 'm.f(3)', { steps: 100_000 });
  expect([limit, frames()[0].line]).toEqual(['steps', source.split('HERE')[0].split('\n').length]);
});

test('so is one that fills the memory', () => {
  const source =
    'export function f(n) {\n  const xs = [];\n  while (n > 0) {\n    xs.push(new ArrayBuffer(4000));\n  }\n}';
  const { limit, frames } = interruptionOf(source, 'm.f(3)');
  expect([limit, frames()[0].line]).toEqual(['memoryMb', 3]);
});

test('a machine serves on after any number of stops deep in a recursion', () => {
  const source = 'export function f(n, stay) { if (n > 0) return f(n - 1, stay) + 1; while (stay); return 0; }';
  for (let i = 0; i < 100; i++) expect(interruptionOf(source, 'm.f(400, True)', { steps: 5000 }).limit).toBe('steps');
  expect(interruptionOf(source, 'assert m.f(400, False) == 400')).toBeUndefined();
});

/** An inner recursive function holds itself and its memo, so only the cycle collector can free them. */
const ways = (memo) => `export function ways() {
  const memo = ${memo};
  const go = (i) => (i < 2 ? memo.length : go(i - 1));
  return go(3);
}`;

test.each([
  ['many small arrays', ways('new Float64Array(10_000)'), '[m.ways() for _ in range(3000)]'],
  ['strings', ways("'x'.repeat(4e6)"), '[m.ways() for _ in range(50)]'],
  ['arrays of more than half the limit', ways('new Float64Array(1e7)'), '[m.ways() for _ in range(4)]'],
  [
    'arrays beside live data that nearly fills the memory',
    `${ways('new Float64Array(1e5)')} export const live = new ArrayBuffer(11e7);
    export function many() { for (let i = 0; i < 400; i++) ways(); }`,
    'm.many()',
  ],
])('garbage does not count against the limit: %s', (_, source, example) => {
  expect(interruptionOf(source, example)).toBeUndefined();
});
