import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { docgrade, PROJECT_ROOT, startDocgrade, tempFolder } from '../dev/docgrade.test-support.ts';
import { builtFile } from '../support/node/built-file.ts';

const TWICE = '>>> from m import twice\n>>> twice(2)\n4\n';
const RIGHT = 'export const twice = (n: number) => 2 * n;\n';
const WRONG = 'export const twice = (n: number) => n;\n';
const SLOW = 'export function one() { for (let i = 0; i < 2e6; i++); }\n';
const COURSE = {
  'solutions/m.ts': 'export const twice = (n: number) => n * n;\n',
  'solutions/n.ts': 'export const one = () => 1;\n',
  'doctests/m/twice.test': TWICE,
  'doctests/m/hidden/twice.test': '>>> from m import twice\n>>> twice(31)\n62\n',
  'doctests/n/one.test': '>>> from n import one\n>>> one()\n1\n',
};

const check = (files, ...args) => docgrade(tempFolder(files), 'check', ...args);
const verdicts = ({ stdout }) => JSON.parse(stdout).exercises.map((e) => `${e.module}/${e.name} ${e.verdict}`);

describe('the exit code', () => {
  test('is 0 when all passes, with no configuration', () => {
    const { code, stdout, stderr } = check({ 'm.ts': RIGHT, 'twice.test': TWICE }, 'twice.test');
    expect([code, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/^m \(m\.ts\)\n {2}PASS +twice .*Mark for m: 10\.00 \/ 10/s);
  });

  test('is 1 for a solution that is wrong, missing, unparsable or throwing', () => {
    const cases = {
      wrong: [WRONG, 'Got:\n        2'],
      missing: [undefined, 'missing.ts'],
      unparsable: [`${RIGHT}\nlet = = 1;\n`, /unparsable\.ts.{0,8}3/],
      throwing: ["export function twice(n) {\n  throw new Error('later');\n}\n", 'throwing.ts:2'],
    };
    const files = Object.entries(cases).flatMap(([name, [source]]) => [
      [`doctests/${name}/twice.test`, TWICE.replace(' m ', ` ${name} `)],
      ...(source ? [[`solutions/${name}.ts`, source]] : []),
    ]);
    const { code, stdout, stderr } = check(Object.fromEntries(files), '--no-types');
    expect([code, stderr]).toEqual([1, '']);
    for (const [name, [, said]] of Object.entries(cases)) {
      expect(stdout.split('\n--- ').find((section) => section.startsWith(`${name}:`))).toMatch(said);
      expect(stdout).toContain(`Mark for ${name}: 0.00 / 10`);
    }
  });

  test('is 2, with no mark, for Python that cannot be run', () => {
    const { code, stdout } = check({ 't.test': '>>> class A: pass\n' }, '--format', 'json');
    expect([code, JSON.parse(stdout).mark]).toEqual([2, null]);
  });

  test.each([
    [{}, [], 'no examples found here'],
    [{ 't.test': 'only prose\n' }, [], 't.test, line 1: no examples found'],
    [{ 't.test': '>>> 1\n1\n\n>>>2\n' }, [], 't.test, line 4: a space must follow'],
    [{ 'twice.test': TWICE }, ['twcie.test'], 'Did you mean "twice.test"?'],
    [{ 'twice.test': TWICE }, ['\x1b[2J'], String.raw`\x1b[2J: no such transcript`],
    [{ 'twice.test': TWICE }, ['--solutions', 'none'], 'none: --solutions needs a folder'],
    [{ 'twice.test': TWICE }, ['--course', '.'], 'it has no doctests/ folder'],
    [{ ...COURSE, 'doctests/m/grading.json': '{\n"weight": "a"}' }, [], 'doctests/m/grading.json, line 2'],
    [{}, ['--format', 'pdf'], 'Allowed choices are text,'],
    [{}, ['-o', 'ELIPSIS'], 'The options are'],
    [{}, ['--wacth'], 'Did you mean --watch?'],
    [{}, ['--watch'], 'no examples found here'],
  ])('is 2 for bad input: %j %j', (files, args, said) => {
    const { code, stdout, stderr } = check(files, ...args);
    expect([code, stdout]).toEqual([2, '']);
    expect(stderr).toContain(said);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

describe('flags', () => {
  test('hidden transcripts run with --hidden only', () => {
    expect(verdicts(check(COURSE, '--format', 'json'))).toEqual(['m/twice pass', 'n/one pass']);
    expect(verdicts(check(COURSE, '--format', 'json', '--hidden'))).toEqual(['m/twice fail', 'n/one pass']);
  });

  test("TypeScript's diagnostics follow a failure, unless --no-types", () => {
    const files = { 'm.ts': 'export const twice = (n: number) => [n, n, n, n].lenght;\n', 'twice.test': TWICE };
    expect(check(files).stdout).toMatch(/Failed example.*m\.ts:1: Property 'lenght' .* Did you mean 'length'\?/s);
    expect(check(files, '--no-types').stdout).not.toContain('Property');
  });

  test('--solutions never falls back on the reference solutions', () => {
    const folder = join(tempFolder({ ...COURSE, 'mine/m.ts': RIGHT }), 'mine');
    const run = docgrade(folder, 'check', '--course', '..', '--solutions', '.', '--hidden', '--format', 'json');
    expect(verdicts(run)).toEqual(['m/twice pass', 'n/one fail']);
  });

  test('transcripts in different folders each meet the solution beside them', () => {
    const run = check({ 'a/m.ts': RIGHT, 'a/t.test': TWICE, 'b/m.ts': WRONG, 'b/t.test': TWICE }, '--format', 'json');
    expect(verdicts(run)).toEqual(['m/t pass', 'm (b)/t fail']);
    expect(JSON.parse(run.stdout).mark).toBe(5);
  });

  test('--module supplies the import line', () => {
    const files = { 'm.ts': RIGHT, 'page.txt': '>>> twice(2)\n4\n' };
    expect([check(files, '--no-types').code, check(files, '--module', 'm').code]).toEqual([1, 0]);
  });

  test('-o sets an option, and -f stops at the first failure', () => {
    const files = { 't.test': '>>> [1, 2, 3]\n[1, ...]\n>>> [4,  5]\n[4,  5]\n' };
    const examples = (...args) => JSON.parse(check(files, '--format', 'json', ...args).stdout).exercises[0].examples;
    expect(examples('-f').map(({ verdict }) => verdict)).toEqual(['fail', 'skipped']);
    expect(check(files, '-o', 'ELLIPSIS', '-o', 'NORMALIZE_WHITESPACE').code).toBe(0);
  });

  test('-o SKIP says why there is no mark', () => {
    const { code, stderr } = check({ 't.test': '>>> 1\n1\n' }, '-o', 'SKIP');
    expect([code, stderr]).toEqual([2, 'docgrade: -o SKIP leaves no example of "t" to run.\n']);
  });

  test.each([
    ['doctest', '***Test Failed*** 1 failures.\n'],
    ['junit', '<testsuites name="docgrade" tests="1" failures="1" errors="0">'],
    ['gradescope', '"status": "failed"'],
  ])('--format %s', (format, said) => {
    const { code, stdout } = check({ 'm.ts': WRONG, 'twice.test': TWICE }, '--format', format);
    expect(code).toBe(1);
    expect(stdout).toContain(said);
  });
});

test.each(['', 'check', 'grade', 'emit', 'starter', 'audit'])(
  '%j --help has examples, fits 80 columns, and has the flags that the manual lists',
  (command) => {
    const { code, stdout } = docgrade(tempFolder(), ...(command ? [command] : []), '--help');
    expect(code).toBe(0);
    expect(stdout).toContain('Examples:');
    expect(stdout.split('\n').filter((line) => line.length > 80)).toEqual([]);
    const sections = readFileSync(join(PROJECT_ROOT, 'docs/commands.md'), 'utf8').split('\n## ');
    const section = sections.find((text) => text.startsWith(command ? `\`${command}\`` : '# Commands'));
    const listed = section.match(/^\| `-[^|]*/gm)?.flatMap((cell) => cell.match(/--[a-z-]+/g)) ?? [];
    const offered = stdout.match(/(?<=^ {2}(-\w, )?)--(?!help|version)[a-z-]+/gm) ?? [];
    expect(listed.sort()).toEqual(offered.sort());
  },
);

test.skipIf(process.platform === 'win32')('the command printed under a failure runs that exercise alone', () => {
  const exam = '>>> twice(0)  # doctesttag: +TAG=zero\n0\n>>> twice(2)  # doctesttag: +TAG=two\n4\n';
  const folder = tempFolder({ "Ann's work/m.ts": WRONG, 'exam 1.test': exam });
  const { stdout } = docgrade(folder, 'check', '--solutions', "Ann's work", '--module', 'm', '--no-types');
  const [, rest] = /Run it again: (?:npx )?docgrade (.*)/.exec(stdout);
  const command = `"${process.execPath}" "${builtFile('cli.js')}" ${rest} --format json`;
  expect(verdicts(spawnSync(command, { cwd: folder, shell: true, encoding: 'utf8' }))).toEqual(['m/two fail']);
});

test('--version is that of the package', () => {
  const { version } = JSON.parse(readFileSync(builtFile('../package.json'), 'utf8'));
  expect(docgrade(tempFolder(), '--version')).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
});

test('a transcript in place of a command gets the command that was meant', () => {
  const { code, stderr } = docgrade(tempFolder({ 'twice.test': TWICE }), 'twice.test');
  expect([code, stderr]).toEqual([2, expect.stringContaining('docgrade check twice.test')]);
});

test('a Node that is too old is named', () => {
  const aged = ['--import', 'data:text/javascript,delete process.getBuiltinModule'];
  const { status, stderr } = spawnSync(process.execPath, [...aged, builtFile('cli.js')], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([2, expect.stringMatching(/^docgrade: this needs Node .*\n$/)]);
});

test('no file on disk is changed', () => {
  const folder = tempFolder({
    'data.txt': 'old\n',
    'm.ts': "import fs from 'fs';\nfs.writeFileSync('data.txt', 'new');\nfs.writeFileSync('more.txt', '');\n",
    't.test': ">>> import m\n>>> open('data.txt').read()\n'new'\n",
  });
  expect(docgrade(folder, 'check').code).toBe(0);
  expect(readdirSync(folder).sort()).toEqual(['data.txt', 'm.ts', 't.test']);
  expect(readFileSync(join(folder, 'data.txt'), 'utf8')).toBe('old\n');
});

test('files saved with a mark and CRLF, as UTF-16 or as Windows-1252 give what clean files give', () => {
  const savers = {
    clean: (text) => text,
    marked: (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
    wide: (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    western: (text) => Buffer.from(text.replaceAll('€', '\x80'), 'latin1'),
  };
  const filesOf = (m) => ({
    [`doctests/${m}/price.test`]: `>>> from ${m} import price\n>>> price()\n'cafè\\n2€'`,
    [`doctests/${m}/grading.json`]: '{\n  "weight": 3\n}',
    [`fixtures/${m}/menu.txt`]: 'cafè\n',
    [`solutions/${m}.ts`]:
      "import fs from 'fs';\nexport const price = () => fs.readFileSync('menu.txt', 'utf8') + '2€';",
  });
  const saved = Object.entries(savers).flatMap(([name, save]) =>
    Object.entries(filesOf(name)).map(([path, text]) => [path, save(text)]),
  );
  const { modules, exercises } = JSON.parse(check(Object.fromEntries(saved), '--format', 'json').stdout);
  expect(modules).toEqual(
    Object.keys(savers)
      .sort()
      .map((name) => ({ name, weight: 3, mark: 10 })),
  );
  for (const { examples } of exercises) expect(examples[1]).toEqual(exercises[0].examples[1]);
});

describe('a report in a pipe', () => {
  const start = () =>
    startDocgrade(tempFolder({ 't.test': ">>> print('x' * 500_000)\n" }), 'check', '--format', 'json');

  test('arrives whole, however large', async () => {
    expect(JSON.parse(await text(start().stdout)).exercises[0].examples[0].got).toHaveLength(500_001);
  });

  test.each([
    ['a large report', start],
    [
      'before the verdict',
      () => startDocgrade(tempFolder({ ...COURSE, 'solutions/n.ts': SLOW }), 'check', '--no-types'),
    ],
  ])('ends quietly, with its exit code, when the reader leaves %s', async (_, begin) => {
    const child = begin();
    child.stdout.once('data', () => child.stdout.destroy());
    const [stderr, [code]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    expect([code, stderr]).toEqual([1, '']);
  });
});
