import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { expect } from 'vitest';
import { docgrade, PROJECT_ROOT } from '../dev/docgrade.test-support.ts';
import { unzip } from '../lms/zips.test-support.ts';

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

/** Runs `docgrade grade`, which must write its results, and reads them. */
export function grade(folder: string, ...args: string[]) {
  const run = docgrade(folder, 'grade', ...args);
  expect(run.stderr).toBe('');
  const files = filesIn(join(folder, 'marks'));
  const results = JSON.parse(files['results.json'].toString());
  validate(results);
  expect(validate.errors).toBeNull();
  return {
    ...run,
    text: (name: string) => files[name].toString(),
    pages: unzip(files['feedback.zip']),
    students: results.students,
    marks: Object.fromEntries(results.students.map(({ id, mark }) => [id, mark])),
  };
}

export function filesIn(folder: string): Record<string, Buffer> {
  const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  return Object.fromEntries(files.map(({ name }) => [name, readFileSync(join(folder, name))]));
}
