import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tempFolder } from '../../dev/docgrade.test-support.ts';
import { OutputFolder } from './output-folder.ts';

const BEFORE = { a: 'old a', b: 'old b', outdated: 'old', theirs: 'theirs' };
const contentOf = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

function begin() {
  const folder = tempFolder(BEFORE);
  const output = new OutputFolder(folder);
  for (const name of ['a', 'added', 'b']) output.create(name).append(`new ${name}`);
  return { folder, output };
}

test('a commit replaces our files and no others', () => {
  const { folder, output } = begin();
  output.commit({ outdated: ['outdated'], edited: new Map() });
  output.dispose();
  expect(contentOf(folder)).toEqual({ a: 'new a', added: 'new added', b: 'new b', theirs: 'theirs' });
});

test('without one, nothing changes', () => {
  const { folder, output } = begin();
  output.dispose();
  expect(contentOf(folder)).toEqual(BEFORE);
});

test('if the last move fails, the earlier ones are undone', () => {
  const { folder, output } = begin();
  const staging = readdirSync(folder).find((name) => name.startsWith('.'));
  rmSync(join(folder, staging, 'b'));
  expect(() => output.commit({ outdated: ['outdated'], edited: new Map() })).toThrow(
    'Any earlier results are unchanged',
  );
  output.dispose();
  expect(contentOf(folder)).toEqual(BEFORE);
});

test("a dead run's leftovers are removed, and a live run's are not", () => {
  const folder = tempFolder();
  const [dead, live] = [2 ** 30, process.pid].map((pid) => `.docgrade-${pid}-abcdef`);
  for (const name of [dead, live]) mkdirSync(join(folder, name));
  new OutputFolder(folder).dispose();
  expect(readdirSync(folder)).toEqual([live]);
});
