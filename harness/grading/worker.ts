// The thread in which solutions run. An exception here ends it, and the pool takes over.
import { on } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import type { CourseModule } from '../course/model.ts';
import { Program } from '../sandbox/program.ts';
import { Engine } from './engine.ts';
import { itemAt } from './item-at.ts';
import { breachesOf } from './must-call/breaches.ts';
import { type PartResult, partsOf } from './parts.ts';
import { Lease } from './pool/lease.ts';
import type { Job, Report, Setup } from './pool/messages.ts';
import { pack } from './pool/packing.ts';
import { Task } from './running/task.ts';

/** On top of the engine's own wall clock, so that a slow solution is never taken for a stuck worker. */
const SPARE_SECONDS = 30;

if (!parentPort) throw new Error('this file runs only as a worker thread');
const port = parentPort;
const tell = (report: Report) => port.postMessage(report);
const lease = new Lease(workerData);
const engine = await Engine.start((seconds) => lease.renew(seconds + SPARE_SECONDS));
tell({ kind: 'ready' });

const inbox = on(port, 'message');
const [{ modules, options }]: [Setup] = (await inbox.next()).value;
const allParts = modules.flatMap(partsOf);
for await (const [job] of inbox) tell({ kind: 'done', packed: await runJob(job) });

async function runJob({ solutions, parts: numbers }: Job): Promise<string> {
  const parts = numbers.map((number) => itemAt(allParts, number));
  const programs = new Map<CourseModule, Program>();
  const tasks = parts.map((part) => {
    const program = programs.get(part.module) ?? new Program(solutions, part.module.limits);
    programs.set(part.module, program);
    return new Task(part, program, options);
  });
  await engine.finish(tasks);
  const results = tasks.map(resultOf);
  lease.renew();
  return pack(results, parts);
}

function resultOf({ part, program, runs }: Task): PartResult {
  const tested = new Set([...runs.flatMap(({ solutionModules }) => solutionModules), part.module.name]);
  return { runs, breaches: breachesOf(part.exercises, [...tested], program) };
}
