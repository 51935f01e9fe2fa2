/**
 * Bytes as they cross between host and guest, four to a number. QuickJS packs and unpacks these natively, so a large
 * file costs the solution no steps.
 */
export interface PackedBytes {
  length: number;
  /** 32-bit integers, with commas between them. */
  words: string;
}

const WORD_BYTES = 4;

export function pack(bytes: Uint8Array): PackedBytes {
  const words = new Int32Array(Math.ceil(bytes.length / WORD_BYTES));
  new Uint8Array(words.buffer).set(bytes);
  return { length: bytes.length, words: words.join() };
}

export function unpack({ length, words }: PackedBytes): Uint8Array {
  const numbers: number[] = JSON.parse(`[${words}]`);
  const unpacked = new Int32Array(numbers.length);
  unpacked.set(numbers);
  return new Uint8Array(unpacked.buffer, 0, length);
}
