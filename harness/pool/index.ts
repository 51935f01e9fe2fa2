// Workers, and what is sent to them.
export { startInThreadFirst } from './in-thread.ts';
export { type GradingOptions, type StartWorker, unpack } from './messages.ts';
export { Pool } from './pool.ts';
export { startProcess } from './process.ts';
export { startThread } from './thread.ts';
export { serveAsWorker } from './worker.ts';
