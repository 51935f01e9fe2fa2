import type { Buffer } from './buffer.ts';
import { EventEmitter, type Listener, once, valuesOf } from './events.ts';
import { timers } from './timers.ts';

export type Chunk = string | Buffer;
type Chunks = Iterable<Chunk> | AsyncIterable<Chunk>;

/** What both kinds of stream do: they close once, on a later turn, with or without an error. */
export class Stream extends EventEmitter {
  destroyed = false;
  closed = false;
  errored: unknown = null;

  destroy(error?: unknown): this {
    if (this.destroyed) return this;
    this.destroyed = true;
    this.errored = error ?? null;
    timers.setImmediate(() => {
      this.closed = true;
      if (error) this.emit('error', error);
      this.emit('close');
    });
    return this;
  }
}

/** Hands over one chunk a turn, from the time that someone listens. */
export class Readable extends Stream {
  #encoding: string | null | undefined;
  #flowing = false;
  #waiting = false;

  constructor(private readonly chunks: Iterator<Chunk> | AsyncIterator<Chunk>) {
    super();
  }

  static from(source: Chunk | Chunks): Readable {
    const chunks = typeof source === 'string' || source instanceof Uint8Array ? [source] : source;
    return new Readable(Symbol.asyncIterator in chunks ? chunks[Symbol.asyncIterator]() : chunks[Symbol.iterator]());
  }

  setEncoding(encoding: string | null | undefined): this {
    this.#encoding = encoding;
    return this;
  }

  override on(event: unknown, listener: Listener): this {
    if (event === 'data') this.resume();
    return super.on(event, listener);
  }

  pause(): this {
    this.#flowing = false;
    return this;
  }

  resume(): this {
    this.#flowing = true;
    void this.#fetchChunk();
    return this;
  }

  pipe(target: Writable, { end = true } = {}): Writable {
    this.on('data', (chunk: Chunk) => target.write(chunk));
    if (end) this.on('end', () => target.end());
    return target;
  }

  close(): void {
    this.destroy();
  }

  [Symbol.asyncIterator](): AsyncGenerator<Chunk> {
    return valuesOf(this, 'data');
  }

  async #fetchChunk(): Promise<void> {
    if (this.#waiting || !this.#flowing) return;
    this.#waiting = true;
    try {
      const step = await this.chunks.next();
      // From a timer, what a listener throws reaches the transcript. From this promise it would be lost.
      timers.setImmediate(() => this.#deliver(step));
    } catch (error) {
      this.destroy(error);
    }
  }

  #deliver({ done, value }: IteratorResult<Chunk>): void {
    if (this.destroyed) return;
    if (done) {
      this.emit('end');
      this.destroy();
      return;
    }
    this.emit('data', this.#encoding ? value.toString(this.#encoding) : value);
    this.#waiting = false;
    void this.#fetchChunk();
  }
}

/** Writes at once. Only its callbacks and events wait for a later turn. */
export class Writable extends Stream {
  bytesWritten = 0;
  writableEnded = false;

  /** `put` gives the number of bytes that it wrote. */
  constructor(private readonly put: (chunk: unknown, encoding?: string) => number) {
    super();
  }

  write(chunk: unknown, ...rest: unknown[]): boolean {
    if (this.writableEnded) {
      this.destroy(Object.assign(new Error('write after end'), { code: 'ERR_STREAM_WRITE_AFTER_END' }));
    }
    if (!this.destroyed) this.bytesWritten += this.put(chunk, typeof rest[0] === 'string' ? rest[0] : undefined);
    const callback = rest[rest.length - 1];
    if (typeof callback === 'function') timers.setImmediate(() => callback(this.errored));
    return !this.destroyed;
  }

  end(...args: unknown[]): this {
    const callback = typeof args.at(-1) === 'function' ? (args.pop() as (error: unknown) => void) : undefined;
    if (args[0] !== undefined && args[0] !== null) this.write(args[0], args[1]);
    this.writableEnded = true;
    timers.setImmediate(() => {
      callback?.(this.errored);
      if (!this.destroyed) this.emit('finish');
      this.destroy();
    });
    return this;
  }

  close(callback?: () => void): void {
    this.end(undefined, callback);
  }
}

export async function finished(stream: Stream): Promise<void> {
  if (!stream.closed) await once(stream, 'close');
  if (stream.errored) throw stream.errored;
}

/** The stages between the two ends are generator functions, each of which reads the one before. */
export async function pipeline(source: Chunks, ...stages: unknown[]): Promise<void> {
  const target = stages.pop() as Writable;
  const chunks = (stages as ((input: Chunks) => Chunks)[]).reduce((input, stage) => stage(input), source);
  const closing = finished(target);
  for await (const chunk of chunks) target.write(chunk);
  target.end();
  await closing;
}
