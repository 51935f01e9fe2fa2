import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadCourse } from '../../course/load-course.ts';
import { tempFolder } from '../docgrade.test-support.ts';
import { checkWorkload, gradeClass } from './docgrade.ts';
import { formatReport } from './report.ts';
import { writeClass } from './students.ts';
import { WORKLOADS } from './workloads.ts';

async function settingWith(fillUp) {
  const course = tempFolder({
    'doctests/tanks/grading.json': '{ "limits": { "steps": 100000 } }',
    'doctests/tanks/fill_up.test': '>>> from tanks import fill_up\n>>> fill_up()\n1\n',
    'doctests/tanks/update_full.test': '>>> from tanks import update_full\n>>> update_full()\n',
    'solutions/tanks.ts': `export function fill_up() { return ${fillUp}; }\nexport function update_full() {\n}`,
  });
  return { course, modules: await loadCourse(course, { hidden: true }), scratch: tempFolder() };
}

test('no two students have the same source, even in different classes', async () => {
  const setting = await settingWith('1');
  const students = [1, 2].flatMap(() => writeClass(setting, 'ts', 3).students);
  expect(new Set(students.map(({ folder }) => readFileSync(join(folder, 'tanks.ts'), 'utf8'))).size).toBe(6);
});

test('a timing counts only if every mark is right', async () => {
  await expect(gradeClass(await settingWith('1'), 2, 2)).resolves.toHaveProperty('seconds');
  // Right as the reference, and wrong once a student's number is added.
  const wrong = await settingWith('typeof student === "undefined" ? 1 : 2');
  await expect(gradeClass(wrong, 1)).rejects.toThrow(/the mark of student\d+/);
  await expect(gradeClass(wrong, 1, 1)).rejects.toThrow('who has an endless loop');
});

test.each(WORKLOADS)('the workload of $unit passes', async (workload) => {
  await expect(checkWorkload({ scratch: tempFolder() }, workload, 5)).resolves.toHaveProperty('seconds');
});

test('the report compares medians, either way up', () => {
  const [ours, against] = [{ name: 'a' }, { name: 'b' }];
  const timings = new Map([
    [ours, [9, 1, 2].map((seconds) => ({ seconds, cpuSeconds: 2 * seconds, peakMb: 10 * seconds }))],
    [against, [7, 9].map((seconds) => ({ seconds }))],
  ]);
  const rows = ['as fast', 'the time'].map((ratio) => ({ ours, against, ratio, target: 't' }));
  expect(formatReport(rows, timings, { modules: [], python: '3' }).split('\n')).toEqual(
    expect.arrayContaining([
      '| a | b | 4x as fast | t |',
      '| a | b | 0.25x the time | t |',
      '| a | 3 | 2 s | 1 to 9 s | 4 s | 90 MB |',
      '| b | 2 | 8 s | 7 to 9 s |  |  |',
    ]),
  );
});
