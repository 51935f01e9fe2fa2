import { FOLDER_PATH, TEMPORARY_PATH } from '../../guest-names.ts';
import { assert, strictAssert } from './assert.ts';
import { atob, Buffer, btoa, TextDecoder, TextEncoder } from './buffer.ts';
import { console } from './console.ts';
import { deepEqual } from './deep-equal.ts';
import { EventEmitter, once } from './events.ts';
import { format } from './format.ts';
import { fs, fsPromises } from './fs.ts';
import { inspect } from './inspect.ts';
import { path } from './path.ts';
import { performance, process } from './process.ts';
import { randomInt, randomUUID } from './random.ts';
import { createInterface } from './readline.ts';
import { finished, pipeline, Readable } from './streams.ts';
import { timerPromises, timers } from './timers.ts';
import { fileURLToPath, pathToFileURL, URL } from './url.ts';

function promisify(call: (...args: unknown[]) => void) {
  if (Object.is(call, timers.setTimeout)) return timerPromises.setTimeout;
  return (...args: unknown[]) =>
    new Promise((resolve, reject) => {
      call(...args, (error: unknown, result: unknown) => (error ? reject(error) : resolve(result)));
    });
}

const isDeepStrictEqual = (a: unknown, b: unknown) => deepEqual(a, b, Object.is);
const readlinePromises = { createInterface };
const streamPromises = { finished, pipeline };

/** The modules that a solution may import, by name without `node:`. */
export const NODE_MODULES: Record<string, object> = {
  assert,
  'assert/strict': strictAssert,
  buffer: { Buffer, atob, btoa },
  console,
  crypto: { randomInt, randomUUID },
  events: Object.assign(EventEmitter, { EventEmitter, once }),
  fs,
  'fs/promises': fsPromises,
  os: { EOL: '\n', homedir: () => FOLDER_PATH, platform: () => process.platform, tmpdir: () => TEMPORARY_PATH },
  path,
  'path/posix': path,
  perf_hooks: { performance },
  process,
  readline: { createInterface, promises: readlinePromises },
  'readline/promises': readlinePromises,
  stream: { Readable, promises: streamPromises },
  'stream/promises': streamPromises,
  timers,
  'timers/promises': timerPromises,
  url: { URL, fileURLToPath, pathToFileURL },
  util: { TextDecoder, TextEncoder, format, inspect, isDeepStrictEqual, promisify },
};
