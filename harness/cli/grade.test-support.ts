import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { Command } from 'commander';
import { expect, vi } from 'vitest';
import { docgrade, PROJECT_ROOT } from '../dev/docgrade.test-support.ts';
import { unzip } from '../lms/zips.test-support.ts';
import { startInThreadFirst } from '../pool/index.ts';
import { register } from './grade-command.ts';
import { runGrade } from './run-grade.ts';

export const RIGHT = 'export const twice = (n: number) => 2 * n;\nexport const size = (s: string) => s.length;\n';
/** Passes `size` and fails `twice`: 2.5 out of 10. */
export const PARTLY = RIGHT.replace('2 * n', '2 + n');

export const COURSE = {
  'solutions/sums.ts': RIGHT,
  'doctests/sums/grading.json': '{ "exercises": { "twice": { "weight": 3 } } }',
  'doctests/sums/twice.test': 'Doubles.\n\n>>> from sums import twice\n>>> twice(5)\n10\n>>> twice(2)\n4\n',
  'doctests/sums/size.test': ">>> from sums import size\n>>> size('abc')\n3\n",
  'doctests/sums/hidden/size.test':
    "CANARY prose\n\n>>> from sums import size\n>>> size('CANARY'), 'CANARY want'\n(6, 'CANARY want')\n",
};

/** The schema allows new fields. Here it does not, so that none is added without being documented. */
const closed = (_: string, value) => (value?.properties ? { ...value, additionalProperties: false } : value);
const schema = JSON.parse(readFileSync(join(PROJECT_ROOT, 'docs/results.schema.json'), 'utf8'), closed);
const validate = new Ajv({ allowUnionTypes: true }).compile(schema);

export const PLATFORMS = join(PROJECT_ROOT, 'fixtures/platforms');

export const moodle = (name, id, file = 'sums.ts') => `${name}_${id}_assignsubmission_file/${file}`;
export const under = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([path, content]) => [`${folder}/${path}`, content]));

/** Runs the built `docgrade grade`, which must write its results, and reads them. */
export function gradeByCommand(folder: string, ...args: string[]) {
  const run = docgrade(folder, 'grade', ...args);
  expect(run.stderr).toBe('');
  return { ...run, ...resultsIn(folder, args) };
}

/** The same in this process and without the compiler, many times faster. It rejects where the command complains. */
export async function grade(folder: string, ...args: string[]) {
  const program = new Command().exitOverride().configureOutput({ outputError() {} });
  register(program);
  let [code, stdout] = [0, ''];
  program.commands[0].action(async (submissions, flags) => {
    code = await runGrade(submissions, flags, startInThreadFirst());
  });
  const before = process.cwd();
  const write = vi.spyOn(process.stdout, 'write').mockImplementation((text) => {
    stdout += text;
    return true;
  });
  process.chdir(folder);
  try {
    await program.parseAsync(['grade', '--jobs', '1', '--no-types', ...args], { from: 'user' });
  } finally {
    process.chdir(before);
    write.mockRestore();
  }
  return { code, stdout, ...resultsIn(folder, args) };
}

function resultsIn(folder: string, args: string[]) {
  const files = filesIn(join(folder, args.includes('--out') ? args[args.lastIndexOf('--out') + 1] : 'marks'));
  const results = JSON.parse(files['results.json'].toString());
  validate(results);
  expect(validate.errors).toBeNull();
  const byId = (pick) => Object.fromEntries(results.students.map((student) => [student.id, pick(student)]));
  const pages = unzip(files['feedback.zip']);
  return {
    results,
    pages,
    text: (name: string) => files[name].toString(),
    students: results.students,
    student: byId((student) => student),
    marks: byId(({ mark }) => mark),
    flags: byId(({ flags }) => flags),
    /** The words of the page with this id in its path. */
    page: (id) => wordsOf(Object.entries(pages).find(([path]) => path.split(/[_/]/).includes(`${id}`))[1]),
  };
}

export function wordsOf(page: string): string {
  const text = page.replace(/<style>.*?<\/style>|<.*?>/gs, ' ');
  return unescaped(text).replace(/\s+/g, ' ');
}

export function unescaped(html: string): string {
  const named = { amp: '&', lt: '<', gt: '>', quot: '"' };
  return html.replace(/&(?:(amp|lt|gt|quot)|#(\d+));/g, (_, name, code) => named[name] ?? String.fromCharCode(code));
}

export function filesIn(folder: string): Record<string, Buffer> {
  const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  return Object.fromEntries(files.map(({ name }) => [name, readFileSync(join(folder, name))]));
}
