import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { matches } from '../support/index.ts';
import { checkExample } from './check.ts';
import { exceptionIn } from './parse.ts';

const either = (...spellings) => ({ kind: 'either', spellings });
const num = (n) => either(`${n}`, `${n}.0`);
const open = (item) => (typeof item === 'number' ? num(item) : item);
const seq = (...items) => ({ kind: 'bracketed', items: items.map(open) });
const setOf = (items) => ['{', { kind: 'any-order', items: items.map(open) }, '}'];
const set = (...items) => setOf(items);
const frozen = (...items) => ['frozenset(', setOf(items), ')'];
const flags = (names) => Object.fromEntries(names.map((name) => [name, true]));

const check = (want, output, ...options) => checkExample({ want, options: flags(options) }, { output });
const passes = (want, output, ...options) => check(`${want}\n`, output, ...options).passed;

describe('plain output', () => {
  it.each([
    ['a', 'a\n', [], true],
    ['a', 'a', [], true],
    ['a', 'a \n', [], false],
    ['a', 'a\n\n', [], false],
    ['1', 'True\n', [], true],
    ['0', 'False\n', [], true],
    ['True', '1\n', [], false],
    ['[1]', '[True]\n', [], false],
    ['1', 'True\n', ['DONT_ACCEPT_TRUE_FOR_1'], false],
    ['a\n<BLANKLINE> \nb', 'a\n \t\nb\n', [], true],
    ['a\n <BLANKLINE>\nb', 'a\n \nb\n', [], false],
    ['<BLANKLINE>', '<BLANKLINE>\n', [], true],
    ['<BLANKLINE>', '\n', ['DONT_ACCEPT_BLANKLINE'], false],
    [String.raw`\xf3\u20ac\U0001f600`, 'ó€😀\n', [], true],
    [' a\n b', 'a \x1c b\n\n', ['NORMALIZE_WHITESPACE'], true],
    ['a b', 'ab\n', ['NORMALIZE_WHITESPACE'], false],
    ['a b', 'a\xa0b\n', ['NORMALIZE_WHITESPACE'], false],
    ['a...d', 'ab\ncd\n', [], false],
    ['a...d', 'ab\ncd\n', ['ELLIPSIS'], true],
    ['aa...aa', 'aaa\n', ['ELLIPSIS'], false],
    ['a...b...b', 'ab\n', ['ELLIPSIS'], false],
    ['a ... b', 'a   b\n', ['ELLIPSIS', 'NORMALIZE_WHITESPACE'], false],
  ])('want %j, got %j, with %j: %s', (want, got, options, expected) => {
    expect(passes(want, got, ...options)).toBe(expected);
  });

  it("puts the example's options over the run's", () => {
    const judge = (options) => checkExample({ want: 'a...\n', options }, { output: 'abc' }, { ELLIPSIS: true }).passed;
    expect([judge({}), judge({ ELLIPSIS: false })]).toEqual([true, false]);
  });

  it('takes silence only where nothing is expected', () => {
    expect([check('', ''), check('', []), check('1\n', [])]).toEqual([
      { passed: true, output: '' },
      { passed: true, output: '' },
      { passed: false, output: '' },
    ]);
  });
});

describe('exceptions', () => {
  const judge = (last, got, ...options) => {
    const want = `Traceback (most recent call last):\n  ...\n${last}\n`;
    return checkExample({ want, wantedException: exceptionIn(want), options: flags(options) }, { output: '', ...got });
  };

  it('compares the exception alone', () => {
    expect(judge('KeyError: 3.0', { output: 'noise', exception: ['KeyError: ', num(3), '\n'] })).toEqual({
      passed: true,
      output: 'noise\n',
      exception: 'KeyError: 3.0\n',
    });
    expect(judge('KeyError: 3', { exception: 'KeyError: 4\n' }).passed).toBe(false);
    expect(judge('KeyError: 3', { output: 'KeyError: 3\n' }).passed).toBe(false);
  });

  it('can ignore the detail and the module, but not the type', () => {
    const ignoring = (exception) => judge('m.Full: a.b', { exception }, 'IGNORE_EXCEPTION_DETAIL').passed;
    expect(['Full\n', 'n.Full: c: d\n', 'Empty: a.b\n'].map(ignoring)).toEqual([true, true, false]);
  });

  it('fails one that was not expected, even after the right output', () => {
    const got = { output: [num(1), '\n'], exception: 'KeyError\n' };
    expect(checkExample({ want: '1.0\n', options: {} }, got)).toEqual({
      passed: false,
      output: '1.0\n',
      exception: 'KeyError\n',
    });
  });
});

describe('open text', () => {
  it.each([
    ['[1.0, (2, 3.0), (4,), (), []]', seq(1, seq(2, 3), seq(4), seq(), seq())],
    ['1.02', [num(1), num(2)]],
    ['1.0', [num(1), '.0']],
    ['é 1.0\n<BLANKLINE>\n2', ['é ', num(1), '\n  \n', num(2)]],
    ["{12.0, 1, 'a, b', (2.0, 1)}", set(seq(2, 1), "'a, b'", 1, 12)],
    ['{frozenset({3, 2.0}), frozenset({2, 1})}', set(frozen(1, 2), frozen(2, 3))],
    ["{'}', \"'\", 'é'}", set("'é'", '"\'"', "'}'")],
    ["{<class 'float'>, 1e+16}", set(either('10000000000000000', '1e+16'), either("<class 'int'>", "<class 'float'>"))],
    ['{Ann, 3.0, Bo, 4}', set(['Ann, ', num(3)], ['Bo, ', num(4)])],
  ])('matches %s', (want, got) => {
    expect(passes(want, got)).toBe(true);
  });

  it.each([
    ['[1, 2)', seq(1, 2)],
    ['(1)', seq(1)],
    ['[1,]', seq(1)],
    ['[2, 1]', seq(1, 2)],
    ['1.00', num(1)],
    ['{1, 1.0}', set(1, 2)],
    ['{2, 1}', set(1, 2, 3)],
    ['{3, 2, 1}', set(1, 2)],
    ['{2,1}', set(1, 2)],
  ])('does not match %s', (want, got) => {
    expect(passes(want, got)).toBe(false);
  });

  it.each([
    ['(1.0, ..., 4.0)', seq(1, 2, 3, 4), true],
    ['[..., (3.0,)]', seq(seq(1), seq(2), seq(3)), true],
    ['(...]', seq(1, 2), false],
    ['{3.0, ...}', set(1, 2, 3), true],
    ['{..., 1.0}', set(1, 2, 3), true],
    ['... 1.0}', set(1, 2, 3), true],
    ['{4, ..., 3, ..., 1}', set(1, 2, 3, 4, 5), true],
    ['{1.73..., 1.41...}', set('1.414', '1.732'), true],
    ['{1..., 12}', set(12, 13), true],
    ['{(2, ...), (1, ...)}', set(seq(1, 5), seq(2, 6)), true],
    ['..., 6.0)}', set(seq(1, 5), seq(2, 6)), true],
    ["{'eve', 'b...n'}", set("'ann'", "'bo'", "'cy'", "'eve'"), true],
    ["{'eve', 'a...n'}", set("'al'", "'bo'", "'eve'"), false],
    ['{19,...}', setOf([...Array(20).keys()]), true],
    ['{4, ...}', set(1, 2, 3), false],
    ['{1, ..., 1}', set(1, 2, 3), false],
  ])('with an ellipsis, %s', (want, got, expected) => {
    expect(passes(want, got, 'ELLIPSIS')).toBe(expected);
  });

  it('matches across lines when white space is normalized', () => {
    expect(passes('  ({2.0,\n    1},   ...\n 5.0)', seq(set(1, 2), 3, 4, 5), 'NORMALIZE_WHITESPACE', 'ELLIPSIS')).toBe(
      true,
    );
  });

  it.each([
    ['[1.0, 2.0, 4.0]', seq(1, 2, 3), '[1.0, 2.0, 3.0]'],
    ['(True, 12.0, 3)', seq('False', 12, 3), '(False, 12.0, 3)'],
    ["[('a b', 1, 2.0)]", seq(seq("'c'", 1, 2), seq("'d'", '3.5', 4)), "[('c', 1, 2.0), ('d', 3.5, 4.0)]"],
    ['([1, 2, 3], 4.0)', seq(seq(1), 4), '([1], 4.0)'],
    ['([1], 4.0)', seq(seq(1, 2, 3), 4), '([1, 2, 3], 4.0)'],
    ['{3.0, 9.0, 1.0}', set(1, 2, 3), '{3.0, 2.0, 1.0}'],
    ['a long first line: 1\n2.0', ['short\n', num(2)], 'short\n2.0'],
    ['None', seq(1), '[1]'],
  ])('is shown in the manner of %j when it fails', (want, got, shown) => {
    expect(check(`${want}\n`, got)).toEqual({ passed: false, output: `${shown}\n` });
  });
});

describe('against every reading, listed one by one', () => {
  const product = (lists) => lists.reduce((heads, tails) => heads.flatMap((h) => tails.map((t) => [...h, t])), [[]]);
  const orders = (items) =>
    items.length < 2 ? [items] : items.flatMap((item, i) => orders(items.toSpliced(i, 1)).map((o) => [item, ...o]));
  const readings = (text) => {
    if (typeof text === 'string') return [text];
    if (Array.isArray(text)) return product(text.map(readings)).map((parts) => parts.join(''));
    if (text.kind === 'either') return text.spellings.flatMap(readings);
    const rows = product(text.items.map(readings));
    if (text.kind === 'any-order') return rows.flatMap(orders).map((row) => row.join(', '));
    return rows.flatMap((row) => [`[${row.join(', ')}]`, `(${row.join(', ')}${row.length === 1 ? ',' : ''})`]);
  };
  const leaf = fc.oneof(fc.constantFrom(0, 1, 10).map(num), fc.constantFrom("'a'", "'é, '", '1.5'));
  const some = (item) => fc.array(item, { maxLength: 2 });
  const sequenceOf = (item) => some(item).map((items) => seq(...items));
  const nested = (wrap) => fc.oneof(leaf, wrap(fc.oneof(leaf, wrap(leaf))));
  const lineOf = (value) =>
    fc.tuple(value, fc.constantFrom('', ' ', '  ', '.0', '\n', '\n \n'), leaf, fc.constant('\n'));
  const edit = fc.tuple(fc.nat(30), fc.nat(6), fc.constantFrom('', '...', '...', ' ', '.0', ')'));

  const agree = (value, options) => {
    const property = fc.property(lineOf(value), fc.nat(), some(edit), options, (got, pick, edits, names) => {
      const all = readings(got);
      const edited = edits.reduce(
        (text, [at, length, insert]) => text.slice(0, at) + insert + text.slice(at + length),
        all[pick % all.length].slice(0, -1),
      );
      const want = `${edited.replace(/^ *$/gm, '<BLANKLINE>')}\n`;
      const { passed, output } = check(want, got, ...names);
      expect(all).toContain(output);
      expect(passed).toBe(all.some((reading) => matches(want, reading, flags(names))));
    });
    fc.assert(property, { seed: 1, numRuns: 1500 });
  };

  const anyOptions = fc.subarray(['ELLIPSIS', 'NORMALIZE_WHITESPACE', 'DONT_ACCEPT_BLANKLINE']);

  it('agrees on lists and numbers, under any options', () => {
    agree(nested(sequenceOf), anyOptions);
  });

  it('agrees on sets, under any options', () => {
    const container = (item) => fc.oneof(sequenceOf(item), some(item).map(setOf));
    agree(nested(container), anyOptions);
  });
});

describe('at sizes where anything but linear cost would hang', () => {
  const numbers = Array.from({ length: 100_000 }, (_, n) => n);
  const floats = numbers.map((n) => `${n}.0`);

  it('matches a long line, and shows one that differs', () => {
    const got = { kind: 'bracketed', items: numbers.map(num) };
    expect(passes(`(${floats.join(', ')})`, got)).toBe(true);
    expect(passes('(0.0, ...,\n 99999.0)', got, 'ELLIPSIS', 'NORMALIZE_WHITESPACE')).toBe(true);
    expect(check(`(${floats.with(0, '7.0').join(', ')})\n`, got).output).toBe(`(${floats.join(', ')})\n`);
  });

  it('matches a big set in another order', () => {
    expect(passes(`{${floats.toReversed().join(', ')}}`, setOf(numbers))).toBe(true);
    expect(passes(`{${floats.map((text) => `-${text}`).join(', ')}}`, setOf(numbers))).toBe(false);
  });

  it('reads past a string that never ends', () => {
    expect(passes(`{'${"\\'".repeat(500_000)}`, set(1, 2))).toBe(false);
  });

  it('looks into deep nesting under an ellipsis', () => {
    const nest = (wrap) => numbers.slice(0, 100).reduce((inner) => wrap(inner, 2), num(1));
    expect(passes('...1.0...', nest(seq), 'ELLIPSIS')).toBe(true);
    expect(passes('...3...', nest(seq), 'ELLIPSIS')).toBe(false);
    expect(passes('...3...', nest(frozen), 'ELLIPSIS')).toBe(false);
  });
});
