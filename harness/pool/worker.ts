import { on } from 'node:events';
import { type MessagePort, workerData } from 'node:worker_threads';
import { Watchdog } from '../runner/index.ts';
import { loadOxc } from '../sandbox/index.ts';
import { JobRunner } from './job-runner.ts';
import { Lease } from './lease.ts';
import type { Setup, WorkerMessage } from './messages.ts';
import { tuneForClass } from './optimisers.ts';
import type { ThreadData } from './thread.ts';

/** On top of the watchdog's own wall clock, so that a slow solution is never taken for a stuck worker. */
const SPARE_SECONDS = 30;

/** The life of a thread in which solutions run. An exception here ends it, and the pool takes over. */
export async function serveAsWorker(port: MessagePort): Promise<void> {
  const tell = (message: WorkerMessage) => port.postMessage(message);
  const data: ThreadData = workerData;
  if (data.ownsProcess) tuneForClass();
  const lease = new Lease(data.lease);
  const watchdog = await Watchdog.start((seconds) => lease.renew(seconds + SPARE_SECONDS));
  loadOxc();
  tell({ kind: 'ready' });

  const inbox = on(port, 'message');
  const [setup]: [Setup] = (await inbox.next()).value;
  const jobs = new JobRunner(watchdog, setup, tell);
  for await (const [job] of inbox) {
    lease.renew(SPARE_SECONDS);
    await jobs.run(job);
    lease.renew();
  }
}
