// The main thread of a worker process. The watchdog needs a larger stack than this thread has, so it only passes messages on.
import type { Job, Setup } from './messages.ts';
import type { RelayMessage } from './process.ts';
import { startThread } from './thread.ts';

const tell = (message: RelayMessage) => process.send?.(message);
// `process.exit` would wait for a thread that is stuck.
const end = () => process.kill(process.pid, 'SIGKILL');

const thread = startThread(tell, true);
process.on('message', (message: Setup | Job) => thread.send(message));
process.on('disconnect', end).on('error', end);
setInterval(() => tell({ kind: 'alive' }), 1000);
