import { posix } from 'node:path';
import { FOLDER_PATH } from '../folder-path.ts';
import { asList, asOneOf, asText, shortText } from './arguments.ts';
import { askNode } from './node-error.ts';
import { type PackedBytes, pack, unpack } from './packed-bytes.ts';

/** Data crosses as text with an encoding, or as packed bytes. */
export function toBytes(data: unknown, encoding: unknown): Buffer {
  return askNode(() =>
    typeof data === 'string' ? Buffer.from(data, asEncoding(encoding)) : Buffer.from(unpack(data as PackedBytes)),
  );
}

/** Without an encoding, the bytes themselves. */
export function fromBytes(bytes: Buffer, encoding: unknown): string | PackedBytes {
  return encoding ? askNode(() => bytes.toString(asEncoding(encoding))) : pack(bytes);
}

function asEncoding(encoding: unknown): BufferEncoding {
  return asText(encoding ?? 'utf8', 'encoding') as BufferEncoding;
}

const PATH_FUNCTIONS = [
  'basename',
  'dirname',
  'extname',
  'format',
  'isAbsolute',
  'join',
  'normalize',
  'parse',
  'relative',
  'resolve',
] as const;

/** Node's own `path.posix`, but for the two functions that would look at the real working folder. */
const path = {
  ...posix,
  resolve: (...paths: string[]) => posix.resolve(FOLDER_PATH, ...paths),
  relative: (from: string, to: string) => posix.relative(path.resolve(from), path.resolve(to)),
};

/** Services that only turn text into other text. */
export const textServices = {
  recode: (data: unknown, from: unknown, to: unknown) => fromBytes(toBytes(data, from), to),

  decodeText: (bytes: unknown, label: unknown, fatal: unknown, ignoreBOM: unknown) =>
    askNode(() => {
      const decoder = new TextDecoder(asText(label, 'encoding'), { fatal: !!fatal, ignoreBOM: !!ignoreBOM });
      return decoder.decode(toBytes(bytes, null));
    }),

  path: (name: unknown, args: unknown) =>
    askNode(() => Reflect.apply(path[asOneOf(name, PATH_FUNCTIONS)], path, asList(args, 'args'))),

  parseUrl: (input: unknown, base: unknown) =>
    askNode(() => {
      const url = new URL(shortText(input, 'input'), base === null ? undefined : shortText(base, 'base'));
      const { href, origin, protocol, username, password, host, hostname, port, pathname, search, hash } = url;
      return { href, origin, protocol, username, password, host, hostname, port, pathname, search, hash };
    }),
};
