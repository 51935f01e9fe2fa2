/** The bytes of one in-memory file. A fixture stays the text that all folders share, until its bytes are needed. */
export class FileContent {
  writtenBySolution = false;
  #text: string | undefined;
  #store: Buffer | undefined;
  #size = 0;

  /** `spend` is told of every byte before it is written, and may throw. */
  constructor(
    text: string,
    private readonly spend: (bytes: number) => void,
  ) {
    this.#text = text;
  }

  get text(): string {
    this.#text ??= this.bytes.toString();
    return this.#text;
  }

  get bytes(): Buffer {
    if (!this.#store) {
      this.#store = Buffer.from(this.text);
      this.#size = this.#store.length;
    }
    return this.#store.subarray(0, this.#size);
  }

  /** Writes at a position, by default the end. */
  write(data: Uint8Array, position = this.bytes.length): void {
    const size = this.bytes.length;
    this.spend(data.length + Math.max(0, position - size));
    this.#resize(Math.max(size, position + data.length));
    this.bytes.set(data, position);
  }

  truncate(size: number): void {
    this.spend(Math.max(0, size - this.bytes.length));
    this.#resize(size);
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
