import { decodeAsSaved, withUnixLineEnds } from '../support/node/index.ts';
import { type Fixture, fixtureText, isBinary } from './fixture.ts';

/** The bytes of one in-memory file. A fixture stays the text that all folders share, until its bytes are needed. */
export class FileContent {
  writtenBySolution = false;
  readBySolution = false;
  #text: string | undefined;
  #store: Buffer | undefined;
  #size = 0;
  /** The fixture's own bytes, which the first `size` bytes here stand for. Gone once any of those is changed. */
  #saved: { bytes: Uint8Array; size: number } | undefined;

  /** `spend` is told of every byte before it is written, and may throw. */
  constructor(
    private readonly fixture: Fixture,
    private readonly spend: (bytes: number) => void,
  ) {}

  get text(): string {
    this.#text ??= this.#store ? this.bytes.toString() : fixtureText(this.fixture);
    return this.#text;
  }

  get bytes(): Buffer {
    if (!this.#store) {
      const { fixture } = this;
      const isConverted = typeof fixture !== 'string' && !isBinary(fixture);
      this.#store = Buffer.from(isConverted ? this.text : fixture);
      this.#size = this.#store.length;
      if (isConverted) this.#saved = { bytes: fixture, size: this.#size };
    }
    return this.#store.subarray(0, this.#size);
  }

  /** What the file would hold on a disk: for a fixture, the bytes that it was saved with and any that were appended. */
  get #ownBytes(): Buffer {
    const { bytes } = this;
    return this.#saved ? Buffer.concat([this.#saved.bytes, bytes.subarray(this.#saved.size)]) : bytes;
  }

  /** The file's own bytes in an encoding that the reader names, or else its text. What was written is not converted. */
  decode({ encoding, keepLineEnds }: Decoding): string {
    const { bytes } = this;
    const saved = this.#saved;
    if (!saved) return encoding ? bytes.toString(encoding) : this.text;
    const start = encoding ? Buffer.from(saved.bytes).toString(encoding) : decodeAsSaved(saved.bytes);
    return (keepLineEnds ? start : withUnixLineEnds(start)) + bytes.toString(encoding, saved.size);
  }

  /** Whether two files hold the same bytes, where a fixture may be taken as it was saved or as it is read. */
  matches(other: FileContent): boolean {
    const theirs = other.#forms();
    return this.#forms().some((form) => theirs.some((their) => their.equals(form)));
  }

  /** Writes at a position, by default the end. */
  write(data: Uint8Array, position = this.bytes.length): void {
    const size = this.bytes.length;
    this.spend(data.length + Math.max(0, position - size));
    this.#changeFrom(position);
    this.#resize(Math.max(size, position + data.length));
    this.bytes.set(data, position);
  }

  truncate(size: number): void {
    this.spend(Math.max(0, size - this.bytes.length));
    this.#changeFrom(size);
    this.#resize(size);
  }

  copyFrom(source: FileContent): void {
    this.truncate(0);
    this.write(source.bytes);
    this.#saved = source.#saved;
  }

  #forms(): Buffer[] {
    const { bytes } = this;
    if (!this.#saved) return [bytes];
    const withOwnLineEnds = Buffer.from(this.decode({ keepLineEnds: true }));
    const inOwnEncoding = Buffer.from(this.decode({ encoding: 'latin1' }), 'latin1');
    return [bytes, withOwnLineEnds, inOwnEncoding, this.#ownBytes];
  }

  #changeFrom(position: number): void {
    if (this.#saved && position < this.#saved.size) this.#saved = undefined;
  }

  #resize(size: number): void {
    const old = this.bytes;
    if (this.#store && size <= this.#store.length) {
      this.#store.fill(0, Math.min(old.length, size), size);
    } else {
      // Doubling keeps a long run of appends linear.
      this.#store = Buffer.alloc(Math.max(size, 2 * old.length));
      this.#store.set(old);
    }
    this.#size = size;
    this.#text = undefined;
  }
}

/** How a reader asks for a file's text, where it does not want the default. */
export interface Decoding {
  encoding?: 'latin1' | 'utf16le';
  keepLineEnds?: boolean;
}
