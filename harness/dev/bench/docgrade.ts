// docgrade's side of the benchmark: the built command, as its users run it.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { CourseModule } from '../../course/index.ts';
import type { AssessmentJson } from '../../report/index.ts';
import { itemAt } from '../../support/index.ts';
import { builtFile } from '../../support/node/index.ts';
import { execute, type Timing, timed, timedWithMemory } from './measure.ts';
import { CHECKED, checkedTranscript, examplesRunIn, LOOPING, type Setting, transcriptsOf } from './setting.ts';
import { type Student, writeClass } from './students.ts';
import type { Workload } from './workloads.ts';

const docgrade = (folder: string, ...args: string[]) =>
  execute(process.execPath, [builtFile('cli.js'), ...args], folder);

export async function checkOnce(setting: Setting): Promise<Timing> {
  const { folder } = itemAt(writeClass(setting, 'ts', 1).students, 0);
  const transcript = resolve(checkedTranscript(setting).path);
  const { timing, result } = await timed(() => docgrade(setting.course, 'check', transcript, '--solutions', folder));
  assert.match(result.stdout, new RegExp(`PASS .*${CHECKED.exercise}`));
  return timing;
}

export async function checkWorkload({ scratch }: Setting, workload: Workload, size: number): Promise<Timing> {
  const folder = mkdtempSync(join(scratch, 'work-'));
  for (const [name, text] of Object.entries(workload.files(size))) writeFileSync(join(folder, name), text);
  return (await timed(() => docgrade(folder, 'check', 'work.test'))).timing;
}

export async function gradeClass(setting: Setting, size: number, loopEvery?: number): Promise<Timing> {
  const { folder, students } = writeClass(setting, 'ts', size, loopEvery);
  const out = join(setting.scratch, 'marks');
  const timing = await timedWithMemory(() => docgrade(setting.course, 'grade', folder, '--out', out));
  await requireRightMarks(join(out, 'results.json'), students, setting.modules);
  for (const used of [folder, out]) rmSync(used, { recursive: true });
  return timing;
}

/** Reads a line, which is a student, at a time: the file of a large class is too long for one string. */
async function requireRightMarks(results: string, students: Student[], modules: CourseModule[]): Promise<void> {
  const unmarked = new Map(students.map((student) => [student.id, student]));
  const examples = examplesRunIn(transcriptsOf(modules));
  for await (const line of (await open(results)).readLines()) {
    if (!line.startsWith('{"id"')) continue;
    const { id, mark, exercises }: AssessmentJson & { id: string } = JSON.parse(line.replace(/,$/, ''));
    const loops = unmarked.get(id)?.loops;
    assert(unmarked.delete(id), `${id} is not in the class, or was marked twice`);
    const ran = exercises.flatMap((exercise) => exercise.examples);
    if (loops) {
      assert.equal(mark, markWithLoop(modules), `the mark of ${id}, who has an endless loop`);
      assert.equal(ran.find(({ verdict }) => verdict === 'fail')?.limit, 'steps', `what stopped ${id}`);
    } else {
      assert.equal(mark, 10, `the mark of ${id}`);
      assert.equal(ran.filter(({ verdict }) => verdict === 'pass').length, examples, `the examples that ${id} passed`);
    }
  }
  assert.deepEqual([...unmarked.keys()], [], 'students without a mark');
}

function markWithLoop(modules: CourseModule[]): number {
  const exercises = modules.find(({ name }) => name === LOOPING.module)?.exercises ?? [];
  const lost = shareOf(LOOPING.module, modules) * shareOf(LOOPING.exercise, exercises);
  return Number((10 * (1 - lost)).toFixed(2));
}

function shareOf(name: string, items: { name: string; weight: number }[]): number {
  const total = items.reduce((sum, { weight }) => sum + weight, 0);
  return (items.find((item) => item.name === name)?.weight ?? 0) / total;
}
