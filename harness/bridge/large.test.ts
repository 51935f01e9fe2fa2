import { expect, test } from 'vitest';
import { expectEachToFail, expectPass, failures } from '../dev/solution.test-support.ts';

test('a chain of 2,000 crosses both ways', () =>
  expectPass(
    `class Link { constructor(public next: Link | null) {} }
     const chain = (wrap) => { let head = null; for (let i = 0; i < 2000; i++) head = wrap(head); return head; };
     export const objects = () => chain((next) => ({ next })), arrays = () => chain((next) => [next]);
     export const maps = () => chain((next) => new Map([['next', next]])), links = () => chain((next) => new Link(next));
     export function length(link) { let n = 0; for (; link; link = link[0] ?? link.next ?? link.get?.('next')) n++; return n; }
     export const kept = chain((next) => { const link = { next }; if (next) next.back = link; return link; });`,
    `
    >>> [length(chain) for chain in (objects(), arrays(), maps(), links(), kept)]
    [2000, 2000, 2000, 2000, 2000]
    >>> dicts = tuples = None
    >>> for _ in range(2000): dicts, tuples = {'next': dicts}, (tuples,)
    >>> length(dicts), length(tuples), objects() == dicts, arrays() == tuples, len(repr(objects()))
    (2000, 2000, True, True, 20004)
    >>> n, link = 1, kept
    >>> while link.next: n, link = n + 1, link.next
    >>> n, link.back.next is link
    (2000, True)`,
  ));

const STORE = `
  export class Store {
    items: number[] = []; seen = new Set<number>(); byName = new Map<string, number[]>(); table = {};
    add(i: number) { this.items.push(i); this.seen.add(i); this.byName.set('k' + i, [i]); this.table[i] = -i; }
    get copy() { return [...this.items]; }
    hang() { for (;;); }
  }
  export const push = (xs: number[], i: number) => { xs.push(i); };
  export const put = (d: Map<number, number>, i: number) => { d.set(i, i); };
  export const last = (xs: number[]) => xs.at(-1);
  export const at = (d: Map<number, number>, i: number) => d.get(i);
  export const has = (s: Set<string>, key: string) => [s.has(key), s.size];`;

/** Enough for 1,500 turns that each cost the same, and far too few if each copies the container. */
const LINEAR = { limits: { steps: 1_500_000 } };

test('calls alternate with looks at a container in linear time', () =>
  expectPass(
    STORE,
    `
    >>> q, turns = Store(), range(1500)
    >>> all(q.add(i) or (len(q.items), q.items[-1], q.items[i // 2]) == (i + 1, i, i // 2) for i in turns)
    True
    >>> q = Store()
    >>> all(q.add(i) or (len(q.seen), i in q.seen, i + 1 in q.seen, str(i) in q.seen) == (i + 1, True, False, False) for i in turns)
    True
    >>> q = Store()
    >>> all(q.add(i) or (len(q.byName), q.byName[f'k{i}'], q.byName.get('k'), q.table[i]) == (i + 1, [i], None, -i) for i in turns)
    True
    >>> xs, d = [], {}
    >>> all(push(xs, i) or put(d, i) or (len(xs), xs[i], len(d), d[i]) == (i + 1, i, i + 1, i) for i in turns)
    True
    >>> all(xs.pop() and last(xs) == xs[-1] for _ in turns[1:]), xs
    (True, [0])
    >>> all(d.update({i: -i}) or at(d, i) == -i for i in turns[::3])
    True
    >>> s = set()
    >>> all(s.add(f'k{i}') or has(s, f'k{i}') == [True, i + 1] for i in turns)
    True`,
    LINEAR,
  ));

test('a look at a large container sees what a copy would', () =>
  expectEachToFail(
    STORE,
    `
    >>> q = Store()
    >>> for i in range(200): q.add(i); _ = len(q.items), len(q.seen), len(q.byName), len(q.table)
    >>> q.add(-1); len(q.items)
    200
    >>> q.add(-2); q.items[202] is None
    True
    >>> q.add(-3); 'toString' in q.table
    True
    >>> q.add(-4); q.byName['k'] is None
    True
    >>> q.add(-5); 1.5 in q.seen
    True`,
  ));

test.each([
  ['error', 'for i in range(5000): q.add(i); _ = q.items[-2:]'],
  ['error', 'for i in range(5000): q.add(i); _ = len(q.copy)'],
  ['error', 'for i in range(5000): q.add(i); _ = len(q.table)'],
  ['fail', 'for i in range(300): q.add(i); _ = q.copy; i == 200 and q.hang()'],
  ['fail', 'while q.add(0) or len(q.items): pass'],
])('running out of steps is "%s" in: %s', async (verdict, loop) => {
  const [failure] = await failures(STORE, `>>> q = Store()\n>>> ${loop}`, { limits: { steps: 300_000 } });
  expect(failure.verdict).toBe(verdict);
});

test("a value that the transcript changes in the solution's own Map keeps its one key", () =>
  expectPass(
    `export const own = new Map<unknown, number>([[[1], 0], [new Date(0), 0], [2n, 0], [3, 0]]);
     export const size = () => own.size;`,
    `
    >>> [own.update({key: 1}) or size() for key in list(own)]
    [4, 4, 4, 4]`,
  ));

test("the transcript's changes to a container that the solution holds arrive whole", () =>
  expectPass(
    `let held; export const hold = (...all) => { held = all; }, seen = () => held.map((each) => [...each]);`,
    `
    >>> xs, d, s = [1, 2, 2, 3], {'a': 1, (1,): 2}, {1}
    >>> hold(xs, d, s)
    >>> for change in 'xs.insert(0, 2)', 'xs.remove(2)', 'xs.reverse()', 'xs.extend(range(9000))', 'xs.clear()', \\
    ...         'd.update({(1,): 3, "b": None})', 'd.update(a=d.pop("a"))', 's.add(None)', 's.remove(1)':
    ...     _ = eval(change); now = seen()
    ...     assert now[:2] == [xs, list(d.items())] and set(now[2]) == s, change`,
  ));
