import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder } from '../dev/docgrade.test-support.ts';
import { readFixtures, readNeighbours } from './fixtures.ts';

const RUNNING = ">>> from m import count\n>>> count('session.log')\n2\n";
const FILES = {
  'mail.txt': 'hello\n>>> quoted three times\n>>> bye',
  'session.log': '>>> print(1)\n1\n',
  'running.txt': RUNNING,
  'other.txt': '>>> f(2)\n4\n',
  'lab.py': '"""No example."""',
  'lab.py.bak': '"""No example."""',
  'README.md': 'The statement.',
};
/** A solution that names every file, also in an example of its own. */
const SOLUTION = Object.keys(FILES).map((name) => `>>> read('${name}')\n`);

test('outside a course, a file with a prompt is data unless it is a transcript', () => {
  const names = (code) => [...readNeighbours(tempFolder(FILES), code).keys()].sort();
  expect(names(RUNNING)).toEqual(['mail.txt', 'session.log']);
  expect(names(RUNNING + SOLUTION)).toEqual(['README.md', 'mail.txt', 'session.log']);
});

test("beside a course's transcripts, no file with a prompt is data", () => {
  const inCourse = Object.entries(FILES).map(([name, text]) => [`doctests/m/${name}`, text]);
  const folder = join(tempFolder(Object.fromEntries(inCourse)), 'doctests/m');
  expect([...readNeighbours(folder, RUNNING).keys()]).toEqual([]);
});

test('a fixture keeps its bytes, and a binary neighbour is taken only if it is named', () => {
  const files = {
    'a.txt': 'no final newline',
    'b.txt': Buffer.from('é\r\n', 'latin1'),
    'c.bin': Buffer.alloc(99, 'a\0\x01'),
  };
  const folder = tempFolder(files);
  const bytesOf = (entries) => entries.map(([name, content]) => [name, [...Buffer.from(content)]]);
  expect(bytesOf([...readFixtures(folder)])).toEqual(bytesOf(Object.entries(files)));
  expect(['', "'c.bin'"].map((code) => readNeighbours(folder, code).has('c.bin'))).toEqual([false, true]);
});
