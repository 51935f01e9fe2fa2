import { expect, test, vi } from 'vitest';
import { Pool } from './pool.ts';

const SETUP = { modules: [], options: {} };

/** A pool whose workers say only what the test makes them say. */
function handDriven(size) {
  const workers = [];
  const pool = new Pool(
    (say) => {
      const worker = { heard: [], stop: vi.fn(async () => {}), say };
      workers.push(worker);
      return { send: (message) => worker.heard.push(message), stop: worker.stop };
    },
    size,
    SETUP,
  );
  const jobsHeard = () => workers.map(({ heard }) => heard.slice(1));
  return { pool, workers, jobsHeard };
}

const READY = { kind: 'ready' };
const LOST = { kind: 'lost', reason: 'a crash' };
const done = (packed) => ({ kind: 'done', packed });

test('starts workers as needed, up to its size, and keeps a job at hand for each', () => {
  const { pool, workers, jobsHeard } = handDriven(2);
  pool.run('a');
  expect(workers.map(({ heard }) => heard)).toEqual([[SETUP, 'a']]);
  for (const job of 'bcde') pool.run(job);
  expect(jobsHeard()).toEqual([
    ['a', 'c'],
    ['b', 'd'],
  ]);
  workers[1].say(READY);
  workers[1].say(done('b'));
  expect(jobsHeard()[1]).toEqual(['b', 'd', 'e']);
});

test('a lost worker costs the job that it was on, and another takes the rest', async () => {
  const { pool, workers, jobsHeard } = handDriven(1);
  const answers = Promise.all([...'abc'].map((job) => pool.run(job)));
  for (const report of [READY, LOST, LOST, done('too late')]) workers[0].say(report);
  for (const report of [READY, done('b'), done('c')]) workers[1].say(report);
  expect(await answers).toEqual([LOST, done('b'), done('c')]);
  expect(jobsHeard()[1]).toEqual(['b', 'c']);
  expect(workers.map(({ stop }) => stop.mock.calls.length)).toEqual([1, 0]);
});

test('a job that runs alone waits for an idle worker, and has it to itself', () => {
  const { pool, workers, jobsHeard } = handDriven(1);
  pool.run('a');
  pool.run('b', { alone: true });
  pool.run('c');
  expect(jobsHeard()).toEqual([['a']]);
  for (const report of [READY, done('a')]) workers[0].say(report);
  expect(jobsHeard()).toEqual([['a', 'b']]);
});

test('a worker that dies while starting costs no job', async () => {
  const { pool, workers } = handDriven(1);
  const answer = pool.run('a');
  workers[0].say(LOST);
  for (const report of [READY, done('a')]) workers[1].say(report);
  expect(await answer).toEqual(done('a'));
});

test('if no worker can start, every job is refused with the reason', async () => {
  const { pool, workers } = handDriven(1);
  const answer = pool.run('a');
  for (const worker of workers) worker.say(LOST);
  await expect(answer).rejects.toThrow('a worker could not start: a crash');
  await expect(pool.run('b')).rejects.toThrow('could not start');
  expect(workers).toHaveLength(3);
});

test('closing stops the workers and refuses what is left', async () => {
  const { pool, workers } = handDriven(2);
  const answers = Promise.allSettled([...'abcde'].map((job) => pool.run(job)));
  await pool.close();
  expect((await answers).map(({ reason }) => reason.message)).toEqual(Array(5).fill('the grader is closed'));
  expect(workers.map(({ stop }) => stop.mock.calls.length)).toEqual([1, 1]);
});
