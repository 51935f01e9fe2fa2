import { describe, expect, test } from 'vitest';
import { LimitExceeded } from '../support/limits.ts';
import { fixtureOf } from './fixture.ts';
import { Folder } from './folder.ts';
import { nodeServices } from './node-services.ts';

const FIXTURES = new Map([
  ['data.txt', 'data\n'],
  ['out.ref', 'answer\n'],
  ['sub/deep.REF', 'answer\n'],
]);

/** A transcript's folder, and the host's services as the solution's `fs` calls them. */
function setUp(filesKb = 64) {
  const folder = new Folder(FIXTURES, { filesKb });
  const { node } = nodeServices(folder);
  return {
    folder,
    node,
    read: (path) => node('read', path, 'r', 'utf8', null, null),
    write: (path, text, flags = 'w', position = null) => node('write', path, flags, text, 'utf8', position),
  };
}

describe('the folder', () => {
  test('is shared by a transcript and its solution, and by nobody else', () => {
    const { folder, read, write } = setUp();
    folder.write('in.txt', 'a');
    folder.append('./in.txt', 'ñ');
    write('data.txt', 'more\n', 'a');
    expect([read('in.txt').value, folder.read('data.txt')]).toEqual(['añ', 'data\nmore\n']);
    expect(folder.pathsWrittenBySolution()).toEqual(['data.txt']);
    expect([setUp().folder.read('data.txt'), setUp().folder.read('in.txt')]).toEqual(['data\n', undefined]);
  });

  test('takes paths as Windows writes them', () => {
    expect(setUp().read('.\\sub\\..\\data.txt').value).toBe('data\n');
  });

  test('has nothing of the real disk', () => {
    const { node, read } = setUp();
    expect(read(import.meta.filename).failure.fields.code).toBe('ENOENT');
    expect(node('list', '/', false).value.map(({ name }) => name)).toEqual(['sandbox', 'tmp']);
  });
});

describe('a data file', () => {
  const latin1 = (text) => Buffer.from(text, 'latin1');
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  function saved(bytes, name = 'd.txt') {
    const folder = new Folder(new Map([[name, fixtureOf(Buffer.from(bytes))]]), { filesKb: 64 });
    const { node } = nodeServices(folder);
    const call = (...args) => node(...args).value;
    return {
      folder,
      call,
      read: (encoding, path = name) => call('read', path, 'r', encoding, null, null),
      write: (path, text, encoding, flags = 'w') => call('write', path, flags, text, encoding, null),
    };
  }

  test.each([
    ['a\nb', 'utf8', 'a\nb'],
    ['a\r\nb\r\n', 'utf8', 'a\nb\n'],
    ['\ufeffé', 'utf8', 'é'],
    [latin1('més\r\n'), 'utf8', 'més\n'],
    [latin1('més\x80\r\n'), 'latin1', 'més\x80\n'],
    [latin1('més'), 'binary', 'més'],
    ['més', 'latin1', 'mÃ©s'],
    ['\ufeffa', 'latin1', 'ï»¿a'],
    [utf16('\ufeffé\r\n'), 'utf8', 'é\n'],
    [utf16('\ufeffé\r\n'), 'utf16le', '\ufeffé\n'],
    [Buffer.of(0, 1, 13, 10, 255, 7, 7, 0), 'hex', '00010d0aff070700'],
  ])('saved as %j and read in %s is %j', (bytes, encoding, text) => {
    const { call, read } = saved(bytes);
    expect([read(encoding), call('recode', read(null), null, encoding)]).toEqual([text, text]);
  });

  test('keeps its own bytes for a TextDecoder, for the transcript, in a copy and under an append', () => {
    const { folder, call, read, write } = saved(latin1('més\r\n'));
    expect(call('decodeText', read(null), 'iso-8859-1', false, false)).toBe('més\n');
    expect(folder.read('d.txt', { encoding: 'latin1', keepLineEnds: true })).toBe('més\n');
    call('copy', 'd.txt', 'copy.txt', false);
    write('copy.txt', 'sí', 'latin1', 'a');
    write('d.txt', 'new é', 'utf8');
    expect([read('latin1', 'copy.txt'), read('latin1')]).toEqual(['més\nsí', 'new Ã©']);
  });

  test.each([
    ['é\r\n', 'é\r\n', 'utf8', true],
    ['é\r\n', 'é\n', 'utf8', true],
    ['é\n', 'é\r\n', 'utf8', false],
    ['é', 'é\n', 'utf8', false],
    ['é\r\n', 'é', 'utf8', false],
    ['é\n', 'é\n', 'latin1', false],
    ['\ufeffé\r\n', 'é\r\n', 'utf8', true],
    ['\ufeffé\r\n', '\ufeffé\r\n', 'utf8', true],
    [latin1('é\r\n'), 'é\r\n', 'utf8', true],
    [latin1('é\r\n'), 'é\n', 'latin1', true],
  ])('a .ref saved as %j, against %j written in %s, matches: %s', (ref, text, encoding, matches) => {
    const { folder, write } = saved(ref, 'out.ref');
    write('out.txt', text, encoding);
    expect([folder.match('out.txt', 'out.ref'), folder.match('out.ref', 'out.txt')]).toEqual([matches, matches]);
  });

  test('a .ref gives its own line ends to a transcript that asks for them', () => {
    const { folder } = saved('a\r\n', 'out.ref');
    expect([folder.read('out.ref'), folder.read('out.ref', { keepLineEnds: true })]).toEqual(['a\n', 'a\r\n']);
  });
});

describe('a .ref file', () => {
  test.each(['out.ref', './out.ref', '/sandbox/out.ref', '../sandbox//out.ref', 'sub\\deep.REF', 'made.ref'])(
    'is there for the transcript as %s, and not for the solution',
    (path) => {
      const { folder, node, read } = setUp();
      folder.write('made.ref', 'answer\n');
      const replies = [
        read(path),
        node('stat', path, 'stat'),
        node('copy', path, 'copy.txt', false),
        node('rename', path, 'moved.txt'),
        node('unlink', path),
        node('truncate', path, 0),
      ];
      expect(replies.map(({ failure }) => failure?.fields.code)).toEqual(Array(6).fill('ENOENT'));
      expect(folder.read(path)).toBe('answer\n');
    },
  );

  test('is not listed', () => {
    const names = setUp()
      .node('list', '.', true)
      .value.map(({ name }) => name);
    expect(names).toEqual(['data.txt', 'sub']);
  });

  test('cannot be replaced, or moved with its folder', () => {
    const { folder, node, write } = setUp();
    const replies = [
      write('out.ref', 'mine'),
      write('out.ref', 'mine', 'a+'),
      node('copy', 'data.txt', 'out.ref', false),
      node('rename', 'data.txt', 'out.ref'),
      node('rename', 'sub', 'other'),
      node('removeFolder', 'sub', true),
      node('removeFolder', '.', true),
    ];
    expect(replies.map(({ failure }) => failure?.fields.code)).toEqual(Array(7).fill('EACCES'));
    expect([folder.read('out.ref'), folder.read('sub/deep.REF')]).toEqual(['answer\n', 'answer\n']);
  });
});

describe('the limit on files', () => {
  const times = (count, action) => Array.from({ length: count }, (_, i) => action(i));

  test.each([
    ['one large write', ({ write }) => write('a', 'x'.repeat(2000))],
    ['many appends', ({ write }) => times(2000, () => write('a', 'x', 'a'))],
    ['many empty files', ({ write }) => times(2000, (i) => write(`a${i}`, ''))],
    ['many folders', ({ node }) => times(2000, (i) => node('makeFolder', `a${i}`, false))],
    ['a write far past the end', ({ write }) => write('a', 'x', 'w', 2 ** 40)],
    ['growing by truncation', ({ node }) => node('truncate', 'data.txt', 2 ** 40)],
    ["the transcript's own writing", ({ folder }) => folder.write('a', 'x'.repeat(2000))],
  ])('stops %s', (_title, action) => {
    expect(() => action(setUp(1))).toThrow(LimitExceeded);
  });

  test('charges an append for its own bytes only', () => {
    const { folder, write } = setUp(11);
    times(1000, () => write('a', '123456789\n', 'a'));
    expect(folder.read('a')).toHaveLength(10_000);
  });
});

test('a service answers wrong arguments with a failure for the solution, never with a fault of ours', () => {
  const { node } = setUp();
  const names = `open close read write truncate stat list makeFolder removeFolder unlink rename copy collate rank format
    formatDate parseDate recode decodeText path parseUrl unknown`.split(/\s+/);
  const values = [null, -1, 'data.txt', 'w', {}, [null], { length: 9, words: '1' }];
  for (const name of names) {
    for (const [first, second, third] of values.flatMap((a) => values.flatMap((b) => values.map((c) => [a, b, c])))) {
      expect(Object.keys(node(name, first, second, third, null, null)).join()).toMatch(/^(value|failure)$/);
    }
  }
});
