import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import glob from 'fast-glob';
import { expect, test } from 'vitest';
import { docgrade, PROJECT_ROOT, tempFolder, writeFiles } from '../dev/docgrade.test-support.ts';
import * as python from '../student-lib/index.ts';

const COURSE = {
  'solutions/words.ts': "export const first = (file: string): string => 'SECRET'.slice(6) + file;",
  'doctests/words/first.test': ">>> from words import first\n>>> first('a')\n'a'\n",
  'doctests/words/hidden/first.test': ">>> from words import first\n>>> first('SECRET')\n'SECRET'\n",
  'doctests/words/hidden/SECRET.test': ">>> from words import first\n>>> first('b')\n'b'\n",
  'doctests/words/grading.json': '{ "exercises": { "first": { "weight": 3 }, "SECRET": { "weight": 2 } } }',
  'fixtures/words/deep/list.txt': 'one\n',
  'fixtures/words/hidden/deep/list.txt': 'SECRET\n',
};

function contentsOf(folder) {
  const paths = glob.sync('**', { cwd: folder, dot: true }).sort();
  return Object.fromEntries(paths.map((path) => [path, readFileSync(join(folder, path), 'utf8')]));
}

function typeCheck(folder) {
  const tsc = join(PROJECT_ROOT, 'node_modules/typescript/bin/tsc');
  const { status, stdout } = spawnSync(process.execPath, [tsc], { cwd: folder, encoding: 'utf8' });
  return { status, stdout };
}

test("our course's handout compiles and scores 0, and the solutions put into it compile and score 10", () => {
  const out = tempFolder();
  expect(docgrade(PROJECT_ROOT, 'starter', '--out', out)).toMatchObject({ code: 0, stderr: '' });
  expect(typeCheck(out)).toEqual({ status: 0, stdout: '' });
  const untouched = JSON.parse(docgrade(out, 'check', '--format', 'json').stdout);
  expect(untouched.mark).toBe(0);
  expect(new Set(untouched.exercises.map(({ verdict }) => verdict))).toEqual(new Set(['fail']));

  writeFiles(join(out, 'solutions'), contentsOf(join(PROJECT_ROOT, 'solutions')));
  const everyExport = `export { ${Object.keys(python).join(', ')} } from 'docgrade/python';`;
  writeFiles(out, { 'solutions/helpers.ts': everyExport });
  expect(typeCheck(out)).toEqual({ status: 0, stdout: '' });
  expect(JSON.parse(docgrade(out, 'check', '--format', 'json').stdout).mark).toBe(10);
});

test('holds what is published and nothing that is hidden', () => {
  const course = tempFolder(COURSE);
  expect(docgrade(course, 'starter', 'words', '--out', 'out').code).toBe(0);
  const handout = contentsOf(join(course, 'out'));
  expect(Object.keys(handout)).toEqual([
    'README.md',
    'docgrade.d.ts',
    'doctests/words/first.test',
    'doctests/words/grading.json',
    'fixtures/words/deep/list.txt',
    'package.json',
    'solutions/words.ts',
    'tsconfig.json',
  ]);
  expect(JSON.stringify(handout)).not.toContain('SECRET');
  expect(JSON.parse(handout['doctests/words/grading.json'])).toEqual({ exercises: { first: { weight: 3 } } });
});

test.each(['solutions/words.ts', 'solutions/words.js', 'package.json'])(
  'writes nothing if %s is in the way',
  (path) => {
    const out = tempFolder({ [path]: 'my work' });
    const { code, stderr } = docgrade(tempFolder(COURSE), 'starter', '--out', out);
    expect(stderr).toContain(`${path}: is in the way`);
    expect(code).toBe(2);
    expect(contentsOf(out)).toEqual({ [path]: 'my work' });
  },
);

test.each(['doctests/words/out', 'fixtures/words', 'solutions'])("refuses to write into the course's %s", (out) => {
  const course = tempFolder(COURSE);
  const { code, stderr } = docgrade(course, 'starter', '--out', out);
  expect(stderr).toContain(`${out}: is in the course's`);
  expect(code).toBe(2);
  expect(contentsOf(course)).toEqual(COURSE);
});

test('an editor accepts what the sandbox offers, and not a module that it lacks', () => {
  const course = tempFolder(COURSE);
  docgrade(course, 'starter', '--out', 'out');
  const out = join(course, 'out');
  writeFiles(out, {
    'solutions/words.ts': `import fs, { createReadStream } from 'fs';
import { open } from 'node:fs/promises';
import { createInterface } from 'readline';
export function first(file: string) {
  const tools = [fs.readFileSync, createReadStream, open, createInterface, Object.groupBy, Array.fromAsync];
  const more = [new Set().union, [].values().map, setTimeout, TextEncoder, process.cwd, console.table, __dirname];
  return [...tools, ...more].every(Boolean) && Buffer.from(file).toString();
}`,
  });
  expect(docgrade(out, 'check').code).toBe(0);
  expect(typeCheck(out)).toEqual({ status: 0, stdout: '' });
  writeFiles(out, { 'solutions/other.ts': "export { exec } from 'node:child_process';" });
  expect(typeCheck(out).stdout).toContain('node:child_process');
});

test('takes back what it wrote when it cannot finish', () => {
  const out = tempFolder({ fixtures: 'a file' });
  const { code, stderr } = docgrade(tempFolder(COURSE), 'starter', '--out', out);
  expect(stderr).toContain('cannot be written');
  expect(code).toBe(2);
  expect(contentsOf(out)).toEqual({ fixtures: 'a file' });
});

test.each(['delete', 'static', 'eval'])('a function may be called %s', (name) => {
  const course = tempFolder({
    'solutions/m.ts': `const f = (x: number) => x;\nexport { f as ${name} };`,
    'doctests/m/a.test': `>>> import m\n>>> m.${name}(1)\n1\n`,
  });
  expect(docgrade(course, 'starter', '--out', 'out')).toMatchObject({ code: 0, stderr: '' });
  expect(docgrade(join(course, 'out'), 'check').stdout).toContain(`${name}_ is not written yet`);
});

test('adds a module to an earlier handout', () => {
  const out = tempFolder();
  docgrade(PROJECT_ROOT, 'starter', 'tanks', '--out', out);
  expect(docgrade(PROJECT_ROOT, 'starter', 'bikes', '--out', out).code).toBe(0);
  expect(glob.sync('solutions/*', { cwd: out }).sort()).toEqual(['solutions/bikes.ts', 'solutions/tanks.ts']);
});

test('warns of an exercise that the untouched starter passes', () => {
  const course = tempFolder({
    ...COURSE,
    'doctests/words/free.test': '>>> from words import first\n>>> callable(first)\nTrue\n',
  });
  expect(docgrade(course, 'starter', '--out', 'out').stderr).toBe(
    'docgrade: warning: the untouched starter earns 100% of words:free, at free.test:2.\n',
  );
});

test('with proportional credit, the warning names the cases that earn it', () => {
  const course = tempFolder({
    ...COURSE,
    'doctests/words/grading.json': '{ "credit": "proportional" }',
    'doctests/words/hidden/first.test': '>>> from words import first\n>>> first("")\n\'\'\n>>> callable(first)\nTrue\n',
  });
  expect(docgrade(course, 'starter', '--out', 'out').stderr).toBe(
    'docgrade: warning: the untouched starter earns 33% of words:first, at hidden/first.test:4.\n',
  );
});

test.each([
  [{ 'solutions/words.ts': '\nexport function first(file: string {' }, 'solutions/words.ts, line 2: '],
  [{ 'fixtures/words/Hidden/exam.txt': 'SECRET' }, 'rename "Hidden" to "hidden"'],
])('refuses a course that it could give away: %#', (files, message) => {
  const course = tempFolder({ ...COURSE, ...files });
  const { code, stderr } = docgrade(course, 'starter', '--out', 'out');
  expect(stderr).toContain(message);
  expect(code).toBe(2);
  expect(existsSync(join(course, 'out'))).toBe(false);
});
