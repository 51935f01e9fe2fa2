import fc from 'fast-check';
import { test } from 'vitest';
import { expectPass } from '../dev/solution.test-support.ts';

const listed = (items) => items.map((item) => `${item}, `).join('');
const escaped = (text) => [...text].map((char) => `\\U${char.codePointAt(0).toString(16).padStart(8, '0')}`).join('');

/** Python source for nested values of every kind that crosses by value. */
const { value } = fc.letrec((tie) => ({
  scalar: fc.oneof(
    fc.constantFrom('None', 'True', 'False', "'__proto__'", "'length'", "'12'", '-0.0'),
    fc.integer().map(String),
    fc.bigInt().map(String),
    fc.double({ noNaN: true }).map((float) => `float('${float}')`),
    fc.string({ unit: 'binary', maxLength: 4 }).map((text) => `'${escaped(text)}'`),
  ),
  key: fc.oneof(
    tie('scalar'),
    fc.array(tie('scalar'), { maxLength: 3 }).map((items) => `(${listed(items)})`),
  ),
  value: fc.oneof(
    { maxDepth: 3 },
    tie('scalar'),
    fc.array(tie('value'), { maxLength: 4 }).map((items) => `[${listed(items)}]`),
    fc.array(tie('value'), { maxLength: 4 }).map((items) => `(${listed(items)})`),
    fc.array(tie('key'), { maxLength: 4 }).map((items) => `set([${listed(items)}])`),
    fc
      .array(fc.tuple(tie('key'), tie('value')), { maxLength: 4 })
      .map((pairs) => `{${listed(pairs.map((pair) => pair.join(': ')))}}`),
  ),
}));

const SOLUTION = `
  export const same = (x) => x;
  export function rebuilt(x) {
    if (Array.isArray(x)) return x.map(rebuilt);
    if (x instanceof Set) return new Set([...x].map(rebuilt));
    return x instanceof Map ? new Map([...x].map(rebuilt)) : x;
  }
  export const move = (from, to) => { to.push(from.pop()); };
  export const through = (f, x) => f(x);`;

test.each([
  ['comes back as the same object, with its exact types', 'same(box) is box and repr(box) == before'],
  ['equals a copy that the solution makes', 'rebuilt(box) == box'],
  ['can be moved from one list to another', 'move(list(box), moved := []) is None and moved == box'],
  ['passes through a callback', 'through(lambda x: x, box) is box'],
])('any value %s', (_, claim) => {
  const sources = fc.sample(value, { seed: 2026, numRuns: 300 });
  const examples = sources.map((source) => `>>> box = [${source}]; before = repr(box); ${claim}\nTrue\n`);
  return expectPass(SOLUTION, examples.join(''));
});
