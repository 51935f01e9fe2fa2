import { Buffer } from './buffer.ts';
import { EventEmitter, once } from './events.ts';
import { type Options, optionsOf } from './fs-arguments.ts';
import { syncFs } from './fs-sync.ts';
import { timers } from './timers.ts';

type Chunk = string | Buffer;

/** Hands over a whole file as one chunk, on the turn after someone starts to listen. */
export class ReadStream extends EventEmitter {
  #encoding: string | null | undefined;
  #flowing = false;

  constructor(
    private readonly file: unknown,
    options?: Options,
  ) {
    super();
    this.#encoding = optionsOf(options).encoding;
  }

  setEncoding(encoding: string): this {
    this.#encoding = encoding;
    return this;
  }

  override on(event: unknown, listener: (...args: never[]) => void): this {
    if (event === 'data') this.resume();
    return super.on(event, listener);
  }

  resume(): this {
    if (!this.#flowing) timers.setImmediate(() => this.#flow());
    this.#flowing = true;
    return this;
  }

  pipe(target: WriteStream): WriteStream {
    this.on('data', (chunk: Chunk) => target.write(chunk)).on('end', () => target.end());
    return target;
  }

  close(): void {
    this.removeAllListeners('data');
  }

  destroy(): void {
    this.close();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Chunk> {
    const chunks: Chunk[] = [];
    this.on('data', (chunk: Chunk) => chunks.push(chunk));
    await once(this, 'end');
    yield* chunks;
  }

  #flow(): void {
    let chunk: Chunk;
    try {
      chunk = syncFs.readFileSync(this.file, this.#encoding);
    } catch (error) {
      this.emit('error', error);
      return;
    }
    if (chunk.length > 0) this.emit('data', chunk);
    this.emit('end');
    this.emit('close');
  }
}

/** Writes at once. Only its callbacks and events wait for a later turn. */
export class WriteStream extends EventEmitter {
  #descriptor: number | undefined;
  readonly #encoding: string | null | undefined;

  constructor(file: unknown, options?: Options) {
    super();
    const { encoding, flags = 'w' } = optionsOf(options);
    this.#encoding = encoding;
    try {
      this.#descriptor = typeof file === 'number' ? file : syncFs.openSync(file, flags);
    } catch (error) {
      timers.setImmediate(() => this.emit('error', error));
    }
  }

  write(chunk: unknown, ...rest: unknown[]): boolean {
    if (this.#descriptor !== undefined) syncFs.writeFileSync(this.#descriptor, chunk, this.#encoding);
    const callback = rest.at(-1);
    if (typeof callback === 'function') timers.setImmediate(() => callback());
    return true;
  }

  end(...args: unknown[]): this {
    const callback = args.at(-1);
    if (typeof callback === 'function') this.once('finish', () => callback());
    if (typeof args[0] === 'string' || args[0] instanceof Buffer) this.write(args[0]);
    if (this.#descriptor === undefined) return this;
    timers.setImmediate(() => {
      this.emit('finish');
      this.emit('close');
    });
    return this;
  }

  close(callback?: () => void): void {
    this.end(callback);
  }
}

export async function finished(stream: EventEmitter): Promise<void> {
  await once(stream, 'close');
}
