import { clip, LimitExceeded, type OpenText, plainText } from '../support/index.ts';

/** `import` is the solution while it is being loaded. */
export type Writer = 'transcript' | 'solution' | 'import';

const STDERR_CHARACTERS = 4000;

/** What one example printed, and who printed it. */
export class Output {
  /** From `console.error`. It is never compared, so it is cut short and has no limit. */
  stderr = '';
  private readonly pieces: { writer: Writer; text: OpenText }[] = [];
  private bytes = 0;

  constructor(private readonly mostBytes: number) {}

  write(writer: Writer, text: OpenText): void {
    this.bytes += Buffer.byteLength(plainText(text));
    if (this.bytes > this.mostBytes) throw new LimitExceeded('outputKb');
    this.pieces.push({ writer, text });
  }

  writeError(text: OpenText): void {
    if (this.stderr.length < STDERR_CHARACTERS)
      this.stderr = clip(this.stderr + plainText(text), STDERR_CHARACTERS, 'lines');
  }

  has(writer: Writer): boolean {
    return this.pieces.some((piece) => piece.writer === writer);
  }

  /** In the order of writing. With no writers, that of all. */
  text(...writers: Writer[]): OpenText {
    const texts = this.pieces.filter(({ writer }) => writers.length === 0 || writers.includes(writer));
    const parts = texts.map(({ text }) => text);
    return parts.every((part) => typeof part === 'string') ? parts.join('') : parts;
  }
}
