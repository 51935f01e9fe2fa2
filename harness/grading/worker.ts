// The thread in which solutions run. An exception here ends it, and the pool takes over.
import { on } from 'node:events';
import { parentPort, workerData } from 'node:worker_threads';
import { Engine } from './engine.ts';
import { Jobs, reportOn } from './jobs.ts';
import { Lease } from './pool/lease.ts';
import type { Report, Setup } from './pool/messages.ts';

/** On top of the engine's own wall clock, so that a slow solution is never taken for a stuck worker. */
const SPARE_SECONDS = 30;

if (!parentPort) throw new Error('this file runs only as a worker thread');
const port = parentPort;
const tell = (report: Report) => port.postMessage(report);
const lease = new Lease(workerData);
const engine = await Engine.start((seconds) => lease.renew(seconds + SPARE_SECONDS));
tell({ kind: 'ready' });

const inbox = on(port, 'message');
const [setup]: [Setup] = (await inbox.next()).value;
const jobs = new Jobs(engine, setup);
for await (const [job] of inbox) {
  lease.renew(SPARE_SECONDS);
  const report = reportOn(await jobs.finish(job));
  lease.renew();
  tell(report);
}
