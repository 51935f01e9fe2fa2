import { Worker } from 'node:worker_threads';
import { builtFile, describeFault } from '../support/node/index.ts';
import { Lease } from './lease.ts';
import type { PoolWorker, WorkerMessage } from './messages.ts';

/** QuickJS and oxc both recurse on the native stack. Only the part that is used takes memory. */
const STACK_MB = 256;

export interface ThreadData {
  lease: SharedArrayBuffer;
  /** The process was started for this thread, which may therefore set V8's flags. */
  ownsProcess: boolean;
}

export function startThread(listener: (message: WorkerMessage) => void, ownsProcess = false): PoolWorker {
  const lease = new Lease();
  lease.renew();
  const worker = new Worker(builtFile('worker.js'), {
    workerData: { lease: lease.memory, ownsProcess } satisfies ThreadData,
    execArgv: [],
    resourceLimits: { stackSizeMb: STACK_MB },
  });
  const lose = (reason: string) => listener({ kind: 'lost', reason });
  worker.on('message', listener);
  worker.on('error', (error) => lose(describeFault(error)));
  worker.on('exit', (code) => lose(`it ended with code ${code}`));
  const endWatch = lease.watch(() => lose('it stopped answering'));
  return {
    send: (message) => worker.postMessage(message),
    async stop() {
      endWatch();
      // Not awaited: a thread inside native code does not end.
      void worker.terminate();
      worker.unref();
    },
  };
}
