import { describe, expect, test } from 'vitest';
import { expectEachToFail, expectPass, failures } from '../../dev/solution.test-support.ts';

test("a function's own properties are its attributes", () =>
  expectPass(
    `export function counted(f: (n: number) => number) {
       const wrapper = (n: number) => { wrapper.calls++; wrapper.seen.push(n); return f(n); };
       return Object.assign(wrapper, { calls: 0, seen: [], __name__: 'inner', reset() { this.calls = 0; } });
     }`,
    `
    >>> g = counted(abs)
    >>> g(-3), g.calls, g.seen, g.__name__, counted.__name__
    (3, 1, [-3], 'inner', 'counted')
    >>> g.calls += 10; g(1), g.calls, g.reset(), g.calls
    (1, 12, None, 0)
    >>> del g.seen
    >>> [hasattr(counted, name) for name in ('name', 'length', 'prototype', 'call', 'fileName')], hasattr(g, 'seen')
    ([False, False, False, False, False], False)
    >>> g.hits
    Traceback (most recent call last):
    AttributeError: 'function' object has no attribute 'hits'`,
  ));

test("an enum's members, and a namespace's, are attributes", () =>
  expectPass(
    `export enum Light { RED, GREEN }
     export const enum Suit { HEARTS = 'h' }
     export namespace Units { export const KM = 1000; export function metres(km: number) { return km * KM; } }
     export const after = (light: Light) => (light === Light.RED ? Light.GREEN : Light.RED);`,
    `
    >>> after(Light.RED) == Light.GREEN, after(Light.RED) is Light.GREEN, Light['RED'] == Light.RED, Suit.HEARTS
    (True, True, True, 'h')
    >>> Units.metres(2), Units.KM, hasattr(Light, 'BLUE')
    (2000, 1000, False)`,
  ));

describe('a plain object', () => {
  const RECORDS = `
    export const span = (xs: number[]) => ({ low: Math.min(...xs), high: Math.max(...xs), from: { xs } });
    export const width = (s) => s.high - s.low;
    export const cart = () => ({ items: ['pen'], values: [2] });
    export const total = (c) => c.values.length;
    export const words = () => ({ get: 1, items: 3, pop: 2 });
    export const map = () => new Map([['low', 1]]);
    export const same = (d: Record<string, number>) => d;`;

  test('is a dict or an instance', () =>
    expectPass(
      RECORDS,
      `
      >>> s = span([3, 9])
      >>> s.high, s['high'], getattr(s, 'from').xs, hasattr(s, 'mid'), isinstance(s, dict)
      (9, 9, [3, 9], False, True)
      >>> s.low -= 1; delattr(s, 'from'); width(s), s
      (7, {'low': 2, 'high': 9})
      >>> import copy
      >>> copy.deepcopy(span([1])).low, s in {s}
      (1, True)`,
    ));

  test("may have a field named like a dict's method", () =>
    expectPass(
      RECORDS,
      `
      >>> cart().items, len(cart().values), list(cart().items()), total(cart())
      (['pen'], 1, [('items', ['pen']), ('values', [2])], 1)
      >>> d = words()
      >>> max(d, key=d.get), d.get('pop'), d.pop('get'), list(d.items())
      ('items', 2, 1, [('items', 3), ('pop', 2)])`,
    ));

  test('has only the fields that it was given, and other dicts have none', () =>
    expectEachToFail(
      RECORDS,
      `
      >>> span([3]).highest
      3
      >>> span([3, 4]).high
      3
      >>> map().low
      1
      >>> same({'low': 1}).low
      1
      >>> span([3]).toString is None
      False
      >>> span([3]) == 3
      True`,
    ));

  test('keeps its methods, getters and this', () =>
    expectPass(
      `export function stack() {
         return {
           items: [] as number[],
           push(x: number) { this.items.push(x); },
           pop() { return this.items.pop(); },
           get top() { if (!this.items.length) throw new RangeError('empty'); return this.items.at(-1); },
           set only(x: number) { this.items = [x]; },
         };
       }
       export const depth = (s) => s.items.length;
       export const operators = { plus: (a, b) => a + b, minus: (a, b) => a - b };
       export const many = () => Array.from({ length: 30_000 }, () => 0), keep = (xs) => {};`,
      `
      >>> s = stack()
      >>> keep(many()); s.push(1); s.push(x=2); s.top, s.pop(), s.items, depth(s)
      (2, 2, [1], 1)
      >>> s.only = 7; s.top
      7
      >>> stack().top
      Traceback (most recent call last):
      RangeError: empty
      >>> sorted(operators), operators['plus'](1, 2), operators.minus(1, 2), len(operators), operators.get('times')
      (['minus', 'plus'], 3, -1, 2, None)`,
    ));

  test("with special methods follows Python's protocols", () =>
    expectPass(
      `export const Vector = (x: number) => ({ x, __add__(other) { return Vector(x + other.x); }, toString: () => \`<\${x}>\` });
       export const bag = () => ({ a: 1, b: 2, size: () => 7 });`,
      `
      >>> print(Vector(1) + Vector(2), Vector(1).x, len(bag()))
      <3> 1 7`,
    ));
});

test.each([
  'export default { step: 1, next(x) { return x + this.step; }, twice(x) { return this.next(this.next(x)); } };',
  'module.exports = { step: 1, twice(x) { return x + 2 * this.step; } };',
  'exports.step = 2; exports.twice = function (x) { return x + this.step; };',
  'export default new (class { step = 2; twice(x) { return x + this.step; } })();',
])('a method of an exported object keeps its this: %s', (solution) =>
  expectPass(solution, '>>> import m\n>>> twice(1), m.twice(1), list(map(twice, [1]))\n(3, 3, [3])'),
);

test('a constructor function is a class', () =>
  expectPass(
    {
      'm.js': `
        export function Animal(name, legs = 4) { this.name = name; this.legs = legs; }
        Animal.prototype.greet = function (whom) { return this.name + ' greets ' + whom; };
        Animal.kingdom = 'Animalia';
        Animal.prototype.eyes = 2;
        export function Bird(name) { Animal.call(this, name, 2); }
        Bird.prototype = Object.create(Animal.prototype);
        export const Point = function (x) { Object.assign(this, { x }); };
        export function cell(value) { this.value = value; this.get = () => this.value; }
        export const origin = () => new Point(0);
        export function Total(xs) { /* adds this. */ return xs.reduce(function (a, b) { return a + b; }); }
        export function forward(x) { return Math.abs.call(this, x); }
        export function Counter() { return { n: 0, bump() { return (this.n += 1); } }; }`,
    },
    `
    >>> b = Bird(name='Tweety')
    >>> b.greet('Tom'), Animal.greet(Animal('Rex'), 'Tom'), b.legs, b.kingdom, Bird.eyes
    ('Tweety greets Tom', 'Rex greets Tom', 2, 'Animalia', 2)
    >>> isinstance(b, Animal), type(b) is Bird, isinstance(Animal('Rex'), Bird), Point, isinstance(origin(), Point)
    (True, True, False, <class 'm.Point'>, True)
    >>> Point(3).x, cell(5).get(), Total([1, 2]), Counter().bump(), forward(-2)
    (3, 5, 3, 1, 2)
    >>> Point()
    Traceback (most recent call last):
    TypeError: Point.__init__() missing 1 required positional argument: 'x'
    >>> b.greet()
    Traceback (most recent call last):
    TypeError: Bird.greet() missing 1 required positional argument: 'whom'`,
  ));

test('NotImplemented leaves an operation to the other operand', () =>
  expectPass(
    `import { NotImplemented } from 'docgrade/python';
     export class Shy {
       area() { return NotImplemented; }
       __eq__(other) { return NotImplemented; }
       __lt__(other) { return NotImplemented; }
       __iadd__(other) { return NotImplemented; }
       __add__(other) { return other === 1 ? 'added' : NotImplemented; }
     }
     export class Bold { __eq__(other) { return true; } __gt__(other) { return true; } __radd__(other) { return 'reflected'; } }
     export const isIt = (x) => x === NotImplemented;`,
    `
    >>> s = Shy()
    >>> s.area(), s.area() is NotImplemented, s.__eq__(s), isIt(NotImplemented)
    (NotImplemented, True, NotImplemented, True)
    >>> s == s, s == Shy(), s != Shy(), s == Bold(), s < Bold(), s + Bold()
    (True, False, True, True, True, 'reflected')
    >>> s + 2
    Traceback (most recent call last):
    TypeError: unsupported operand type(s) for +: 'Shy' and 'int'
    >>> s += 1; s
    'added'`,
  ));

test('an object with __index__ serves as an integer', () =>
  expectPass(
    'export class Two { __index__() { return 2; } } export class Half { __index__() { return 0.5; } }',
    `
    >>> n = Two()
    >>> 'abc'[n], [1, 2, 3][:n], list(range(n)), 'x' * n, int(n), float(n), bin(n), n == 2
    ('c', [1, 2], [0, 1], 'xx', 2, 2.0, '0b10', False)
    >>> 'abc'[Half()]
    Traceback (most recent call last):
    TypeError: __index__ returned non-int (type float)`,
  ));

describe('a value with no Python form', () => {
  const FOREIGN = `
    export const bytes = Uint8Array.of(80, 1), buffer = Buffer.from('a'), pattern = /a/, mark = Symbol();
    export const raw = new ArrayBuffer(1), view = new DataView(raw), record = { bytes }, bytesOf = () => bytes;
    export const isOurs = (x) => { console.error(x); return x === bytes || x === mark; };`;

  test('can be imported, kept and passed back', () =>
    expectPass(FOREIGN, '>>> isOurs(record.bytes), isOurs(mark), pattern is None\n(True, True, False)'));

  test('leaves a wrong answer a failure where the transcript never looks at it', () =>
    expectEachToFail(
      FOREIGN,
      '>>> isOurs(pattern)\nTrue\n>>> (lambda: record)() is None\nTrue\n>>> bytesOf() is None\nTrue',
    ));

  test('does not include a symbol or a RegExp, which are plainly wrong answers', () =>
    expectEachToFail(FOREIGN, '>>> mark\n[1, 2]\n>>> pattern == "a"\nTrue\n>>> len(mark)\n1'));

  test.each([
    ['record', 'Uint8Array'],
    ['len(record.bytes)', 'Uint8Array'],
    ['[80, 1] == record.bytes', 'Uint8Array'],
    ['buffer.decode()', 'Buffer'],
    ['bool(raw)', 'ArrayBuffer'],
    ['isinstance(view, str)', 'DataView'],
  ])('makes %s an error that names it', async (source, name) => {
    const [failure] = await failures(FOREIGN, `>>> ${source}\n1`);
    expect(failure).toMatchObject({ verdict: 'error', problem: expect.stringContaining(`solution's ${name}`) });
  });
});
