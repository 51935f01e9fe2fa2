import { Worker } from 'node:worker_threads';
import { builtFile, describeFault } from '../support/node/index.ts';
import { Lease } from './lease.ts';
import type { StartWorker } from './messages.ts';

/** QuickJS and oxc both recurse on the native stack. Only the group that is used takes memory. */
const STACK_MB = 256;

export const startThread: StartWorker = (listener) => {
  const lease = new Lease();
  lease.renew();
  const worker = new Worker(builtFile('worker.js'), {
    workerData: lease.memory,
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
};
