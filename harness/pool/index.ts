export { startInThreadFirst } from './in-thread.ts';
export type { StartWorker } from './messages.ts';
export { unpack } from './packing.ts';
export { Pool } from './pool.ts';
export { startProcess } from './process.ts';
export { startThread } from './thread.ts';
