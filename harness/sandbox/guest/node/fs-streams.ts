import { argumentError } from './argument-error.ts';
import type { Buffer } from './buffer.ts';
import { type Options, optionsOf } from './fs-arguments.ts';
import { syncFs } from './fs-sync.ts';
import { type Chunk, Readable, type Stream, Writable } from './streams.ts';
import { timers } from './timers.ts';

/** Opens a stream's file, and tells its listeners how that went. */
function openFor(stream: Stream, file: unknown, flags: string): number {
  if (typeof file === 'number') return file;
  try {
    const descriptor = syncFs.openSync(file, flags);
    timers.setImmediate(() => {
      stream.emit('open', descriptor);
      stream.emit('ready');
    });
    stream.once('close', () => syncFs.closeSync(descriptor));
    return descriptor;
  } catch (error) {
    if (error instanceof TypeError) throw error;
    stream.destroy(error);
    return -1;
  }
}

/** The whole file comes as one chunk. */
export function createReadStream(file: unknown, options?: Options): Readable {
  const { encoding, flags = 'r', start = 0, end = Number.POSITIVE_INFINITY } = optionsOf(options);
  function* chunks(): Generator<Chunk> {
    const bytes = (syncFs.readFileSync(descriptor) as Buffer).slice(start, end + 1);
    if (bytes.length > 0) yield bytes;
  }
  const stream = new Readable(chunks()).setEncoding(encoding);
  const descriptor = openFor(stream, file, flags);
  return stream;
}

export function createWriteStream(file: unknown, options?: Options): Writable {
  const { encoding, flags = 'w' } = optionsOf(options);
  const stream = new Writable((chunk, chunkEncoding) => {
    if (typeof chunk === 'string') return syncFs.writeSync(descriptor, chunk, null, chunkEncoding ?? encoding);
    if (ArrayBuffer.isView(chunk)) return syncFs.writeSync(descriptor, chunk);
    throw argumentError('chunk', 'of type string or an instance of Buffer, TypedArray, or DataView', chunk);
  });
  const descriptor: number = openFor(stream, file, flags);
  return stream;
}
