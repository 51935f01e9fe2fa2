import { EventEmitter, valuesOf } from './events.ts';
import type { Chunk, Readable } from './streams.ts';

/** The lines of a stream, as `line` events or through `for await`. */
class Lines extends EventEmitter {
  closed = false;
  #unfinished = '';
  #afterReturn = false;
  #iterator: AsyncGenerator<string> | undefined;

  constructor(private readonly input: Readable) {
    super();
    input.on('data', (chunk: Chunk) => this.#split(`${chunk}`));
    input.on('error', (error: unknown) => this.emit('error', error));
    input.on('end', () => {
      if (this.#unfinished) this.emit('line', this.#unfinished);
      this.close();
    });
  }

  pause(): this {
    this.input.pause();
    return this;
  }

  resume(): this {
    this.input.resume();
    return this;
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.pause().emit('close');
  }

  question(): never {
    throw new Error('A solution has no keyboard to read: it gets its input through its arguments');
  }

  [Symbol.asyncIterator](): AsyncGenerator<string> {
    this.#iterator ??= valuesOf(this, 'line');
    return this.#iterator;
  }

  #split(text: string): void {
    // A `\r\n` may come in two chunks.
    const rest = this.#afterReturn && text.startsWith('\n') ? text.slice(1) : text;
    this.#afterReturn = text.endsWith('\r');
    const lines = rest.replaceAll('\r\n', '\n').replaceAll('\r', '\n').split('\n');
    lines[0] = this.#unfinished + lines[0];
    this.#unfinished = lines.pop() ?? '';
    for (const line of lines) this.emit('line', line);
  }
}

export function createInterface(source: Readable | { input: Readable }): Lines {
  return new Lines('input' in source ? source.input : source);
}
