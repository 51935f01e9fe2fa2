import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../support/input-error.ts';
import { parseTranscript } from './parse.ts';

const parse = (...lines) => parseTranscript(lines.join('\n'), 't.test');
const pairs = (examples) => examples.map(({ source, want }) => [source, want]);

describe('examples', () => {
  it('finds them among prose, at any indentation, with their lines', () => {
    expect(parse('Title', '', '  >>> if x:', '  ...     f()', '  a', '   b', '', 'Prose', '>>> y')).toEqual([
      { line: 3, endLine: 6, source: 'if x:\n    f()\n', want: 'a\n b\n', options: {}, tags: [] },
      { line: 9, endLine: 9, source: 'y\n', want: '', options: {}, tags: [] },
    ]);
  });

  it('ends the output at a prompt or a line of spaces, and keeps its trailing spaces', () => {
    expect(pairs(parse('>>> a', '1 ', '>>> b', '2', '   ', 'prose'))).toEqual([
      ['a\n', '1 \n'],
      ['b\n', '2\n'],
    ]);
  });

  it('takes dots for source before the output and for output after it', () => {
    expect(pairs(parse('>>> a', '...', '1', '...'))).toEqual([['a\n', '1\n...\n']]);
  });

  it('drops a prompt that has no code, with what follows it', () => {
    expect(parse('>>>', '>>> # note', 'text', '>>>   ', '...')).toEqual([]);
  });

  it('expands tabs by code point, from the start of the line', () => {
    expect(pairs(parse('\t>>> f(\t1)', '\t😀\tb'))).toEqual([['f(  1)\n', '😀       b\n']]);
  });

  it('ends a line only at a line feed', () => {
    expect(pairs(parse('>>> a', 'x\u2028>>> y'))).toEqual([['a\n', 'x\u2028>>> y\n']]);
  });
});

describe('tracebacks', () => {
  const wanted = (...want) => parse('>>> f()', ...want)[0].wantedException;

  it('skips the frames and keeps a message of several lines', () => {
    expect(wanted('Traceback (most recent call last): ', '  File "x"', '...', 'Érror: a', '  b')).toBe(
      'Érror: a\n  b\n',
    );
    expect(wanted('Traceback (innermost last):', 'KeyError')).toBe('KeyError\n');
  });

  it('needs the header first, and an exception', () => {
    expect(wanted('out', 'Traceback (most recent call last):', 'KeyError')).toBeUndefined();
    expect(wanted('Traceback (most recent call last):', '  KeyError')).toBeUndefined();
  });
});

describe('directives', () => {
  it('reads options from every line, the last one winning', () => {
    const [example] = parse('>>> f(  #doctest:+ELLIPSIS,+SKIP', '... )  # doctest: -SKIP +FAIL_FAST');
    expect(example.options).toEqual({ ELLIPSIS: true, SKIP: false, FAIL_FAST: true });
  });

  it('reads tags from every line', () => {
    const [example] = parse(">>> f('#',  #doctesttag: +TAG=1_a, +TAG=2_b", '... )  # doctesttag: +TAG=1_a');
    expect(example.tags).toEqual(['1_a', '2_b']);
  });

  it.each(['# doctest: +ELLIPSIS # doctesttag: +TAG=a', '# doctesttag: +TAG=a # doctest: +ELLIPSIS'])(
    'reads both kinds from %s',
    (comment) => {
      expect(parse(`>>> f()  ${comment}`)).toMatchObject([{ options: { ELLIPSIS: true }, tags: ['a'] }]);
    },
  );

  it('leaves strings alone', () => {
    const [example] = parse(
      String.raw`>>> f('# doctest: +SKIP', 'it\'s # doctesttag: +TAG=a', """`,
      '... # doctesttag: +TAG=b',
      '... """)',
    );
    expect([example.options, example.tags]).toEqual([{}, []]);
  });
});

describe('Markdown', () => {
  const wants = (file, ...lines) => parseTranscript(lines.join('\n'), file).map(({ want }) => want);

  it('ends the output at a closing fence', () => {
    const page = ['```pycon', '>>> a', '1', '```', 'Prose', '1. ~~~', '   >>> b', '   ~~~', 'Prose'];
    expect(wants('README.MD', ...page)).toEqual(['1\n', '']);
  });

  it('keeps a fence that closes nothing', () => {
    expect(wants('t.md', '````', '>>> a', '```', '~~~~', '    ````', '````')).toEqual(['```\n~~~~\n    ````\n']);
    expect(wants('t.md', '```code``` in prose', '', '    >>> a', '    ```')).toEqual(['```\n']);
    expect(wants('t.txt', '```', '>>> a', '```')).toEqual(['```\n']);
  });
});

describe('bad transcripts', () => {
  it.each([
    [['>>> a', '>>>b'], "line 2: a space must follow '>>>'"],
    [['>>>\xa0a'], "line 1: a space must follow '>>>'; this is the invisible character U+00A0"],
    [['>>> a', '...b'], "line 2: a space must follow '...'"],
    [['>>> a', '... b', ' ... c'], "line 3: '...' must line up"],
    [['  >>> a', '  1', ' prose'], 'line 3: expected output must be indented'],
    [['>>> f(', '... )  # doctest: +ELIPSIS'], "line 2: '+ELIPSIS' is not a doctest option"],
    [['>>> a  # doctest: SKIP'], "line 1: 'SKIP' is not a doctest option"],
    [['', '>>> # doctest: +SKIP'], 'line 2: a directive must be on a line of an example'],
    [['>>> # doctesttag: +TAG=a'], 'line 1: a directive must be on a line of an example'],
    [['>>> a  # doctesttag: TAG=a'], 'line 1: a tag is written'],
    [['>>> a  # doctesttag:'], 'line 1: a tag is written'],
  ])('refuses %j', (lines, message) => {
    expect(() => parse(...lines)).toThrow(`t.test, ${message}`);
  });

  it.each([
    ['>>> 1 ', '# doctest: ', "'"],
    ['>>> 1 # doctest:', ' ', "'"],
    ['>>> "', '\\"', ' # doctesttag: +TAG=a'],
    ['>>> 1\n', '\t', 'x'],
    ['>>> 1\n', '... 1\n', ''],
  ])('reads %j, a million of %j and %j, where quadratic cost would hang', (start, piece, end) => {
    expect(parse(start + piece.repeat(1_000_000) + end)).toMatchObject([{ line: 1, options: {}, tags: [] }]);
  });

  it('refuses a transcript past the stated size, and no other', () => {
    expect(parse('>>> 1\n'.repeat(100_000))).toHaveLength(100_000);
    expect(() => parse('>>> 1\n'.repeat(100_001))).toThrow(
      'line 100001: a transcript may have at most 100,000 examples',
    );
    expect(() => parse(' '.repeat(16_000_001))).toThrow('line 1: a transcript may have at most 16,000,000 characters');
  });

  it('gives well-formed examples or an InputError, whatever the text', () => {
    const pieces = [
      '>>> ',
      '>>>',
      '... ',
      '\n',
      '\n',
      ' ',
      '\t',
      'x',
      '```',
      "'",
      '# doctest: ',
      '+SKIP',
      '# doctesttag:',
    ];
    const property = fc.property(
      fc.string({ unit: fc.constantFrom(...pieces), maxLength: 30, size: 'max' }),
      (text) => {
        let examples = [];
        try {
          examples = parseTranscript(text, 't.md');
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
        }
        for (const { line, source, want } of examples) {
          expect(text.split('\n')[line - 1]).toContain('>>>');
          expect(source).toMatch(/\n$/);
          expect(want).toMatch(/^$|\n$/);
        }
      },
    );
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
