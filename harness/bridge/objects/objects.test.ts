import { describe, expect, test } from 'vitest';
import { expectEachToFail, expectPass, failures } from '../../dev/solution.test-support.ts';

describe('calls', () => {
  test("arguments follow Python's rules, with its messages", () =>
    expectPass(
      `export const f = (a: number, b: number, c = 3, d?: number) => [a, b, c, d];
       export const g = (first: number, ...others: number[]) => others;
       export const h = ([a, b]: number[], { k }: { k: number }) => a + b + k;`,
      `
      >>> f(1, 2), f(b=2, a=1, d=4), f(*[1, 2], **{'c': None}), g(1, 2, 3), h((1, 2), {'k': 3})
      ([1, 2, 3, None], [1, 2, 3, 4], [1, 2, None, None], [2, 3], 6)
      >>> f()
      Traceback (most recent call last):
      TypeError: f() missing 2 required positional arguments: 'a' and 'b'
      >>> f(1, 2, 3, 4, 5)
      Traceback (most recent call last):
      TypeError: f() takes from 2 to 4 positional arguments but 5 were given
      >>> f(1, 2, e=5)
      Traceback (most recent call last):
      TypeError: f() got an unexpected keyword argument 'e'
      >>> f(1, 2, a=5)
      Traceback (most recent call last):
      TypeError: f() got multiple values for argument 'a'`,
    ));

  test("a solution's function serves as a key, and is callable", () =>
    expectPass(
      'export const second = (pair: number[]) => pair[1]; export const LIMIT = 3;',
      `
      >>> sorted([(0, 2), (1, 1)], key=second), list(map(second, [(0, 5)])), callable(second), second.__name__, LIMIT
      ([(1, 1), (0, 2)], [5], True, 'second', 3)`,
    ));

  test('a promise is awaited, through timers too', () =>
    expectPass(
      `export const later = () => new Promise((resolve) => setTimeout(() => resolve(1), 60_000));
       export async function refuse() { await null; throw new RangeError('no'); }
       export async function* ticks() { yield await later(); yield 2; }
       export const ready = await later();`,
      `
      >>> later(), list(ticks()), ready
      (1, [1, 2], 1)
      >>> refuse()
      Traceback (most recent call last):
      RangeError: no`,
    ));

  test('a promise that never settles is no pass', async () => {
    const [failure] = await failures('export const never = () => new Promise(() => {});', '>>> x = never()');
    expect(failure.verdict).toBe('fail');
  });
});

describe('callbacks', () => {
  test('a callback ignores extra arguments', () =>
    expectPass(
      `export const each = (f, xs) => xs.map(f), fold = (f, xs) => xs.reduce(f), by = (f, xs) => xs.toSorted(f);`,
      `
      >>> each(lambda x: x + 1, [1]), each(lambda x, i: i, 'ab'.split('b')), each(lambda x, n=10: x + n, [1])
      ([2], [0, 1], [11])
      >>> each(int, ['7', '8']), each(round, [1.5]), each(len, ['ab']), each(str.upper, ['a'])
      ([7, 8], [2], [2], ['A'])
      >>> fold(lambda a, b: a * b, [2, 3, 4]), fold(max, [1, 3, 2]), by(lambda a, b: b - a, [1, 2])
      (24, 3, [2, 1])`,
    ));

  test('a built-in gets as many arguments as the type of the callback declares', () =>
    expectPass(
      `export const each = (f: (x: unknown) => unknown, xs) => Array.from(xs, f);
       export const lazily = (f: (x: unknown) => unknown, it) => it.map(f);
       export const onBoth = (f: (a: number, b: number) => number) => f(1, 2);
       export const onAll = (f: (...xs: number[]) => number) => f(3, 2, 1);`,
      `
      >>> each(int, ['7']), each(max, [[4, 5]]), list(lazily(str, iter([1]))), onBoth(max), onAll(min)
      ([7], [5], ['1'], 2, 1)`,
    ));

  test('a callback can print, change a list and call the solution again', () =>
    expectPass(
      `export function visit(f, xs) { console.log('in'); f(); console.log('out'); return xs.length; }
       export const one = () => 1;`,
      `
      >>> xs = []
      >>> def f():
      ...     xs.append(one()); print(xs)
      >>> visit(f, xs)
      in
      [1]
      out
      1`,
    ));

  test("a callback's exception passes through the solution, or is caught there", () =>
    expectPass(
      `export const call = (f) => f();
       export function guard(f) { try { f(); } catch (error) { return [error.name, error.message]; } }`,
      `
      >>> call(lambda: {}['k'])
      Traceback (most recent call last):
      KeyError: 'k'
      >>> guard(lambda: 1 / 0)
      ['ZeroDivisionError', 'division by zero']`,
    ));

  test('Python that we lack is an error even inside a callback that the solution guards', async () => {
    const [failure] = await failures(
      'export function guard(f) { try { f(); } catch {} }',
      ">>> guard(lambda: 'a'.encode())",
    );
    expect(failure).toMatchObject({ verdict: 'error', problem: expect.stringContaining('encode') });
  });
});

describe('iterators', () => {
  test('an iterator passed in is read no further than the solution asks', () =>
    expectPass(
      `export function first(xs: Iterable<number>) { for (const x of xs) return x; }
       export const step = (xs: Iterator<number>) => xs.next();
       export const lines = (file: Iterable<string>) => [...file];`,
      String.raw`
      >>> it = (n * n for n in range(1, 4))
      >>> first(it), step(it), list(it), step(it)['done']
      (1, {'value': 4, 'done': False}, [9], True)
      >>> lines(open('a.txt'))
      ['x\n', 'y\n']`,
      { fixtures: { 'a.txt': 'x\ny\n' } },
    ));

  test('a generator is lazy, is used up, and is its own iterator', () =>
    expectPass(
      `export function* two() { console.log('start'); yield 1; yield 2; }
       export const keys = () => new Map([['a', 1]]).keys();
       export function byHand() { let n = 0; return { next: () => ({ value: ++n, done: n > 2 }) }; }`,
      `
      >>> g = two()
      >>> iter(g) is g, type(g).__name__
      (True, 'generator')
      >>> next(g)
      start
      1
      >>> list(g), list(g), next(g, 'end'), list(keys()), list(byHand())
      ([2], [], 'end', ['a'], [1, 2])
      >>> next(g)
      Traceback (most recent call last):
      StopIteration`,
    ));

  test('a generator is not a list, nor a list an iterator', () =>
    expectEachToFail(
      'export function* lazy() { yield 1; } export const eager = () => [1];',
      `
      >>> lazy()
      [1]
      >>> next(eager())
      1`,
    ));
});

describe('classes', () => {
  const VECTOR = `
    export class Vector {
      static made = 0;
      constructor(public x: number, public y = 0) { Vector.made++; }
      static zero() { return new Vector(0); }
      get norm() { return Math.hypot(this.x, this.y); }
      set both(n: number) { this.x = this.y = n; }
      scale(by: number) { this.x *= by; this.y *= by; return this; }
      __add__(other: Vector) { return new Vector(this.x + other.x, this.y + other.y); }
      __rmul__(n: number) { return new Vector(n * this.x, n * this.y); }
      __neg__() { return new Vector(-this.x, -this.y); }
      __eq__(other: Vector) { return this.x === other.x && this.y === other.y; }
      __lt__(other: Vector) { return this.norm < other.norm; }
      __repr__() { return \`Vector(\${this.x}, \${this.y})\`; }
      toString() { return \`<\${this.x}, \${this.y}>\`; }
      *[Symbol.iterator]() { yield this.x; yield this.y; }
    }
    export class Unit extends Vector { constructor() { super(1); } }
    export class Plain {}`;

  test('attributes, getters, setters and statics', () =>
    expectPass(
      VECTOR,
      `
      >>> v = Vector(y=4, x=3)
      >>> v.norm, v.scale(by=2) is v, v.x, Vector.made, v.made, Vector.zero()
      (5.0, True, 6, 1, 1, Vector(0, 0))
      >>> v.both = 1; v.x += 1; v.label = 'new'
      >>> v, v.label, hasattr(v, 'z'), getattr(v, 'y')
      (Vector(2, 1), 'new', False, 1)
      >>> v.z
      Traceback (most recent call last):
      AttributeError: 'Vector' object has no attribute 'z'
      >>> v.norm = 1
      Traceback (most recent call last):
      AttributeError: property 'norm' of 'Vector' object has no setter
      >>> Vector()
      Traceback (most recent call last):
      TypeError: Vector.__init__() missing 1 required positional argument: 'x'
      >>> Plain(1)
      Traceback (most recent call last):
      TypeError: Plain() takes no arguments`,
    ));

  test("operators follow Python's methods", () =>
    expectPass(
      VECTOR,
      `
      >>> a, b = Vector(1, 2), Vector(3, 4)
      >>> a + b, 2 * a, -a, a == Vector(1, 2), a != b, b > a, sorted([b, a]), Vector(3, 4) in [a, b]
      (Vector(4, 6), Vector(2, 4), Vector(-1, -2), True, True, True, [Vector(1, 2), Vector(3, 4)], True)
      >>> print(a, [a], f'{a} {a!r}', tuple(a), 2 in a, sum(a))
      <1, 2> [Vector(1, 2)] <1, 2> Vector(1, 2) (1, 2) True 3
      >>> a - b
      Traceback (most recent call last):
      TypeError: unsupported operand type(s) for -: 'Vector' and 'Vector'`,
    ));

  test('a method can be named through its class, or by its Python name', () =>
    expectPass(
      VECTOR,
      `
      >>> Vector.scale(Unit(), 2), [hasattr(Unit, name) for name in ('scale', 'zero', 'made', 'x', 'name', 'call')]
      (Vector(2, 0), [True, True, True, False, False, False])
      >>> v = Vector(1, 2)
      >>> v.__str__(), v.__iter__().__next__(), hasattr(v, '__len__'), hasattr(Plain(), '__iter__')
      ('<1, 2>', 1, False, False)`,
    ));

  test('isinstance follows extends, and without __eq__ equality is identity', () =>
    expectPass(
      VECTOR,
      `
      >>> isinstance(Unit(), Vector), isinstance(Vector(1), Unit), issubclass(Unit, Vector), type(Unit()) is Unit
      (True, False, True, True)
      >>> p = Plain()
      >>> p == p, p == Plain(), len({p, p, Plain()}), Plain, bool(p)
      (True, False, 2, <class 'm.Plain'>, True)
      >>> p  # doctest: +ELLIPSIS
      <m.Plain object at 0x...>`,
    ));

  test('containers: length, size, items and truth', () =>
    expectPass(
      `export class Bag {
         #items = new Map<unknown, number>();
         get size() { return this.#items.size; }
         __getitem__(key: string) { return this.#items.get(key); }
         __setitem__(key: string, n: number) { this.#items.set(key, n); }
         __delitem__(key: string) { this.#items.delete(key); }
         __contains__(key: string) { return this.#items.has(key); }
       }
       export class Stack extends Array { top() { return this.at(-1); } }`,
      `
      >>> b = Bag()
      >>> bool(b), len(b)
      (False, 0)
      >>> b['a'] = 1; b['a'] += 1; b['c'] = 0; del b['c']
      >>> b['a'], 'a' in b, 'c' in b, len(b)
      (2, True, False, 1)
      >>> s = Stack(); _ = s.push(5)
      >>> s.top(), len(s), list(s)
      (5, 1, [5])`,
    ));

  test('copies are independent', () =>
    expectPass(
      'export class Box { items: number[] = []; add(n: number) { this.items.push(n); } }',
      `
      >>> import copy
      >>> a = Box(); deep, shallow = copy.deepcopy(a), copy.copy(a)
      >>> a.add(1); deep.add(2)
      >>> a.items, deep.items, shallow.items
      ([1], [2], [1])`,
    ));

  test('__eq__ is never asked about a built-in value, at any depth', () =>
    expectEachToFail(
      'export class Any { __eq__() { return true; } __ne__() { return false; } }',
      `
      >>> Any() == 1
      True
      >>> [1] == [Any()]
      True
      >>> {'k': None} != {'k': Any()}
      False
      >>> Any() in ['a']
      True`,
    ));
});

describe('errors', () => {
  test("a thrown error is the exception of its class's name", () =>
    expectPass(
      `import { KeyError } from 'docgrade/python';
       class ValueError extends Error {}
       export class Empty extends ValueError { size = 0; }
       export function fail(how: number) {
         throw [new ValueError('bad'), new KeyError('k'), new Empty('none'), new TypeError('odd'), new Error('plain')][how];
       }`,
      `
      >>> for how in range(5):
      ...     try: fail(how)
      ...     except Empty as e: print('Empty', e, e.size, isinstance(e, ValueError))
      ...     except (ValueError, LookupError, TypeError) as e: print(type(e).__name__, e.args)
      ...     except Exception as e: print('other', e)
      ValueError ('bad',)
      KeyError ('k',)
      Empty none 0 True
      TypeError ('odd',)
      other plain
      >>> fail(1)
      Traceback (most recent call last):
      KeyError: 'k'
      >>> fail(2)
      Traceback (most recent call last):
      m.Empty: none
      >>> fail(4)
      Traceback (most recent call last):
      Exception: plain`,
    ));

  test("a missing file is Python's FileNotFoundError", () =>
    expectPass(
      `import { readFileSync } from 'fs'; export const read = (name: string) => readFileSync(name, 'utf8');`,
      `
      >>> read('no.txt')
      Traceback (most recent call last):
      FileNotFoundError: [Errno 2] No such file or directory: 'no.txt'`,
    ));

  test('another class, another message or a printed traceback does not match', () =>
    expectEachToFail(
      `export function plain() { throw new Error('bad'); }
       export function worded() { throw new Error('ValueError: bad'); }
       export function text() { throw 'ValueError: bad'; }
       export const returned = () => new TypeError('bad');`,
      ['plain()', 'worded()', 'text()', 'returned()']
        .map((call) => `>>> ${call}\nTraceback (most recent call last):\nValueError: bad\n`)
        .join(''),
    ));
});

describe("Python's fallbacks for containers and generators", () => {
  test('__getitem__ and a length give iteration in both directions', () =>
    expectPass(
      'export class Row { xs = [1, null, 3]; length = 3; __getitem__(i) { return this.xs[i]; } }',
      `
      >>> list(Row()), list(reversed(Row())), 4 in Row()
      ([1, None, 3], [3, None, 1], False)`,
    ));

  test('keys and __getitem__ make a mapping', () =>
    expectPass(
      `export class Table { keys() { return ['ab']; } __getitem__(key) { return key.length; } }`,
      `
      >>> dict(Table())
      {'ab': 2}`,
    ));

  test('a generator goes on after a loop of the solution has left it, and cannot be copied', () =>
    expectPass(
      `export function* count() { for (let n = 0; ; n++) yield n; }
       export function first(xs) { for (const x of xs) return x; }`,
      `
      >>> it = count()
      >>> first(it), first(it), next(it)
      (0, 1, 2)
      >>> import copy
      >>> copy.copy(it)
      Traceback (most recent call last):
      TypeError: cannot pickle 'generator' object`,
    ));
});
