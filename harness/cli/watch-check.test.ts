import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readerOf, startDocgrade, tempFolder, writeFiles } from '../dev/docgrade.test-support.ts';

/** Gives the folder, and a function that waits for the marks of the next report. */
function watching(files) {
  const folder = tempFolder(files);
  const child = startDocgrade(folder, 'check', '--watch');
  const [readOut, readErr] = [readerOf(child.stdout), readerOf(child.stderr)];
  const marks = async () => (await readOut(/exercises? passed/)).match(/(?<=Mark for )\w+: \d+/g);
  return { folder, marks, readErr };
}

const returning = (value) => `export const f = () => ${value};\n`;
const expectingOne = (module) => `>>> from ${module} import f\n>>> f()\n1\n`;

test('a save checks again the modules that it affects, and no other', async () => {
  const { folder, marks, readErr } = watching({
    'doctests/a/f.test': expectingOne('a'),
    'doctests/b/f.test': expectingOne('b'),
    'fixtures/b/n.txt': '2',
    'solutions/a.ts': returning(0),
    'solutions/b.ts': `import fs from 'fs';\n${returning("Number(fs.readFileSync('n.txt', 'utf8'))")}`,
  });
  const afterSaving = (files) => {
    writeFiles(folder, files);
    return marks();
  };
  expect(await marks()).toEqual(['a: 0', 'b: 0']);
  expect(await afterSaving({ 'fixtures/b/n.txt': '1' })).toEqual(['b: 10']);
  expect(
    await afterSaving({ 'solutions/lib/f.ts': returning(1), 'solutions/a.ts': "export * from './lib/f';" }),
  ).toEqual(['a: 10']);
  expect(await afterSaving({ 'solutions/lib/f.ts': returning(2) })).toEqual(['a: 0']);

  writeFiles(folder, { 'doctests/a/f.test': '>>>f()\n' });
  expect(await readErr(/a space must follow/)).toContain('doctests/a/f.test, line 1');
  expect(await afterSaving({ 'doctests/a/f.test': expectingOne('a').replace('1', '2') })).toEqual(['a: 10', 'b: 10']);
});

test('a solution that was missing is checked when it appears', async () => {
  const { folder, marks } = watching({ 'f.test': expectingOne('m'), 'm (1).ts': returning(1) });
  expect(await marks()).toEqual(['m: 0']);
  renameSync(join(folder, 'm (1).ts'), join(folder, 'm.ts'));
  expect(await marks()).toEqual(['m: 10']);
});

test('docstrings are checked again when their file or its solution is saved', async () => {
  const lab = (want) => `def f():\n  ">>> f()\\n${want}"\n`;
  const { folder, marks } = watching({ 'lab.py': lab(1), 'lab.ts': returning(1) });
  expect(await marks()).toEqual(['lab: 10']);
  writeFiles(folder, { 'lab.ts': returning(2) });
  expect(await marks()).toEqual(['lab: 0']);
  writeFiles(folder, { 'lab.py': lab(2) });
  expect(await marks()).toEqual(['lab: 10']);
});
