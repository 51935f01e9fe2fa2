import { type PackedBytes, pack, unpack } from '../../node-services/packed-bytes.ts';
import { argumentError } from './argument-error.ts';
import { define } from './define.ts';
import { ask } from './host.ts';

type Sought = number | string | Uint8Array;

/** The part of Node's `Buffer` that reading and writing text needs. The host does the encoding. */
export class Buffer extends Uint8Array {
  override toString(encoding?: string, start?: number, end?: number): string {
    return ask('recode', pack(this.subarray(start, end)), null, encoding ?? 'utf8') as string;
  }

  override toLocaleString(): string {
    return this.toString();
  }

  toJSON(): object {
    return { type: 'Buffer', data: [...this] };
  }

  compare(other: Uint8Array): number {
    const [mine, theirs] = [this.toString('hex'), toBuffer(other).toString('hex')];
    return Number(mine > theirs) - Number(mine < theirs);
  }

  equals(other: Uint8Array): boolean {
    return this.compare(other) === 0;
  }

  write(text: string, offset = 0): number {
    return encode(text).copy(this, offset);
  }

  copy(target: Uint8Array, offset = 0, start?: number, end?: number): number {
    const bytes = this.subarray(start, end).subarray(0, target.length - offset);
    target.set(bytes, offset);
    return bytes.length;
  }

  override slice(start?: number, end?: number): Buffer {
    return this.subarray(start, end) as Buffer;
  }

  override indexOf(sought: Sought, from = 0): number {
    if (typeof sought === 'number') return super.indexOf(sought, from);
    const pattern = toBuffer(sought);
    let at = super.indexOf(pattern[0] as number, from);
    while (at >= 0 && !this.#holdsAt(at, pattern)) at = super.indexOf(pattern[0] as number, at + 1);
    return at;
  }

  override lastIndexOf(sought: Sought, from = this.length): number {
    if (typeof sought === 'number') return super.lastIndexOf(sought, from);
    const pattern = toBuffer(sought);
    let at = super.lastIndexOf(pattern[0] as number, from);
    while (at >= 0 && !this.#holdsAt(at, pattern)) at = at === 0 ? -1 : super.lastIndexOf(pattern[0] as number, at - 1);
    return at;
  }

  override includes(sought: Sought, from?: number): boolean {
    return this.indexOf(sought, from) >= 0;
  }

  #holdsAt(at: number, pattern: Uint8Array): boolean {
    return this.subarray(at, at + pattern.length).join() === pattern.join();
  }
}

/** What the host answers where an encoding is optional. */
export function textOrBuffer(data: string | PackedBytes): string | Buffer {
  return typeof data === 'string' ? data : new Buffer(unpack(data));
}

function encode(text: string, encoding?: string): Buffer {
  return textOrBuffer(ask('recode', text, encoding, null)) as Buffer;
}

function toBuffer(source: string | ArrayLike<number>, encoding?: string): Buffer {
  if (typeof source === 'string') return encode(source, encoding);
  if (typeof source === 'object' && source !== null) return new Buffer(source);
  throw argumentError('value', 'of type string or an instance of Buffer, ArrayBuffer, or Array', source);
}

function concat(parts: Uint8Array[]): Buffer {
  const whole = new Buffer(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

function alloc(size: number, filler: number | string = 0): Buffer {
  return typeof filler === 'string' ? encode(''.padEnd(size, filler)).slice(0, size) : new Buffer(size).fill(filler);
}

define(Buffer, {
  name: 'Buffer',
  from: toBuffer,
  concat,
  alloc,
  allocUnsafe: alloc,
  compare: (a: Uint8Array, b: Uint8Array) => toBuffer(a).compare(b),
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
    return ask('decodeText', pack(bytes), this.encoding, this.options.fatal, this.options.ignoreBOM);
  }
}

export const atob = (text: string) => ask('recode', `${text}`, 'base64', 'latin1');
export const btoa = (text: string) => ask('recode', `${text}`, 'latin1', 'base64');
