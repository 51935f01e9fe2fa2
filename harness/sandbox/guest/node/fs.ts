import { argumentError } from './argument-error.ts';
import { type Options, optionsOf } from './fs-arguments.ts';
import { createReadStream, createWriteStream } from './fs-streams.ts';
import { constants, syncFs } from './fs-sync.ts';
import { createInterface } from './readline.ts';
import { timers } from './timers.ts';

type Call = (...args: unknown[]) => unknown;

/** Each synchronous function in another style, under its name without `Sync`. */
function restyled(restyle: (call: Call) => Call): Record<string, Call> {
  const { existsSync: _hasNoOtherStyle, ...calls } = syncFs;
  return Object.fromEntries(
    Object.entries(calls).map(([name, call]) => [name.replace('Sync', ''), restyle(call as Call)]),
  );
}

/** What a callback gets: an error, or else the result if there is one. A read or a write gives its buffer back too. */
function outcomeOf(call: Call, args: unknown[]): unknown[] {
  try {
    const result = call(...args);
    if (call === syncFs.readSync || call === syncFs.writeSync) return [null, result, args[1]];
    return result === undefined ? [null] : [null, result];
  } catch (error) {
    // A wrong argument is thrown at once.
    if (error instanceof TypeError) throw error;
    return [error];
  }
}

function withCallback(call: Call): Call {
  return (...args) => {
    const callback = call === syncFs.closeSync && args.length === 1 ? () => {} : args.pop();
    if (typeof callback !== 'function') throw argumentError('cb', 'of type function', callback);
    timers.setImmediate(callback as Call, ...outcomeOf(call, args));
  };
}

function withPromise(call: Call): Call {
  return async (...args) => call(...args);
}

/** In this style alone, the data may also be a list of pieces. */
function takingPieces(write: typeof syncFs.writeFileSync) {
  return async (file: unknown, data: unknown, options?: Options) => {
    const isList = data instanceof Object && !ArrayBuffer.isView(data) && Symbol.iterator in data;
    write(file, isList ? '' : data, options);
    if (!isList) return;
    for (const piece of data as Iterable<unknown>) syncFs.appendFileSync(file, piece, optionsOf(options).encoding);
  };
}

const writeFile = takingPieces(syncFs.writeFileSync);
const appendFile = takingPieces(syncFs.appendFileSync);

/** A `FileHandle`. */
async function open(path: unknown, flags?: string) {
  const fd = syncFs.openSync(path, flags);
  let isOpen = true;
  return {
    fd,
    readFile: async (options?: Options) => syncFs.readFileSync(fd, options),
    writeFile: (data: unknown, options?: Options) => writeFile(fd, data, options),
    appendFile: (data: unknown, options?: Options) => appendFile(fd, data, options),
    read: async (buffer: ArrayBufferView, ...span: number[]) => ({
      bytesRead: syncFs.readSync(fd, buffer, ...span),
      buffer,
    }),
    write: async (buffer: unknown, ...span: unknown[]) => ({
      bytesWritten: syncFs.writeSync(fd, buffer, ...span),
      buffer,
    }),
    readLines: (options?: Options) => createInterface(createReadStream(fd, options)),
    createReadStream: (options?: Options) => createReadStream(fd, options),
    createWriteStream: (options?: Options) => createWriteStream(fd, options),
    stat: async () => syncFs.fstatSync(fd),
    sync: async () => syncFs.fsyncSync(fd),
    truncate: async (size?: number) => syncFs.ftruncateSync(fd, size),
    async close() {
      if (isOpen) syncFs.closeSync(fd);
      isOpen = false;
    },
  };
}

export const fsPromises = { ...restyled(withPromise), writeFile, appendFile, open, constants };

export const fs = {
  ...syncFs,
  ...restyled(withCallback),
  exists: (path: unknown, callback: Call) => void timers.setImmediate(callback, syncFs.existsSync(path)),
  createReadStream,
  createWriteStream,
  promises: fsPromises,
  constants,
};
