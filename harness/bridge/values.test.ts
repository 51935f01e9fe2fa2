import { describe, test } from 'vitest';
import { expectEachToFail, expectPass } from '../dev/solution.test-support.ts';

describe('numbers', () => {
  const IDENTITY = 'export const same = (x: number) => x;';

  test('a whole number is either an int or a float, wherever it is shown', () =>
    expectPass(
      IDENTITY,
      `
      >>> n = same(6)
      >>> n, n, [n, {n: n}]
      (6, 6.0, [6.0, {6: 6.0}])
      >>> print(n, n, str(n), repr(n), format(n), f'{n}|{n!r:>4}', '%s' % n, '{}'.format(n))
      6 6.0 6.0 6 6.0 6.0| 6.0 6.0 6.0
      >>> type(n), type(n), type(n).__name__, type(n) == int, type(n) is float
      (<class 'int'>, <class 'float'>, 'float', True, True)
      >>> isinstance(n, int), isinstance(n, float), isinstance(n, str), n == 6, n == 6.0
      (True, True, False, True, True)
      >>> f'{n:d} {n:.2f} {n:5}|'
      '6 6.00   6.0|'`,
    ));

  test('it stays open through arithmetic, rounding and sorting', () =>
    expectPass(
      IDENTITY,
      `
      >>> n = same(6)
      >>> n + 1, n - 1, n * 2, n // 4, n % 4, n ** 2, -n, abs(n), round(n, 2), sum([n, 1]), max(n, 2), sorted([n, 7])
      (7.0, 5.0, 12.0, 1.0, 2.0, 36.0, -6.0, 6.0, 6.0, 7.0, 6.0, [6.0, 7])
      >>> n + 1, n - 1, n * 2, n // 4, n % 4, n ** 2, -n, abs(n), round(n, 2), sum([n, 1]), divmod(n, 4)
      (7, 5, 12, 1, 2, 36, -6, 6, 6, 7, (1, 2))
      >>> 'abcdefg'[n], list(range(n))[-1], 'x' * n, [0] * same(2), n.is_integer(), n.bit_length()
      ('g', 5, 'xxxxxx', [0, 0], True, 3)`,
    ));

  test('it settles where its use demands', () =>
    expectEachToFail(
      IDENTITY,
      `
      >>> same(6) / 2
      3
      >>> same(6) + 1.0
      7
      >>> round(same(6))
      6.0
      >>> int(same(6))
      6.0
      >>> float(same(6))
      6
      >>> same(6)
      6.00
      >>> same(6)
      '6'
      >>> same(6) == '6'
      True
      >>> same(6.5)
      6
      >>> len([same(6)])
      1.0`,
    ));

  test('fractions, infinities and zeros print as in Python', () =>
    expectPass(
      IDENTITY,
      `
      >>> same(1e-7), same(2.5e-5), same(1e22), same(float('-inf')), same(float('nan')), same(-0.0), same(-0.0)
      (1e-07, 2.5e-05, 1e+22, -inf, nan, -0.0, 0)
      >>> same(2 ** 53 - 1), same(2 ** 53 + 1), same(-10 ** 30)
      (9007199254740991, 9007199254740993, -1000000000000000000000000000000)`,
    ));

  test('a parameter declared bigint gets one, at any depth', () =>
    expectPass(
      `export const kinds = (a: bigint, b: number, c: bigint[], d: Map<string, bigint>) =>
         [a, b, c[0], d.get('k')].map((x) => typeof x);`,
      `
      >>> kinds(1, 1, [1], {'k': 1})
      ['bigint', 'number', 'bigint', 'bigint']`,
    ));

  test.each([
    ['(n = 0n) => typeof n', ''],
    ['(n: Big) => typeof n', "import type { Big } from './types';"],
  ])('a parameter is a bigint without that word in its file: %s', (arrow, imports) =>
    expectPass(
      { 'types.ts': 'export type Big = bigint;', 'm.ts': `${imports} export const kind = ${arrow};` },
      ">>> kind(1)\n'bigint'",
    ),
  );

  test('a boolean is not a number, nor a bigint a float', () =>
    expectEachToFail(
      'export const yes = () => true, big = () => 3n, nothing = () => undefined;',
      `
      >>> [yes()]
      [1]
      >>> big()
      3.0
      >>> [nothing()]
      [0]`,
    ));
});

describe('text', () => {
  test('any string crosses unchanged', () =>
    expectPass(
      'export const same = (s: string) => s, size = (s: string) => s.length;',
      String.raw`
      >>> all(same(s) == s for s in ['', 'a\x00b', '😀é', '"\'\\', '\u2028\r\n', '\ufeffx'])
      True
      >>> size('😀'), len(same('😀'))
      (2, 1)`,
    ));

  test('console.log prints as print does', () =>
    expectPass(
      `export function show(xs: unknown) {
         console.log(4, 2.5, 'a', ['a', null], new Map([['k', true]]), { k: [1] }, new Set([1]), undefined, xs);
         console.log();
       }`,
      `
      >>> show((1.0,))
      4.0 2.5 a ['a', None] {'k': True} {'k': (1,)} {1} None (1.0,)
      <BLANKLINE>`,
    ));
});

describe('sequences', () => {
  const NESTED = 'export const rows = () => [[2, "b"], [1, "a"]], none = () => [], one = () => [1];';

  test('a new array is either a list or a tuple', () =>
    expectPass(
      NESTED,
      `
      >>> rows(), rows(), none(), none(), one()
      ([(2, 'b'), [1, 'a']], ((2, 'b'), (1, 'a')), [], (), (1,))
      >>> sorted(rows()), rows()[0], rows()[::-1], max(rows())
      ([(1, 'a'), (2, 'b')], (2, 'b'), ((1, 'a'), (2, 'b')), (2, 'b'))
      >>> isinstance(one(), list), isinstance(one(), tuple), type(one())
      (True, True, <class 'tuple'>)
      >>> one() + (2,), one() + [2], one() * 2, one() < (2,), one() < [2]
      ((1, 2), [1, 2], (1, 1), True, True)
      >>> set(rows()) == {(1, 'a'), (2, 'b')}, {(1,): 'found'}[one()], (1, 'a') in rows(), rows().index([1, 'a'])
      (True, 'found', True, 1)
      >>> '%d %s' % rows()[0]
      '2 b'`,
    ));

  test('it settles where its use demands', () =>
    expectEachToFail(
      NESTED,
      `
      >>> xs = one(); xs.append(2); xs
      (1, 2)
      >>> sorted(one())
      (1,)
      >>> tuple(one())
      [1]
      >>> {one(): 0}
      {[1]: 0}
      >>> one()
      (1)
      >>> rows()
      [(2, 'b'], (1, 'a')]
      >>> one()
      {1}`,
    ));

  test('a tuple is a frozen array, and a named tuple has its fields', () =>
    expectPass(
      `export const look = (p) => [Array.isArray(p), Object.isFrozen(p), p.x, p[1], p.length, [...p]];
       export const same = (p) => p;`,
      `
      >>> from collections import namedtuple
      >>> p = namedtuple('Point', 'x y')(1, 2.0)
      >>> look(p)
      [True, True, 1, 2, 2, [1, 2]]
      >>> same(p), same(p) is p
      (Point(x=1, y=2.0), True)`,
    ));

  test('a range or a view is an array', () =>
    expectPass(
      'export const twice = (xs: number[]) => xs.map((x) => 2 * x);',
      `
      >>> twice(range(3)), twice({1: 5}.values())
      ([0, 2, 4], [10])`,
    ));

  test('holes and typed arrays', () =>
    expectPass(
      'export const holes = () => new Array(2), typed = () => new Int32Array([1, 2]);',
      `
      >>> holes(), typed()
      ([None, None], [1, 2])`,
    ));
});

describe('dicts', () => {
  test.each([
    ['Map<string, number>', 'map'],
    ['ReadonlyMap<string, number>', 'map'],
    ['Map<string, number> | null', 'map'],
    ['Record<string, number>', 'object'],
    ['Readonly<Record<string, number>>', 'object'],
    ['Partial<Stock>', 'object'],
    ['{ [name: string]: number }', 'object'],
    ['{ [name in string]: number }', 'object'],
    ['{ a: number }', 'object'],
    ['Stock', 'object'],
    ['Derived', 'object'],
    ['Table<number>', 'map'],
    ['Same<Stock>', 'object'],
    ['Imported', 'object'],
    ['types.Imported', 'object'],
    ['T', 'object'],
    ['any', 'either'],
    ['unknown', 'either'],
  ])('a parameter of type %s gets the form %s', (type, form) =>
    expectPass(
      {
        'types.ts': 'export type Imported = Record<string, number>;',
        'm.ts': `
          import type { Imported } from './types';
          import * as types from './types.js';
          interface Stock { [name: string]: number }
          interface Derived extends Stock {}
          type Table<V> = Map<string, V>;
          type Same<X> = X;
          const formOf = (d) => (!(d instanceof Map) ? 'object' : d.a === 1 ? 'either' : 'map');
          export function top<T extends Stock>(d: ${type}) { return formOf(d); }
          export const deep = <T extends Stock>(x: [string, Array<Map<number, ${type}>>]) => formOf(x[1][0].get(0));`,
      },
      `
      >>> top({'a': 1}), deep(('', [{0: {'a': 1}}]))
      ('${form}', '${form}')`,
    ),
  );

  test('the declaration is found however the function is written and exported', () =>
    expectPass(
      {
        'other.ts': 'export function far(d: Record<string, number>) { return d instanceof Map; }',
        'm.ts': `
          type D = Record<string, number>;
          type Test = (d: D) => boolean;
          export { far } from './other';
          function renamed(d: D) { return d instanceof Map; }
          export { renamed as alias };
          export const typed: Test = (d) => d instanceof Map;
          export const expression = async function (d: D = {}) { return d instanceof Map; };
          export function overloaded(d: D): boolean;
          export function overloaded(d: D, n: number): boolean;
          export function overloaded(d: D, n?: number) { return d instanceof Map; }
          export const rest = (...ds: D[]) => ds[0] instanceof Map;
          export const maker = () => (d: D) => d instanceof Map;
          export class Box { static of(d: D) { return d instanceof Map; } put(d: D) { return d instanceof Map; } }
          export default function byDefault(d: D) { return d instanceof Map; }`,
      },
      `
      >>> [f({}) for f in (far, alias, typed, expression, overloaded, rest, maker(), Box.of, Box().put, byDefault)]
      [False, False, False, False, False, False, False, False, False, False]`,
    ));

  test('a dict that joins a list after the call still takes the declared form', () =>
    expectPass(
      `let rows; export const hold = (all: Record<string, number>[][]) => { rows = all; };
       export const isMap = () => rows[0][0] instanceof Map;`,
      `
      >>> rows = [[]]; hold(rows); rows[0].append({}); isMap()
      False`,
    ));

  test('in a Map, tuple keys compare by value', () =>
    expectPass(
      `export function move(d: Map<[number, string], number>) {
         const found = [d.has([1, 'a']), d.has([1, 'b']), d.get([1, 'a']), d.size, d.delete([2, 'b'])];
         d.set([1, 'a'], 9).set([3, 'c'], 0).set([3, 'c'], 1);
         return found;
       }
       export const keys = (s: Set<number[]>) => [s.has([1, 2]), s.add([1, 2]).size];`,
      `
      >>> d = {(1, 'a'): 5, (2, 'b'): 6}
      >>> move(d), d
      ([True, False, 5, 2, True], {(1, 'a'): 9, (3, 'c'): 1})
      >>> keys({(1, 2)})
      [True, 1]`,
    ));

  test('an object keeps the order and the types of its keys', () =>
    expectPass(
      `export function edit(d: Record<number, number>) { d[5] = 0; d[30] += 1; delete d[20]; return Object.keys(d); }
       export const text = (d: Record<string, number>) => JSON.stringify(d);
       export const has = (d: Record<string, number>, key: string) => [key in d, d[key] ?? null, d.hasOwnProperty(key)];`,
      `
      >>> d = {30: 1, 20: 2, 10: 3}
      >>> edit(d), d
      (['30', '10', '5'], {30: 2, 10: 3, 5: 0})
      >>> text({'b': 1, '2': 2, '1': 3})
      '{"b":1,"2":2,"1":3}'
      >>> has({'a': 1}, 'a'), has({}, 'b')
      ([True, 1, True], [False, None, False])`,
    ));

  test('with no type, a dict answers both ways', () =>
    expectPass(
      {
        'm.js': `
          export function asObject(d) {
            const seen = [];
            for (const key in d) seen.push(key);
            d.c = d.a + d['b'];
            delete d.a;
            return [seen, Object.entries(d), 'b' in d, 'z' in d, { ...d }];
          }
          export function asMap(d) {
            d.set('c', d.get('a') + d.size);
            return [[...d], new Map(d), d.has('z')];
          }
          export const tally = (d, words) => { for (const w of words) d[w] = (d[w] ?? 0) + 1; };
          export const bump = (d, n) => { d[n] += 1; };`,
      },
      `
      >>> d = {'a': 1, 'b': 2}
      >>> asObject(d), d
      ([['a', 'b'], [('b', 2), ('c', 3)], True, False, {'b': 2, 'c': 3}], {'b': 2, 'c': 3})
      >>> asMap({'a': 1})
      [[('a', 1), ('c', 2)], {'a': 1, 'c': 2}, False]
      >>> d = {'size': 1, 'keys': 1}
      >>> tally(d, ['size', 'keys', 'x']); d
      {'size': 2, 'keys': 2, 'x': 1}
      >>> d = {7: 1}
      >>> bump(d, 7); d
      {7: 2}`,
    ));

  test("an object's key that spells a number is either", () =>
    expectPass(
      'export const made = () => ({ 12: "a" });',
      `
      >>> made(), made(), made()[12], made()['12'], made() == {12: 'a'}, {'12': 'a'} == made(), 12 in made()
      ({12: 'a'}, {'12': 'a'}, 'a', 'a', True, True, True)
      >>> sorted(made().items()), [k + 1 for k in made()], [k.upper() for k in made()]
      ([(12, 'a')], [13], ['12'])`,
    ));

  test("a Map's keys, and the order of any dict, are exact", () =>
    expectEachToFail(
      `export const map = () => new Map([['12', 1]]), padded = () => ({ '012': 1 }), two = () => ({ b: 1, a: 2 });
       export const equalKeys = () => new Map([[[1], 'a'], [[1], 'b']]);`,
      `
      >>> map()
      {12: 1}
      >>> padded()
      {12: 1}
      >>> two()
      {'a': 2, 'b': 1}
      >>> equalKeys()
      {(1,): 'b'}`,
    ));

  test('the subclasses of dict cross as dicts, and keep their class', () =>
    expectPass(
      'export const add = (d: Map<string, number>) => d.set("b", 5);',
      `
      >>> from collections import Counter, defaultdict
      >>> add(Counter('a')), add(defaultdict(int))
      (Counter({'b': 5, 'a': 1}), defaultdict(<class 'int'>, {'b': 5}))`,
    ));
});
