import { argumentError } from './argument-error.ts';
import type { Options } from './fs-arguments.ts';
import { constants, syncFs } from './fs-sync.ts';
import { createInterface } from './readline.ts';
import { ReadStream, WriteStream } from './streams.ts';
import { timers } from './timers.ts';

type Call = (...args: unknown[]) => unknown;

/** Each synchronous function in another style, under its name without `Sync`. */
function restyled(restyle: (call: Call) => Call): Record<string, Call> {
  const { existsSync: _hasNoOtherStyle, ...calls } = syncFs;
  return Object.fromEntries(
    Object.entries(calls).map(([name, call]) => [name.replace('Sync', ''), restyle(call as Call)]),
  );
}

function withCallback(call: Call): Call {
  return (...args) => {
    const callback = args.pop();
    if (typeof callback !== 'function') throw argumentError('cb', 'of type function', callback);
    try {
      const result = call(...args);
      timers.setImmediate(() => callback(null, result));
    } catch (error) {
      timers.setImmediate(() => callback(error));
    }
  };
}

function withPromise(call: Call): Call {
  return async (...args) => call(...args);
}

/** A `FileHandle`. */
async function open(path: unknown, flags?: string) {
  const fd = syncFs.openSync(path, flags);
  let isOpen = true;
  return {
    fd,
    readFile: async (options?: Options) => syncFs.readFileSync(fd, options),
    writeFile: async (data: unknown, options?: Options) => syncFs.writeFileSync(fd, data, options),
    appendFile: async (data: unknown, options?: Options) => syncFs.appendFileSync(fd, data, options),
    read: async (buffer: ArrayBufferView, ...span: number[]) => ({
      bytesRead: syncFs.readSync(fd, buffer, ...span),
      buffer,
    }),
    write: async (buffer: unknown, ...span: unknown[]) => ({
      bytesWritten: syncFs.writeSync(fd, buffer, ...span),
      buffer,
    }),
    readLines: () => createInterface(new ReadStream(fd, 'utf8')),
    createReadStream: (options?: Options) => new ReadStream(fd, options),
    createWriteStream: (options?: Options) => new WriteStream(fd, options),
    stat: async () => syncFs.fstatSync(fd),
    truncate: async (size?: number) => syncFs.ftruncateSync(fd, size),
    async close() {
      if (isOpen) syncFs.closeSync(fd);
      isOpen = false;
    },
  };
}

export const fsPromises = { ...restyled(withPromise), open, constants };

export const fs = {
  ...syncFs,
  ...restyled(withCallback),
  createReadStream: (path: unknown, options?: Options) => new ReadStream(path, options),
  createWriteStream: (path: unknown, options?: Options) => new WriteStream(path, options),
  promises: fsPromises,
  constants,
};
