// docgrade's side of the benchmark: the built command, as its users run it.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { CourseModule } from '../../course/index.ts';
import type { AssessmentJson } from '../../report/index.ts';
import { itemAt } from '../../support/index.ts';
import { execute, type Timing, timed, timedWithMemory } from './measure.ts';
import { checkedTranscript, EXAM, examOf, examplesRunIn, type Setting, transcriptsOf } from './setting.ts';
import { type ClassPlan, type Student, writeClass } from './students.ts';
import type { Workload } from './workloads.ts';

const docgrade = ({ cli }: Setting, folder: string, ...args: string[]) =>
  execute(process.execPath, [cli, ...args], folder);

function oneStudent(setting: Setting, plan: Omit<ClassPlan, 'size'>): string {
  return itemAt(writeClass(examOf(setting), { ...plan, size: 1 }).students, 0).folder;
}

export async function checkOnce(setting: Setting, sourceKb?: number): Promise<Timing> {
  const args = [resolve(checkedTranscript(setting).path), '--solutions', oneStudent(setting, { sourceKb })];
  const { timing, result } = await timed(() => docgrade(setting, setting.course, 'check', ...args));
  assert.match(result.stdout, new RegExp(`PASS .*${EXAM.exercise}`));
  return timing;
}

/** The exam's module, with an endless loop in the function that its three exercises call. */
export async function checkEndlessLoop(setting: Setting): Promise<Timing> {
  const folder = oneStudent(setting, { loopEvery: 1 });
  let firstLineSeconds: number | undefined;
  const { timing, result } = await timed(() => {
    const start = performance.now();
    const running = docgrade(setting, setting.course, 'check', EXAM.module, '--solutions', folder);
    running.child.stdout?.on('data', (text: string) => {
      if (text.includes('FAIL')) firstLineSeconds ??= (performance.now() - start) / 1000;
    });
    return running.catch((failed: { stdout: string }) => failed);
  });
  assert.match(result.stdout, /25,000,000 steps.*0 of 3 exercises passed/s);
  return { ...timing, firstLineSeconds };
}

export async function checkWorkload(setting: Setting, workload: Workload, size: number): Promise<Timing> {
  const folder = mkdtempSync(join(setting.scratch, 'work-'));
  for (const [name, text] of Object.entries(workload.files(size))) writeFileSync(join(folder, name), text);
  return (await timed(() => docgrade(setting, folder, 'check', 'work.test'))).timing;
}

export async function gradeClass(setting: Setting, plan: ClassPlan, ...flags: string[]): Promise<Timing> {
  const { folder, students } = writeClass(setting, plan);
  const out = join(setting.scratch, 'marks');
  const only = setting.modules.map(({ name }) => name).join();
  const args = ['grade', folder, '--only', only, '--out', out, ...flags];
  const timing = await timedWithMemory(() => docgrade(setting, setting.course, ...args));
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
    const answer = unmarked.get(id)?.answer;
    assert(unmarked.delete(id), `${id} is not in the class, or was marked twice`);
    const ran = exercises.flatMap((exercise) => exercise.examples);
    if (answer === 'right') {
      assert.equal(mark, 10, `the mark of ${id}`);
      assert.equal(ran.filter(({ verdict }) => verdict === 'pass').length, examples, `the examples that ${id} passed`);
    } else {
      assert(mark !== null && mark < 10, `the mark of ${id}, whose answer is ${answer}`);
      const { limit } = ran.find(({ verdict }) => verdict === 'fail') ?? {};
      assert.equal(limit, answer === 'endless' ? 'steps' : undefined, `what stopped ${id}`);
    }
  }
  assert.deepEqual([...unmarked.keys()], [], 'students without a mark');
}
