import { describe, expect, test } from 'vitest';
import { decodeText, readText } from './decode-text.ts';

const CLEAN = 'Mataró;8.1€\n“Œuvre”\n';
const utf16le = (text) => Buffer.from(text, 'utf16le');

describe('decodeText', () => {
  test.each([
    ['UTF-8', Buffer.from(CLEAN)],
    ['a byte-order mark', Buffer.from(`\ufeff${CLEAN}`)],
    ['two marks', Buffer.from(`\ufeff\ufeff${CLEAN}`)],
    ['CRLF', Buffer.from(CLEAN.replaceAll('\n', '\r\n'))],
    ['CR', Buffer.from(CLEAN.replaceAll('\n', '\r'))],
    ['no final newline', Buffer.from(CLEAN.trimEnd())],
    ['UTF-16 LE', utf16le(`\ufeff${CLEAN}`)],
    ['UTF-16 BE', utf16le(`\ufeff${CLEAN}`).swap16()],
    ['UTF-16 LE without a mark', utf16le(CLEAN)],
    ['UTF-16 BE without a mark', utf16le(CLEAN).swap16()],
    ['UTF-16 with a stray last byte', Buffer.concat([utf16le(CLEAN), Buffer.from('\n')])],
    ['Windows-1252', Buffer.from('Matar\xf3;8.1\x80\r\n\x93\x8cuvre\x94\r\n', 'latin1')],
    [
      'UTF-8 with a stray Windows-1252 byte',
      Buffer.concat([Buffer.from('Matar\xf3', 'latin1'), Buffer.from(CLEAN.slice(6))]),
    ],
  ])('reads %s', (_name, bytes) => {
    expect(decodeText(bytes)).toBe(CLEAN);
  });

  test('reads Windows-1252 in which two bytes happen to be UTF-8', () => {
    expect(decodeText(Buffer.from('\x93CAF\xc9\x94 s\xed\n', 'latin1'))).toBe('“CAFÉ” sí\n');
  });

  test('leaves an empty file empty, and blank lines in place', () => {
    expect(decodeText(Buffer.from('\ufeff'))).toBe('');
    expect(decodeText(Buffer.from('a\r\n\r\n'))).toBe('a\n\n');
  });

  test('reads a view of a larger buffer without changing it', () => {
    const bytes = Uint8Array.from([9, 0xfe, 0xff, 0, 0x61]);
    expect(decodeText(bytes.subarray(1))).toBe('a\n');
    expect([...bytes]).toEqual([9, 0xfe, 0xff, 0, 0x61]);
  });
});

test('readText names the file that it cannot read', () => {
  expect(() => readText('no/such.test')).toThrow('no/such.test: cannot be read: there is no such file or folder');
});
