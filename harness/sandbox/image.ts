import { readFileSync } from 'node:fs';
import type { JSValuePointer } from '@jitl/quickjs-ffi-types';
import { builtFile } from '../support/node/index.ts';
import type { Roots } from './quickjs.ts';

/**
 * QuickJS's memory just after the guest code was loaded, saved at build time. Copying it in gives a fresh runtime,
 * identical to the last byte, many times faster than making one.
 */
export interface Image {
  roots: Roots;
  /** The guest's function that answers requests. */
  serve: JSValuePointer;
  /** The address at which `malloc` keeps the end of its heap. */
  heapEndAt: number;
  /** The static data, and the heap. */
  spans: Span[];
}

export interface Span {
  at: number;
  bytes: Uint8Array;
}

export const IMAGE_FILE = 'sandbox.image';

/** A line of JSON, then the bytes of each span. */
export function serializeImage({ spans, ...addresses }: Image): Buffer {
  const header = { ...addresses, spans: spans.map(({ at, bytes }) => ({ at, length: bytes.length })) };
  return Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), ...spans.map(({ bytes }) => bytes)]);
}

export function readImage(): Image {
  const file = readFileSync(builtFile(IMAGE_FILE));
  let offset = file.indexOf('\n') + 1;
  const header: Omit<Image, 'spans'> & { spans: { at: number; length: number }[] } = JSON.parse(
    file.toString('utf8', 0, offset),
  );
  const spans = header.spans.map(({ at, length }) => {
    offset += length;
    return { at, bytes: file.subarray(offset - length, offset) };
  });
  return { ...header, spans };
}
