import { test } from 'vitest';
import { expectEachToFail, expectPass } from '../dev/solution.test-support.ts';

test.each([
  ['xs.push(4)', '[3, 1, 2, 4]'],
  ['xs.pop()', '[3, 1]'],
  ['xs.shift()', '[1, 2]'],
  ['xs.sort()', '[1, 2, 3]'],
  ['xs.reverse()', '[2, 1, 3]'],
  ['xs.splice(1, 1, 7, 8)', '[3, 7, 8, 2]'],
  ['xs.fill(0)', '[0, 0, 0]'],
  ['xs.length = 0', '[]'],
  ['[xs[0], xs[1]] = [xs[1], xs[0]]', '[1, 3, 2]'],
  ['xs.forEach((x, i, all) => { all[i] = -x; })', '[-3, -1, -2]'],
  ['Object.assign(xs, [9])', '[9, 1, 2]'],
  ['xs = []', '[3, 1, 2]'],
])('after %s the list is %s', (statement, list) =>
  expectPass(
    `export function change(xs: number[]) { ${statement}; }`,
    `
    >>> xs = [3, 1, 2]
    >>> change(xs); xs
    ${list}`,
  ),
);

test('changes to a set, and to a list inside a tuple or a dict, show', () =>
  expectPass(
    `export function change(s: Set<number>, t: [number[]], d: Map<string, number[]>) {
       s.delete(1); s.add(3); t[0].push(1); d.get('a')!.push(2);
     }`,
    `
    >>> s, t, inner = {1, 2}, ([],), []
    >>> change(s, t, {'a': inner})
    >>> s, t, inner
    ({2, 3}, ([1],), [2])`,
  ));

test('what was not touched keeps its exact types', () =>
  expectEachToFail(
    'export function change(rows: number[][]) { rows[0].push(1); rows.reverse(); }',
    `
    >>> rows = [[], [1.0], [2], (3,)]
    >>> change(rows)
    >>> rows[2]
    [1]
    >>> rows[1]
    [2.0]
    >>> rows[0]
    [3]
    >>> rows[3]
    (1,)`,
  ));

test('shared parts stay shared, in both directions', () =>
  expectPass(
    `export const shared = (a: unknown[], b: unknown) => [a[0] === a[1], a[0] === b];
     export const grid = () => Array(2).fill([0]);
     export const first = (xs: unknown[]) => xs[0];
     export const shallow = (xs: unknown[]) => [...xs];`,
    `
    >>> row = [1]
    >>> shared([row, row], row), shared([[1], [1]], [1])
    ([True, True], [False, False])
    >>> g = grid()
    >>> g[0].append(1); g
    [[0, 1], [0, 1]]
    >>> xs = [row, {}, set(), (1,)]
    >>> first(xs) is row, shallow(xs) is xs, [a is b for a, b in zip(xs, shallow(xs))]
    (True, False, [True, True, True, True])`,
  ));

test('cycles survive, in both directions', () =>
  expectPass(
    `export const closes = (d: Map<string, unknown[]>) => d.get('k')![0] === d;
     export function ring() { const a = { next: null }; a.next = [a]; return a; }`,
    `
    >>> d = {'k': []}; d['k'].append(d)
    >>> closes(d)
    True
    >>> r = ring()
    >>> r, r['next'][0] is r
    ({'next': [{...}]}, True)`,
  ));

test('a list that the solution keeps stays one object on both sides', () =>
  expectPass(
    `let kept: number[] = [];
     export const own: number[] = [];
     export const keep = (xs: number[]) => { kept = xs; };
     export const push = (x: number) => { kept.push(x); own.push(x); };
     export const sums = () => [kept, own].map((xs) => xs.reduce((a, b) => a + b, 0));`,
    `
    >>> xs = [1]
    >>> keep(xs); push(2); xs, own
    ([1, 2], [2])
    >>> xs[0] = 10; own.append(100); sums()
    [12, 102]`,
  ));

test('one dict can serve a function that wants a Map and another that wants an object', () =>
  expectPass(
    `export const viaMap = (d: Map<string, number>) => { d.set('a', d.get('b')! + 1); };
     export const viaObject = (d: Record<string, number>) => { d.b = d.a + 1; };
     export const made = () => ({ a: 0, b: 0 });`,
    `
    >>> for d in {'a': 0, 'b': 0}, made():
    ...     viaMap(d); viaObject(d); viaMap(d); print(d)
    {'a': 3, 'b': 2}
    {'a': 3, 'b': 2}`,
  ));

test('identity holds through many calls, while what nobody keeps is freed', () =>
  expectPass(
    `const log: number[][] = [];
     export const same = (xs: number[]) => xs;
     export const remember = (xs: number[]) => { log.push(xs); };
     export const touch = () => { log[0].push(1); };`,
    `
    >>> first, last = [], [0]
    >>> remember(first)
    >>> all(same(xs) is xs for xs in ([i] * 100 for i in range(1000)))
    True
    >>> touch(); first, same(last) is last
    ([1], True)`,
  ));
