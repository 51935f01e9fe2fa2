import { expect, test } from 'vitest';
import { failures as failuresOf } from '../../dev/solution.test-support.ts';

/** Checks a solution, and gives what each failed example got. */
async function failures(solution, transcript, limits = {}) {
  const failed = await failuresOf(solution, transcript.trim().replace(/^ +/gm, ''), {
    limits,
    fixtures: { 'out.ref': '42\n' },
  });
  return failed.map(({ source, got }) => ({ source, got }));
}

test('docgrade/python works in the sandbox', async () => {
  const solution = `
    import { compare, formatFloat, KeyError, round, TupleMap } from 'docgrade/python';
    export const rounded = (x: number, digits?: number) => formatFloat(round(x, digits));
    export const ordered = (rows: unknown[]) => rows.toSorted(compare);
    export const table = () => new TupleMap().set([1, 2], 'a').set([1, 2], 'b');
    export function missing() { throw new KeyError('k'); }`;
  const transcript = `
    >>> [(i, d) for i in range(-400, 400) for d in (-1, 0, 1, 2) if rounded(i / 8, d) != repr(round(i / 8, d))]
    []
    >>> rounded(2.5), rounded(2.675, 2), rounded(0.000012, 5)
    ('2.0', '2.67', '1e-05')
    >>> ordered([(10, 'a'), (9, 'b'), (9, 'B')])
    [(9, 'B'), (9, 'b'), (10, 'a')]
    >>> table()
    {(1, 2): 'b'}
    >>> try: missing()
    ... except LookupError: print('caught')
    caught`;
  expect(await failures(solution, transcript)).toEqual([]);
});

test("structuredClone keeps a dict's order, its tuple keys and its ways of access", async () => {
  const solution = `
    export function asRecord(d: Record<number, number[]>) {
      const copy = structuredClone(d);
      copy[1] = [0];
      copy[9].push(0);
      return copy;
    }
    export function asMap(d: Map<[number, number], string>) {
      const copy = structuredClone(d);
      return copy.set([1, 2], copy.get([1, 2]) + '!');
    }
    export function byBrackets(d) {
      const copy = structuredClone(d);
      copy[9].a += 1;
      copy[5] = copy[2];
      return structuredClone(copy);
    }
    export const byGet = (d) => structuredClone(d).get([1, 2]);
    export const inSet = (s: Set<number[]>) => structuredClone(s).has([1, 2]);
    export const field = (point) => structuredClone(point).y;`;
  const transcript = `
    >>> d = {9: [1], 2: [2]}
    >>> asRecord(d), d
    ({9: [1, 0], 2: [2], 1: [0]}, {9: [1], 2: [2]})
    >>> d = {(3, 4): 'b', (1, 2): 'a'}
    >>> asMap(d), byGet(d), d
    ({(3, 4): 'b', (1, 2): 'a!'}, 'a', {(3, 4): 'b', (1, 2): 'a'})
    >>> d = {9: {'a': 1}, 2: 'two'}
    >>> byBrackets(d), d
    ({9: {'a': 2}, 2: 'two', 5: 'two'}, {9: {'a': 1}, 2: 'two'})
    >>> inSet({(1, 2)})
    True
    >>> from collections import namedtuple
    >>> field(namedtuple('Point', 'x y')(1, 2))
    2`;
  expect(await failures(solution, transcript)).toEqual([]);
});

test('the built-ins that Node 22 added work, also on what the transcript passes', async () => {
  const solution = `
    export const grouped = (xs: string[]) => [Object.groupBy(xs, (x) => x[0]), Map.groupBy(xs, (x) => x.length)];
    export const sets = (a: Set<unknown>, b: Set<unknown>) =>
      [a.union(b), a.intersection(b), a.difference(b), a.symmetricDifference(b), a.isSubsetOf(b), a.isDisjointFrom(b)];
    export const odd = (d: Map<string, number>) => d.values().filter((n) => n % 2).map((n) => -n).take(2).toArray();
    export const gathered = () => Array.fromAsync([Promise.resolve(1), 2], (n) => n * 2);
    export function resolved() {
      const { promise, resolve } = Promise.withResolvers();
      resolve(1);
      return promise;
    }`;
  const transcript = `
    >>> grouped(['ab', 'c', 'a'])
    [{'a': ['ab', 'a'], 'c': ['c']}, {2: ['ab'], 1: ['c', 'a']}]
    >>> sets({1, 2}, {2, 3})
    [{1, 2, 3}, {2}, {1}, {1, 3}, False, False]
    >>> a, b = {(1, 2), (3, 4)}, {tuple([3, 4]), (5, 6)}
    >>> sets(a, b) == [a | b, a & b, a - b, a ^ b, False, False]
    True
    >>> odd({'a': 1, 'b': 2, 'c': 3, 'd': 5})
    [-1, -3]
    >>> gathered(), resolved()
    ([2, 4], 1)`;
  expect(await failures(solution, transcript)).toEqual([]);
});

test('the clock is fixed, and only a timer moves it', async () => {
  const solution = `
    export const now = () => new Date().toISOString();
    export const wait = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));`;
  const transcript = `
    >>> now(), now()
    ('2025-01-01T12:00:00.000Z', '2025-01-01T12:00:00.000Z')
    >>> wait(3600000)
    >>> now()
    '2025-01-01T13:00:00.000Z'`;
  expect(await failures(solution, transcript)).toEqual([]);
});

test('Math.random is spread evenly, and is the same in every run', async () => {
  const solution = 'export const draw = (length: number) => Array.from({ length }, Math.random);';
  const transcript = `
    >>> tenths = [int(x * 10) for x in draw(10000)]
    >>> all(900 < tenths.count(tenth) < 1100 for tenth in range(10))
    True
    >>> draw(3)`;
  const first = await failures(solution, transcript);
  expect(first).toEqual([{ source: expect.stringContaining('draw(3)'), got: expect.stringMatching(/^\[0\.\d+, /) }]);
  expect(await failures(solution, transcript)).toEqual(first);
});

test('what goes to standard output is compared, and standard input is empty', async () => {
  const solution = `
    import fs from 'fs';
    export function show() {
      console.log('%s costs %d', 'tea', 2, true);
      console.error('not compared');
      process.stderr.write('nor this');
      process.stdout.write('a');
      fs.writeSync(1, Buffer.from('ñ\\n'));
      console.count();
      return fs.readFileSync(0, 'utf8');
    }`;
  const transcript = `
    >>> show()
    tea costs 2 True
    añ
    default: 1
    ''`;
  expect(await failures(solution, transcript)).toEqual([]);
});

test("a file's error and a failed assertion are Python's exceptions", async () => {
  const solution = `
    import assert from 'assert';
    import fs from 'fs';
    export const load = (name: string) => fs.readFileSync(name, 'utf8');
    export const demand = () => assert(false, 'too low');
    export const loop = (name: string) => new Promise(() => fs.createReadStream(name).on('end', demand).resume());`;
  const transcript = `
    >>> try: load('out.ref')
    ... except FileNotFoundError: print('missing')
    missing
    >>> try: demand()
    ... except AssertionError as error: print(error)
    too low
    >>> open('empty.txt', 'w').close()
    >>> try: loop('empty.txt')
    ... except AssertionError: print('from a listener')
    from a listener`;
  expect(await failures(solution, transcript)).toEqual([]);
});

test("the sandbox's own work costs a solution few steps for each item", async () => {
  const solution = `
    import fs from 'fs';
    import readline from 'readline';
    const numbers = Array.from({ length: 10_000 }, Math.random);
    export const append = () => numbers.forEach((n) => fs.appendFileSync('a.txt', n + '\\n'));
    export const load = () => fs.readFileSync('a.txt').toString().split('\\n').length;
    export async function count() {
      let lines = 0;
      for await (const _ of readline.createInterface({ input: fs.createReadStream('a.txt') })) lines++;
      return lines;
    }
    export const sort = () => structuredClone(numbers).sort((a, b) => a - b).length;`;
  const transcript = `
    >>> append()
    >>> load(), count()
    (10001, 10000)
    >>> sort()
    10000`;
  expect(await failures(solution, transcript, { steps: 300_000 })).toEqual([]);
});
