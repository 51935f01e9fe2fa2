import { expect, it } from 'vitest';
import { namesIn } from './names.ts';

const sorted = (names) => [...names].sort().join(' ');

it.each([
  ['a, [b, *c] = d = f(x).y', 'f x', 'a b c d', 'a b c d'],
  ['a = b[i]; c: int = f()', 'b f i int', 'a c', 'c'],
  ['d[k] = o.x = f()', 'd f k o', '', ''],
  ['n += f()', 'f n', 'n', 'n'],
  ['del a, b[0]', 'a b', 'a', ''],
  ['[(last := f(i)) for i in range(n)]', 'f n range', 'last', 'last'],
  ['[x for x in x]', 'x', '', ''],
  ['for i in f():\n    r = g(i)', 'f g i', 'i r', 'r'],
  ['with open(p) as out: pass', 'open p', 'out', ''],
  ['try: pass\nexcept E as e: pass', 'E', 'e', ''],
  ['def g(a=d):\n    global t\n    t = own = f(a)\n    return lambda: own', 'd f', 'g t', 't'],
  ["f'{a:{b}}'", 'a b', '', ''],
  ['x = (', '', '', ''],
  ['class A(B): pass', '', '', ''],
])('%j reads [%s], binds [%s] and assigns [%s] from a call', (source, ...expected) => {
  const { reads, binds, assignedFromCall } = namesIn(source);
  expect([reads, binds, assignedFromCall].map(sorted)).toEqual(expected);
});

it('gives each import with the names that it binds', () => {
  const { imports, binds } = namesIn('import os.path, m as x; from n import f as g, h; from o import *');
  expect(imports).toEqual([
    { module: 'os.path', names: ['os'] },
    { module: 'm', names: ['x'] },
    { module: 'n', names: ['g', 'h'] },
    { module: 'o', names: '*' },
  ]);
  expect(sorted(binds)).toBe('g h os x');
});
