// The messages for invalid source are in ../transcripts/syntax-errors.test, where CPython confirms them.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { childrenOf } from './children.ts';
import { InvalidPython, Unsupported } from './errors.ts';
import { parse } from './parse.ts';

const expressionIn = (source) => parse(source)[0].value;

function thrownBy(source) {
  try {
    parse(source);
  } catch (error) {
    return error;
  }
}

/** The tree in brackets: `a + b` is `(+ a b)`. */
function outline(node) {
  if (node.kind === 'name') return node.name;
  return `(${[node.operator ?? node.kind, ...childrenOf(node).map(outline)].join(' ')})`;
}

describe('valid source', () => {
  it.each([
    ['a - b - c * d', '(- (- a b) (* c d))'],
    ['-a ** -b ** c', '(- (** a (- (** b c))))'],
    ['a | b ^ c & d << e', '(| a (^ b (& c (<< d e))))'],
    ['not a < b not in c and d or e', '(or (and (not (comparison a b c)) d) e)'],
    ['a if b else lambda: c if d else e', '(conditional b a (lambda (conditional d c e)))'],
    ['a.b(c, *d)[e:, f]', '(subscript (call (attribute a) c (starred d)) (tuple (slice e) f))'],
    ['a, (b), (c,)', '(tuple a b (tuple c))'],
    ['match[a] + print', '(+ (subscript match a) print)'],
  ])('groups %s', (source, expected) => {
    expect(outline(expressionIn(source))).toBe(expected);
  });

  it.each([
    ['12', 12n],
    ['12.0', 12],
    ['00', 0n],
    ['0x_fF', 255n],
    ['1_0e-1', 1],
    [String.raw`'\x41\101\q' r'\n' "\U0001F600"`, String.raw`AA\q\n😀`],
  ])('reads the literal %s', (source, expected) => {
    expect(expressionIn(source).value).toBe(expected);
  });

  it('takes an f-string apart', () => {
    expect(expressionIn("f'{{{x = }{y!s:>{w}}'").parts).toMatchObject([
      '{',
      'x = ',
      { value: { name: 'x' }, conversion: 'r' },
      { value: { name: 'y' }, conversion: 's', spec: { parts: ['>', { value: { name: 'w' } }] } },
    ]);
  });

  it('gives each statement its line', () => {
    const [loop] = parse('# note\nfor x in (1,\n  2):\n\n    a = """\n"""; b\n    c\n');
    expect([loop, ...loop.body].map(({ line }) => line)).toEqual([2, 5, 6, 7]);
  });

  it("finds a function's names", () => {
    const [{ scope }] = parse('def f(a, *b):\n  global g\n  import os.path\n  g = [(c := i) for i in free]\n');
    expect(scope).toEqual({ locals: new Set(['a', 'b', 'os', 'c']), globals: new Set(['g']) });
  });
});

describe('Python that we lack', () => {
  it.each([
    ['class A: pass', "the 'class' statement", 1],
    ['def f():\n    yield 1', "'yield'", 2],
    ['@d\nasync def f(): pass', "'async'", 2],
    ['match x:\n    case 1: pass', "the 'match' statement", 1],
    ["b'a'", 'bytes', 1],
    ['1 + 2j', 'complex numbers', 1],
    ['from . import m', 'relative imports', 1],
    ['try: pass\nexcept* A: pass', "'except*'", 2],
  ])('refuses %j by name', (source, construct, line) => {
    expect(thrownBy(source)).toMatchObject({ name: 'Unsupported', construct, line });
  });
});

describe('bad source', () => {
  it.each([
    'match x',
    'print + x in',
    '10 1 {',
    '((*x)',
    'a, b c = 1',
    'a = b, c = ;',
    'f(x for x in y, a b)',
    'try: except',
    '(*a or b)',
    'a, b c: d',
    'return; break',
  ])('does not claim to know what CPython says of %j', (source) => {
    expect(thrownBy(source)).toMatchObject({ name: 'InvalidPython', exact: false });
  });

  it.each(['(', '[', '{1: ', '-', 'not ', 'lambda: ', 'f(', 'x[', '2 ** ', '1 if 1 else ', '1 + ', 'x.'])(
    'refuses 20,000 of %j without overflowing the stack',
    (piece) => {
      expect(thrownBy(`${piece.repeat(20_000)}x`)).toBeInstanceOf(Unsupported);
    },
  );

  it('refuses blocks and branches without end', () => {
    const blocks = Array.from({ length: 500 }, (_, depth) => `${' '.repeat(depth)}if x:\n`).join('');
    expect(thrownBy(blocks)).toBeInstanceOf(Unsupported);
    expect(thrownBy(`if x: pass\n${'elif x: pass\n'.repeat(20_000)}`)).toBeInstanceOf(Unsupported);
  });

  it('has no limit on the length of a display', () => {
    expect(expressionIn(`[${'1, '.repeat(150_000)}]`).items).toHaveLength(150_000);
  });

  it('gives a tree or one of its two errors, whatever the text', () => {
    const pieces =
      `x 1 0x 1e . , : ; = := * ** + - ( ) [ ] { } ' " f' ''' \\ # ! @ é € \0 \t \ud800 if else for in not lambda
      def del with as try except import from global nonlocal match print`.split(/[ \n]+/);
    const unit = fc.constantFrom(...pieces.map((piece) => piece.replace(/^\w\w+$/, ' $& ')), ' ', '\n', '\n  ');
    const property = fc.property(fc.string({ unit, maxLength: 12 }), (source) => {
      const error = thrownBy(source);
      return error === undefined || error instanceof Unsupported || (error instanceof InvalidPython && error.line >= 1);
    });
    fc.assert(property, { seed: 1, numRuns: 10_000 });
  });
});
