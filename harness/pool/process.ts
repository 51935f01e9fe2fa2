import { fork } from 'node:child_process';
import { builtFile, DEBUG } from '../support/node/index.ts';
import { Lease } from './lease.ts';
import type { StartWorker, WorkerMessage } from './messages.ts';

/** The relay speaks once a second, however busy the watchdog is. */
const SILENT_SECONDS = 30;

export type RelayMessage = WorkerMessage | { kind: 'alive' };

/** A crash in native code ends a whole process, so each worker for a class has its own. */
export const startProcess: StartWorker = (listener) => {
  const child = fork(builtFile('relay.js'), {
    execArgv: [],
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', DEBUG ? 'inherit' : 'ignore', 'ipc'],
  });
  const lose = (reason: string) => listener({ kind: 'lost', reason });
  const lease = new Lease();
  lease.renew(SILENT_SECONDS);
  const endWatch = lease.watch(() => lose('it stopped answering'));
  child.on('message', (message: RelayMessage) => {
    lease.renew(SILENT_SECONDS);
    if (message.kind !== 'alive') listener(message);
  });
  const ended = new Promise<string>((resolve) => {
    child.on('error', (error) => resolve(error.message));
    child.on('close', (code, signal) => resolve(`it ended with ${signal ?? `code ${code}`}`));
  }).then(lose);
  return {
    // A message that cannot be sent means a process that has ended, which `close` reports.
    send: (message) => child.send?.(message, () => {}),
    stop() {
      endWatch();
      child.kill('SIGKILL');
      return ended;
    },
  };
};
