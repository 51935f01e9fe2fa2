import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import glob from 'fast-glob';
import { parseTar } from 'nanotar';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { docgrade, PROJECT_ROOT, tempFolder, writeFiles } from '../dev/docgrade.test-support.ts';
import * as python from '../student-lib/index.ts';

const read = (...path) => readFileSync(join(...path), 'utf8');
const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });

function typeCheck(folder) {
  const { status, stdout } = node(folder, join(PROJECT_ROOT, 'node_modules/typescript/bin/tsc'));
  return { status, stdout };
}

function packageIn(handout) {
  const path = join(handout, JSON.parse(read(handout, 'package.json')).dependencies.docgrade.replace(/^file:/, ''));
  const files = parseTar(gunzipSync(readFileSync(path))).map(({ name, data }) => [
    name.replace(/^package\//, ''),
    data,
  ]);
  return Object.fromEntries(files);
}

/** As `npm install` would, but for the registry: the packages that are asked for are linked from this project. */
function install(handout) {
  const modules = join(handout, 'node_modules');
  writeFiles(join(modules, 'docgrade'), packageIn(handout));
  const asked = [handout, join(modules, 'docgrade')].flatMap((folder) =>
    Object.keys(JSON.parse(read(folder, 'package.json')).dependencies),
  );
  for (const name of asked.filter((name) => name !== 'docgrade')) {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    symlinkSync(join(PROJECT_ROOT, 'node_modules', name), join(modules, name), 'junction');
  }
  return join(modules, 'docgrade', JSON.parse(read(modules, 'docgrade/package.json')).bin.docgrade);
}

describe("our course's handout", () => {
  let made = '';
  beforeAll(() => {
    made = mkdtempSync(join(tmpdir(), 'docgrade-'));
    expect(docgrade(PROJECT_ROOT, 'starter', '--out', made)).toMatchObject({ code: 0, stderr: '' });
  });
  afterAll(() => rmSync(made, { recursive: true }));

  function copyOfHandout() {
    const out = tempFolder();
    cpSync(made, out, { recursive: true });
    return out;
  }

  test('compiles with nothing installed, and scores 0', () => {
    expect(typeCheck(made)).toEqual({ status: 0, stdout: '' });
    const untouched = JSON.parse(docgrade(made, 'check', '--format', 'json').stdout);
    expect(untouched.mark).toBe(0);
    expect(new Set(untouched.exercises.map(({ verdict }) => verdict))).toEqual(new Set(['fail']));
  });

  test('with the solutions put into it, compiles, scores 10 with the package that it carries, and runs under tsx', () => {
    const out = copyOfHandout();
    const command = install(out);
    cpSync(join(PROJECT_ROOT, 'solutions'), join(out, 'solutions'), { recursive: true });
    writeFiles(out, {
      'solutions/helpers.ts': `export { ${Object.keys(python).join(', ')} } from 'docgrade/python';`,
      'solutions/trial.ts': "import { kpi_term5 } from './kpi_module.ts';\nconsole.log(kpi_term5(3, 4, 2));",
    });
    expect(typeCheck(out)).toEqual({ status: 0, stdout: '' });
    const [name, ...args] = JSON.parse(read(out, 'package.json')).scripts.test.split(' ');
    expect(name).toBe('docgrade');
    expect(JSON.parse(node(out, command, ...args, '--format', 'json').stdout).mark).toBe(10);
    expect(node(out, '--import', 'tsx', 'solutions/trial.ts').stdout).toBe('2.4068\n');
  });

  test('links every statement, and nothing that is not there once installed', () => {
    const packed = packageIn(made);
    const links = read(made, 'README.md').match(/(?<=\]\()(?!https:)[^)]+/g);
    const statements = readdirSync(join(PROJECT_ROOT, 'doctests')).map((module) => `doctests/${module}/README.md`);
    expect(links).toEqual(expect.arrayContaining(statements));
    const isThere = (link) => existsSync(join(made, link)) || link.replace('node_modules/docgrade/', '') in packed;
    expect(links.filter((link) => !isThere(link))).toEqual([]);
  });

  test('carries all of the build but its source maps and saved bytecode', () => {
    const built = glob.sync('dist/**', { cwd: PROJECT_ROOT }).filter((path) => !/\.(map|cache)$/.test(path));
    const packed = Object.keys(packageIn(made)).filter((path) => !/^docs\/.*\.md$/.test(path));
    expect(packed).toEqual([...built.sort(), 'package.json']);
  });

  test('has types that refuse a change to a tuple, and allow one to a list', () => {
    const out = copyOfHandout();
    const change = (module, name, path) =>
      `import { ${name} } from './${module}.ts';\nexport const ${name}_ = (...x: Parameters<typeof ${name}>) => { ${path} = ${path}; };\n`;
    const tuples = [
      change('bus', 'upd_dest_D', '[...x[0].values()][0][3]'),
      change('bus', 'sort_pass_L', '[...x[0].keys()][0][0]'),
      change('balls', 'ballsD_sort', '[...x[0].values()][0][0][1]'),
      change('collection_types', 'enz_filter', 'x[1][0][2]'),
      change('solargen', 'solargen_write', 'x[0][0][1]'),
      change('stocks', 'upd_stkD', '[...x[0].values()][0][0]'),
    ];
    const lists = [
      change('tanks', 'update_full', 'x[0][0][2]'),
      change('solargen', 'solargen_sort', '[...x[0].values()][0][0]'),
    ];
    writeFiles(out, { 'solutions/tuples.ts': tuples.join(''), 'solutions/lists.ts': lists.join('') });
    const errors = typeCheck(out).stdout.trimEnd().split('\n');
    expect(errors).toEqual(tuples.map(() => expect.stringMatching(/^solutions\/tuples.ts.*read-only/)));
  });

  test('has types that accept what the sandbox runs, and not a module that it lacks', () => {
    const out = copyOfHandout();
    writeFiles(out, {
      'doctests/words/first.test': ">>> from words import first\n>>> first('a')\n'a'\n",
      'solutions/words.ts': `import fs, { createReadStream } from 'fs';
import { open } from 'node:fs/promises';
import { createInterface } from 'readline';
export function first(file: string) {
  using resource = { [Symbol.dispose]() {} };
  const tools = [fs.readFileSync, createReadStream, open, createInterface, Object.groupBy, Array.fromAsync];
  const more = [new Set().union, [].values().map, setTimeout, TextEncoder, process.cwd, console.table, __dirname];
  const syntax = [resource, import.meta.url, import.meta.dirname, /[\\p{L}--b]/v.test(file)];
  return [...tools, ...more, ...syntax].every(Boolean) && Buffer.from(file).toString();
}`,
    });
    expect(docgrade(out, 'check', 'words')).toMatchObject({ code: 0 });
    expect(typeCheck(out)).toEqual({ status: 0, stdout: '' });
    writeFiles(out, { 'solutions/other.ts': "export { exec } from 'node:child_process';" });
    expect(typeCheck(out).stdout).toContain('node:child_process');
  });

  test('can make a handout itself, as any docgrade that is installed from a tarball, with reserved names and a warning', () => {
    const command = install(copyOfHandout());
    const reserved = ['delete', 'static', 'eval'];
    const course = tempFolder({
      'solutions/m.ts': `const f = (x: number) => x;\nexport { ${reserved.map((name) => `f as ${name}`)} };`,
      'doctests/m/free.test': '>>> import m\n>>> callable(m.eval)\nTrue\n',
      ...Object.fromEntries(reserved.map((name) => [`doctests/m/${name}.test`, `>>> import m\n>>> m.${name}(1)\n1\n`])),
    });
    expect(node(course, command, 'starter', 'm', '--out', 'out')).toMatchObject({
      status: 0,
      stdout: 'Wrote 10 new files in out. Students fill in:\n  out/solutions/m.ts\n',
      stderr: 'docgrade: warning: the untouched starter earns 100% of m:free, at free.test:2.\n',
    });
    const [tarball] = glob.sync('*.tgz', { cwd: made });
    expect(readFileSync(join(course, 'out', tarball)).equals(readFileSync(join(made, tarball)))).toBe(true);
    const { stdout } = docgrade(join(course, 'out'), 'check', '--format', 'json');
    for (const name of reserved) expect(stdout).toContain(`${name}_ is not written yet`);
  });
});

const COURSE = {
  'solutions/words.ts': 'export const first = (word: string) => word;',
  'doctests/words/first.test': ">>> from words import first\n>>> first('a')\n'a'\n",
  'fixtures/words/list.txt': 'one\n',
};

test.each([
  ['doctests/words/out', "doctests/words/out: is in the course's"],
  ['fixtures/words', "fixtures/words: is in the course's"],
  ['solutions', "solutions: is in the course's"],
  ['.', 'solutions/words.ts: is in the way'],
])('refuses --out %s, and writes nothing', (out, message) => {
  const course = tempFolder(COURSE);
  const { code, stderr } = docgrade(course, 'starter', '--out', out);
  expect(stderr).toContain(message);
  expect(code).toBe(2);
  expect(Object.fromEntries(glob.sync('**', { cwd: course }).map((path) => [path, read(course, path)]))).toEqual(
    COURSE,
  );
});
