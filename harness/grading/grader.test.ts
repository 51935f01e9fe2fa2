import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { inMemory, moduleOf } from '../dev/course.test-support.ts';
import { startProcess } from '../pool/process.ts';
import { startThread } from '../pool/thread.ts';
import { startGrader } from './grader.ts';

const processes = [];
const noteProcess = ({ process }) => processes.push(process);
beforeAll(() => subscribe('child_process', noteProcess));
afterAll(() => unsubscribe('child_process', noteProcess));
afterEach(() => vi.useRealTimers());

const asks = (name) => `>>> from m import ${name}\n>>> ${name}()\n1\n`;
const TRANSCRIPTS = { 'a.test': asks('a'), 'b.test': asks('b'), 'c.test': asks('c') };
const student = (b, before = '') => inMemory({ 'm.ts': `${before}; export const a = () => 1, b = ${b}, c = a;` });
const RIGHT = student('a');
const verdicts = ({ exercises }) => exercises.map(({ verdict }) => verdict).join(' ');
const lastProcess = () => processes.at(-1);

function grader({ jobs, start, limits }) {
  const started = startGrader({ modules: [moduleOf(TRANSCRIPTS, { limits })], jobs }, start);
  onTestFinished(() => started.close());
  return started;
}

/** Real worker processes. One that comes to a fatal job is killed, once it has answered those before it. */
const dyingAt = (isFatal) => (listener) => {
  // The first message, the setup, is answered by `ready`.
  const unanswered = [];
  const runner = startProcess((report) => {
    unanswered.shift();
    listener(report);
    dieIfDue();
  });
  const child = lastProcess();
  const dieIfDue = () => unanswered[0] === 'fatal' && child.kill('SIGKILL');
  const send = (message) => {
    unanswered.push(message.groups && isFatal(message) ? 'fatal' : 'sound');
    if (!unanswered.includes('fatal')) runner.send(message);
    dieIfDue();
  };
  return { ...runner, send };
};

test.each([1, 2])('with %d jobs, a crash costs only the exercise that causes it, and is no zero', async (jobs) => {
  const fatal = student('a');
  const start = dyingAt(({ solutions, groups }) => solutions === fatal && groups.includes(1));
  const { grade } = grader({ jobs, start });
  const results = await Promise.all([RIGHT, fatal, RIGHT, RIGHT].map((solutions) => grade(solutions)));
  expect(results.map(({ mark }) => mark)).toEqual([10, null, 10, 10]);
  expect(verdicts(results[1])).toBe('pass error pass');
  expect(results[1].exercises[1].examples[0].problem).toMatch(/worker failed.*SIGKILL/);
});

test('a crash that does not come again costs nothing', async () => {
  let jobsSent = 0;
  const { grade } = grader({ jobs: 1, start: dyingAt(() => ++jobsSent === 1) });
  expect((await grade(RIGHT)).mark).toBe(10);
  expect(jobsSent).toBe(4);
});

test('a process that stops answering is replaced', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const { grade } = grader({ jobs: 1 });
  await grade(RIGHT);
  const frozen = lastProcess();
  frozen.kill('SIGSTOP');
  const result = grade(RIGHT);
  await vi.advanceTimersByTimeAsync(60_000);
  expect((await result).mark).toBe(10);
  expect(lastProcess()).not.toBe(frozen);
});

test('a thread that outstays its lease is reported lost', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  const reports = [];
  const runner = startThread((report) => reports.push(report));
  onTestFinished(() => runner.stop());
  runner.send({ modules: [moduleOf(TRANSCRIPTS, { limits: { steps: 1e11, seconds: 600 } })], options: {} });
  runner.send({ solutions: student('() => { for (;;); }'), groups: [1] });
  while (reports.length < 2) await vi.advanceTimersByTimeAsync(1_000_000);
  expect(reports.slice(0, 2)).toEqual([{ kind: 'ready' }, { kind: 'lost', reason: 'it stopped answering' }]);
});

test('results are the same in a thread and in any number of processes, in any order', async () => {
  const students = [
    RIGHT,
    student('() => { for (;;); }'),
    student('() => b() + 1'),
    student('() => { const all = []; for (;;) all.push(new Array(1e5).fill(0)); }'),
    student('() => [Math.random(), Date.now()]'),
    student('() => ++globalThis.count', 'globalThis.count ??= 0; Array.prototype.left = 1; Math.random()'),
    student('() => [].left ?? globalThis.count'),
    student('() => fs.writeFileSync("left", "")', 'import fs from "fs"'),
    student('() => fs.readdirSync(".").length + 1', 'import fs from "fs"'),
    student('('),
  ];
  const gradeAll = (jobs, order) => {
    const { grade } = grader({ jobs, limits: { steps: 1e6, memoryMb: 16 } });
    return Promise.all(order.map((solutions) => grade(solutions)));
  };
  const first = await gradeAll(undefined, students);
  expect(first.map(({ mark }) => mark)).toEqual([10, 6.67, 6.67, 6.67, 6.67, 10, 6.67, 6.67, 10, 0]);
  expect((await gradeAll(1, students.toReversed())).reverse()).toEqual(first);
  expect(await gradeAll(3, students)).toEqual(first);
});

test('a transcript that imports nothing earns nothing without a solution that loads', async () => {
  const started = startGrader({ modules: [moduleOf({ 'a.test': asks('a'), 'plain.test': '>>> 1\n1\n' })] });
  onTestFinished(() => started.close());
  const solutions = [{ 'm.ts': 'export const a = () => 0;' }, { 'm.ts': 'export const a = (' }, {}];
  const results = await Promise.all(solutions.map((files) => started.grade(inMemory(files))));
  expect(results.map(({ mark }) => mark)).toEqual([5, 0, 0]);
});
