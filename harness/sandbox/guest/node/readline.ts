import { EventEmitter, once } from './events.ts';
import type { ReadStream } from './streams.ts';

/** The lines of a stream, as `line` events or through `for await`. */
class Lines extends EventEmitter {
  #closed = false;

  constructor(input: ReadStream) {
    super();
    input.on('data', (wholeText: unknown) => this.#split(`${wholeText}`));
    input.on('end', () => this.close());
    input.on('error', (error: unknown) => this.emit('error', error));
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.emit('close');
  }

  question(): never {
    throw new Error('A solution has no keyboard to read: it gets its input through its arguments');
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<string> {
    const lines: string[] = [];
    this.on('line', (line: string) => lines.push(line));
    if (!this.#closed) await once(this, 'close');
    yield* lines;
  }

  #split(text: string): void {
    const lines = text.split(/\r\n|\r|\n/);
    if (lines.at(-1) === '') lines.pop();
    for (const line of lines) this.emit('line', line);
  }
}

export function createInterface(source: ReadStream | { input: ReadStream }): Lines {
  return new Lines('input' in source ? source.input : source);
}
