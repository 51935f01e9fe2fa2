import { FOLDER_PATH } from '../../guest-names.ts';
import { START_TIME } from './date.ts';
import { EventEmitter } from './events.ts';
import { createReadStream, createWriteStream } from './fs-streams.ts';
import { STDERR, STDIN, STDOUT } from './fs-sync.ts';
import { hooks } from './host.ts';
import { elapsedMs, queueMicrotask } from './timers.ts';

function hrtime([seconds, nanoseconds] = [0, 0]): [number, number] {
  const ms = elapsedMs() - seconds * 1e3 - nanoseconds / 1e6;
  return [Math.floor(ms / 1e3), (ms % 1e3) * 1e6];
}

export const process = Object.assign(new EventEmitter(), {
  // The program is not the solution, so a check for "am I the main module?" says no.
  argv: ['/usr/bin/node', '/usr/bin/docgrade'],
  env: {},
  platform: 'linux',
  version: 'v22.0.0',
  versions: { node: '22.0.0' },
  stdin: Object.assign(createReadStream(STDIN), { fd: STDIN }),
  stdout: Object.assign(createWriteStream(STDOUT), { fd: STDOUT }),
  stderr: Object.assign(createWriteStream(STDERR), { fd: STDERR }),
  cwd: () => FOLDER_PATH,
  exit: (code?: unknown) => hooks.exit(code),
  nextTick: (callback: (...args: unknown[]) => void, ...args: unknown[]) => queueMicrotask(() => callback(...args)),
  hrtime: Object.assign(hrtime, { bigint: () => BigInt(elapsedMs()) * 1_000_000n }),
  memoryUsage: () => ({ rss: 0, heapTotal: 0, heapUsed: 0, external: 0, arrayBuffers: 0 }),
  uptime: () => elapsedMs() / 1e3,
});

export const performance = { now: elapsedMs, timeOrigin: START_TIME };
