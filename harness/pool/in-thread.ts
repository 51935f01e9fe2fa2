import type { GroupResult } from '../runner/index.ts';
import { Watchdog } from '../runner/index.ts';
import { describeFault } from '../support/node/index.ts';
import { JobRunner } from './job-runner.ts';
import type { Job, Setup, StartWorker } from './messages.ts';
import { tuneForOneStudent } from './optimisers.ts';
import { startThread } from './thread.ts';

/**
 * Works in this very thread, which saves the start of another. Its stack is small, so a job that may have needed more
 * is given up as lost, and the pool repeats it in a worker thread. The results are the same either way.
 */
export function startInThreadFirst(): StartWorker {
  const starts = [startInThread];
  return (listener) => (starts.pop() ?? startThread)(listener);
}

const startInThread: StartWorker = (listener) => {
  tuneForOneStudent();
  let jobs: JobRunner | undefined;
  let stopped = false;
  let queue = Promise.resolve();
  const handle = async (message: Setup | Job): Promise<void> => {
    if (!('modules' in message)) return jobs?.run(message, isTrusted);
    const setup: Setup = { ...message, options: { ...message.options, smallStack: true } };
    jobs = new JobRunner(await Watchdog.start(() => {}), setup, listener);
    listener({ kind: 'ready' });
  };
  return {
    send(message) {
      queue = queue.then(async () => {
        if (!stopped) await handle(message).catch((error) => listener({ kind: 'lost', reason: describeFault(error) }));
      });
    },
    async stop() {
      stopped = true;
    },
  };
};

/** Running out of this thread's stack shows as an `error`. */
function isTrusted({ runs, language }: GroupResult): boolean {
  return language === 'python' || runs.every(({ outcomes }) => outcomes.every(({ verdict }) => verdict !== 'error'));
}
