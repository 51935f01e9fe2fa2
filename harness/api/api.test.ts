import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { docgrade, tempFolder } from '../dev/docgrade.test-support.ts';
import { check, InputError, openTranscript } from '../index.ts';

const FILES = { 'm.ts': 'export const upTo = (n) => [...Array(n).keys()];\n', 't.test': '>>> upTo(3)\n[0, ...]\n' };

describe('check', () => {
  test('gives what the command prints', async () => {
    const folder = tempFolder(FILES);
    const { stdout } = docgrade(folder, 'check', '--module', 'm', '-o', 'ELLIPSIS', '--format', 'json');
    const result = await check([folder], { module: 'm', doctest: { ELLIPSIS: true } });
    expect(result.mark).toBe(10);
    expect(result).toEqual(JSON.parse(stdout));
  });

  test('rejects input that it cannot read', async () => {
    await expect(check([join(tempFolder(), 'none.test')])).rejects.toThrow(InputError);
  });
});

describe('openTranscript', () => {
  const open = () =>
    openTranscript(pathToFileURL(join(tempFolder(FILES), 'x.test.ts')).href, 't.test', { module: 'm' });

  test('runs the examples that it is given, each after those declared before it', async () => {
    const transcript = open();
    transcript.setUp(1, '>>> xs = upTo(2)');
    const wrong = transcript.case(10, '\n  >>> len(xs)\n  2\n  >>> xs.pop()\n  7\n');
    await transcript.case(20, '>>> xs\n[0]')();
    await expect(wrong()).rejects.toThrow(/t\.test", line 12\n.*Expected:\n {4}7\nGot:\n {4}1/s);
  });

  test('fails a case that was never reached, and says why', async () => {
    const transcript = open();
    transcript.setUp(1, '>>> class A: pass');
    await expect(transcript.case(2, '>>> 1\n1')()).rejects.toThrow(/class A: pass\nCould not be run/);
  });

  test('refuses a case with no example, or one that comes too late to run', async () => {
    const transcript = open();
    expect(() => transcript.case(1, 'upTo(1)')).toThrow('an example starts with');
    await transcript.case(1, '>>> 1\n1')();
    expect(() => transcript.case(3, '>>> 2\n2')).toThrow('before the first test runs');
  });
});
