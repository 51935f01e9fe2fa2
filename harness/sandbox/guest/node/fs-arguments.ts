import { type PackedBytes, pack } from '../../node-services/packed-bytes.ts';
import { argumentError } from './argument-error.ts';
import { Buffer, bytesOf } from './buffer.ts';
import { fileURLToPath, URL } from './url.ts';

interface AllOptions {
  encoding?: string | null;
  end?: number;
  flag?: string;
  flags?: string;
  force?: boolean;
  recursive?: boolean;
  start?: number;
  throwIfNoEntry?: boolean;
  withFileTypes?: boolean;
}

/** A string stands for an encoding. */
export type Options = AllOptions | string | null;

export function optionsOf(options: Options | undefined): AllOptions {
  return typeof options === 'string' ? { encoding: options } : (options ?? {});
}

export function pathOf(path: unknown): string {
  if (typeof path === 'string') return path;
  if (path instanceof URL) return fileURLToPath(path);
  if (path instanceof Buffer) return path.toString();
  throw argumentError('path', 'of type string or an instance of Buffer or URL', path);
}

/** A descriptor or a path. */
export function fileOf(file: unknown): number | string {
  return typeof file === 'number' ? file : pathOf(file);
}

/** Data in the form that crosses to the host. */
export function dataOf(data: unknown, name = 'data'): string | PackedBytes {
  if (typeof data === 'string') return data;
  if (ArrayBuffer.isView(data)) return pack(bytesOf(data));
  throw argumentError(name, 'of type string or an instance of Buffer, TypedArray, or DataView', data);
}
