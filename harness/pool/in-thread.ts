import { setFlagsFromString } from 'node:v8';
import type { GroupRunner } from '../runner/index.ts';
import { Watchdog } from '../runner/index.ts';
import { JobRunner, reportOn } from './job-runner.ts';
import type { Job, Setup, StartWorker, WorkerMessage } from './messages.ts';
import { startThread } from './thread.ts';

/** However it nests, oxc reads a file of this size within a main thread's stack. */
const SMALL_SOURCE_KB = 6;

/**
 * Works in this very thread, which saves the start of another. Its stack is small, so a job that may have needed more
 * is given up as lost, and the pool repeats it in a worker thread. The results are the same either way.
 */
export function startInThreadFirst(): StartWorker {
  const starts = [startInThread];
  return (listener) => (starts.pop() ?? startThread)(listener);
}

const startInThread: StartWorker = (listener) => {
  // A process cannot end while V8 optimises QuickJS, which takes longer than a short check. This puts that off.
  setFlagsFromString('--wasm-tiering-budget=2000000000');
  let jobs: JobRunner | undefined;
  let stopped = false;
  let queue = Promise.resolve();
  const answer = async (message: Setup | Job): Promise<WorkerMessage> => {
    if ('modules' in message) jobs = new JobRunner(await Watchdog.start(() => {}), withinSmallStack(message));
    if ('modules' in message || !jobs) return { kind: 'ready' };
    const runners = await jobs.finish(message);
    return runners.some(isInDoubt) ? { kind: 'lost', reason: 'it needed a larger stack' } : reportOn(runners);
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

function isInDoubt({ runs, program }: GroupRunner): boolean {
  return (
    runs.some(({ outcomes }) => outcomes.some(({ verdict }) => verdict === 'error')) ||
    program.openedFiles().some(({ text }) => Buffer.byteLength(text) > SMALL_SOURCE_KB * 1024)
  );
}
