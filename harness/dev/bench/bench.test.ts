import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadCourse } from '../../course/load-course.ts';
import { builtFile } from '../../support/node/built-file.ts';
import { tempFolder } from '../docgrade.test-support.ts';
import { checkWorkload, gradeClass } from './docgrade.ts';
import { formatReport } from './report.ts';
import { writeClass } from './students.ts';
import { WORKLOADS } from './workloads.ts';

const cli = builtFile('cli.js');

async function settingWith(answer) {
  const course = tempFolder({
    'doctests/tanks/grading.json': '{ "limits": { "steps": 100000 } }',
    'doctests/tanks/fill_up.test': '>>> from tanks import fill_up\n>>> fill_up(1, 1)\nTrue\n',
    'solutions/tanks.ts': `export function fill_up(level, capacity) {\n  return ${answer};\n}`,
  });
  return { cli, course, modules: await loadCourse(course, { hidden: true }), scratch: tempFolder() };
}

test('no two students have the same source, even in different classes', async () => {
  const setting = await settingWith('true');
  const students = [1, 2].flatMap(() => writeClass(setting, { size: 3 }).students);
  expect(new Set(students.map(({ folder }) => readFileSync(join(folder, 'tanks.ts'), 'utf8'))).size).toBe(6);
});

test('a timing counts only if every mark is right', async () => {
  const grade = async (answer, plan) => gradeClass(await settingWith(answer), plan, '--no-types', '--jobs', '1');
  await expect(grade('level >= capacity', { size: 2, wrongEvery: 3, loopEvery: 2 })).resolves.toHaveProperty('seconds');
  // Right as the reference, and wrong once a student's number is added.
  await expect(grade('typeof student === "undefined"', { size: 1 })).rejects.toThrow(/the mark of student\d+/);
  await expect(grade('level >= capacity || true', { size: 1, wrongEvery: 1 })).rejects.toThrow('whose answer is wrong');
});

test.each(WORKLOADS)('the workload of $unit passes', async (workload) => {
  await expect(checkWorkload({ cli, scratch: tempFolder() }, workload, 5)).resolves.toHaveProperty('seconds');
});

test('the report compares medians, either way up', () => {
  const [ours, against] = [{ name: 'a' }, { name: 'b' }];
  const timings = new Map([
    [ours, [9, 1, 2].map((seconds) => ({ seconds, peakMb: 10 * seconds }))],
    [against, [7, 9].map((seconds) => ({ seconds }))],
  ]);
  const rows = ['as fast', 'the time'].map((ratio) => ({ ours, against, ratio, target: 't' }));
  expect(formatReport(rows, timings, { modules: [], python: '3' }).split('\n')).toEqual(
    expect.arrayContaining([
      '| a | 2 s (1 to 9), 90 MB | b | 8 s (7 to 9) | 4x as fast | t |',
      '| a | 2 s (1 to 9), 90 MB | b | 8 s (7 to 9) | 0.25x the time | t |',
    ]),
  );
});
