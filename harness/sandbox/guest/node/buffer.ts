import { argumentError } from './argument-error.ts';
import { ask } from './ask.ts';
import { define } from './define.ts';

/** The part of Node's `Buffer` that reading and writing text needs. The host does the encoding. */
export class Buffer extends Uint8Array {
  override toString(encoding?: string, start?: number, end?: number): string {
    return ask('recode', [...this.subarray(start, end)], null, encoding ?? 'utf8') as string;
  }

  toJSON(): object {
    return { type: 'Buffer', data: [...this] };
  }

  equals(other: Uint8Array): boolean {
    return this.join() === other.join();
  }

  write(text: string, offset = 0): number {
    const bytes = encode(text).subarray(0, this.length - offset);
    this.set(bytes, offset);
    return bytes.length;
  }

  override slice(start?: number, end?: number) {
    return this.subarray(start, end);
  }

  override indexOf(sought: number | string | Uint8Array, from?: number): number {
    if (typeof sought === 'number') return super.indexOf(sought, from);
    return this.toString('latin1').indexOf(toBuffer(sought).toString('latin1'), from);
  }

  override includes(sought: number | string | Uint8Array, from?: number): boolean {
    return this.indexOf(sought, from) >= 0;
  }
}

function encode(text: string, encoding?: string): Buffer {
  return new Buffer(ask('recode', text, encoding, null) as number[]);
}

function toBuffer(source: string | ArrayLike<number>, encoding?: string): Buffer {
  if (typeof source === 'string') return encode(source, encoding);
  if (typeof source === 'object' && source !== null) return new Buffer(source);
  throw argumentError('value', 'of type string or an instance of Buffer, ArrayBuffer, or Array', source);
}

function concat(parts: Uint8Array[]): Buffer {
  return new Buffer(parts.flatMap((part) => [...part]));
}

const alloc = (size: number, byte = 0) => new Buffer(size).fill(byte);

define(Buffer, {
  name: 'Buffer',
  from: toBuffer,
  concat,
  alloc,
  allocUnsafe: alloc,
  isBuffer: (value: unknown) => value instanceof Buffer,
  byteLength: (source: string | Uint8Array, encoding?: string) => toBuffer(source, encoding).length,
});

export function bytesOf(view: ArrayBufferView): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset, view.byteLength);
}

export class TextEncoder {
  readonly encoding = 'utf-8';

  encode(text = ''): Uint8Array {
    return new Uint8Array(encode(`${text}`));
  }
}

export class TextDecoder {
  constructor(
    readonly encoding = 'utf-8',
    private readonly options: { fatal?: boolean; ignoreBOM?: boolean } = {},
  ) {}

  decode(source: ArrayBufferView | ArrayBuffer = new ArrayBuffer(0)): string {
    const bytes = ArrayBuffer.isView(source) ? bytesOf(source) : new Uint8Array(source);
    return ask('decodeText', [...bytes], this.encoding, this.options.fatal, this.options.ignoreBOM);
  }
}

export const atob = (text: string) => ask('recode', `${text}`, 'base64', 'latin1');
export const btoa = (text: string) => ask('recode', `${text}`, 'latin1', 'base64');
