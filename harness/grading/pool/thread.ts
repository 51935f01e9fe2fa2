import { Worker } from 'node:worker_threads';
import { builtFile } from '../../built-file.ts';
import { Lease } from './lease.ts';
import type { Report, StartRunner } from './messages.ts';

/** QuickJS and oxc both recurse on the native stack. Only the part that is used takes memory. */
const STACK_MB = 256;

interface Thread {
  worker: Worker;
  lease: Lease;
  /** What it said before anyone listened. */
  early: Report[];
  listener?: (report: Report) => void;
}

let spare: Thread | undefined;

/** Starts loading the engine now, for the next grader that runs in this process. Unused, it keeps nothing alive. */
export function warmUp(): void {
  spare ??= launch();
  spare.worker.unref();
}

export const startThread: StartRunner = (listener) => {
  const thread = spare ?? launch();
  const { worker, lease, early } = thread;
  spare = undefined;
  worker.ref();
  queueMicrotask(() => {
    thread.listener = listener;
    early.forEach(listener);
  });
  const endWatch = lease.watch(() => listener({ kind: 'lost', reason: 'it stopped answering' }));
  return {
    send: (message) => worker.postMessage(message),
    async stop() {
      endWatch();
      // Not awaited: a thread inside native code does not end.
      void worker.terminate();
      worker.unref();
    },
  };
};

function launch(): Thread {
  const lease = new Lease();
  lease.renew();
  const worker = new Worker(builtFile('worker.js'), {
    workerData: lease.memory,
    execArgv: [],
    resourceLimits: { stackSizeMb: STACK_MB },
  });
  const thread: Thread = { worker, lease, early: [] };
  const report = (news: Report) => (thread.listener ? thread.listener(news) : thread.early.push(news));
  worker.on('message', report);
  worker.on('error', (error) => report({ kind: 'lost', reason: error.message }));
  worker.on('exit', (code) => report({ kind: 'lost', reason: `it ended with code ${code}` }));
  return thread;
}
