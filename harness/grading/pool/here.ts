import { setFlagsFromString } from 'node:v8';
import { Engine } from '../engine.ts';
import { Jobs, reportOn } from '../jobs.ts';
import type { Task } from '../running/task.ts';
import type { Job, Report, Setup, StartRunner } from './messages.ts';
import { startThread } from './thread.ts';

/** However it nests, oxc reads a file of this size within a main thread's stack. */
const SMALL_SOURCE_KB = 6;

/**
 * Works in this very thread, which saves the start of another. Its stack is small, so a job that may have needed more
 * is given up as lost, and the pool repeats it in a worker thread. The results are the same either way.
 */
export function startHereFirst(): StartRunner {
  const starts = [startHere];
  return (listener) => (starts.pop() ?? startThread)(listener);
}

const startHere: StartRunner = (listener) => {
  // A process cannot end while V8 optimises QuickJS, which takes longer than a short check. This puts that off.
  setFlagsFromString('--wasm-tiering-budget=2000000000');
  let jobs: Jobs | undefined;
  let stopped = false;
  let queue = Promise.resolve();
  const answer = async (message: Setup | Job): Promise<Report> => {
    if ('modules' in message) jobs = new Jobs(await Engine.start(() => {}), withinSmallStack(message));
    if ('modules' in message || !jobs) return { kind: 'ready' };
    const tasks = await jobs.finish(message);
    return tasks.some(isInDoubt) ? { kind: 'lost', reason: 'it needed a larger stack' } : reportOn(tasks);
  };
  return {
    send(message) {
      queue = queue.then(async () => {
        if (!stopped) listener(await answer(message).catch((error) => ({ kind: 'lost', reason: String(error) })));
      });
    },
    async stop() {
      stopped = true;
    },
  };
};

function withinSmallStack({ modules, options }: Setup): Setup {
  return {
    modules: modules.map((module) => ({
      ...module,
      limits: { ...module.limits, sourceKb: Math.min(module.limits.sourceKb, SMALL_SOURCE_KB) },
    })),
    options: { ...options, smallStack: true },
  };
}

function isInDoubt({ runs, program }: Task): boolean {
  return (
    runs.some(({ outcomes }) => outcomes.some(({ verdict }) => verdict === 'error')) ||
    program.openedFiles().some(({ text }) => Buffer.byteLength(text) > SMALL_SOURCE_KB * 1024)
  );
}
