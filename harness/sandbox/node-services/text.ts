import { posix } from 'node:path';
import type { Decoding } from '../file-content.ts';
import type { Folder } from '../folder.ts';
import { FOLDER_PATH } from '../guest-names.ts';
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
export function fromBytes(bytes: Buffer, encoding: unknown, folder: Folder): string | PackedBytes {
  if (!encoding) return pack(bytes);
  return askNode(() => (ownBytes(bytes, asEncoding(encoding), folder) ?? bytes).toString(asEncoding(encoding)));
}

/**
 * A solution is given a fixture's bytes in UTF-8, since it may decode them later. If it then names another encoding,
 * by whatever means, it is the file's own bytes that it wants.
 */
function ownBytes(bytes: Buffer, label: string, folder: Folder): Buffer | undefined {
  const encoding = encodingLike(label);
  if (!encoding) return undefined;
  const path = folder.pathsReadBySolution().find((read) => folder.holds(read, bytes));
  return path === undefined ? undefined : Buffer.from(folder.read(path, { encoding }) ?? '', encoding);
}

/** An encoding with units of the same size, in which line ends can be found. Nothing for UTF-8, hex and their like. */
function encodingLike(label: string): Decoding['encoding'] {
  if (/^(utf-?16le|ucs-?2)$/i.test(label)) return 'utf16le';
  return /^(latin1|binary|windows-|iso-8859-)/i.test(label) ? 'latin1' : undefined;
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
export const textServices = (folder: Folder) => ({
  recode: (data: unknown, from: unknown, to: unknown) => fromBytes(toBytes(data, from), to, folder),

  decodeText: (bytes: unknown, label: unknown, fatal: unknown, ignoreBOM: unknown) =>
    askNode(() => {
      const decoder = new TextDecoder(asText(label, 'encoding'), { fatal: !!fatal, ignoreBOM: !!ignoreBOM });
      const given = toBytes(bytes, null);
      return decoder.decode(ownBytes(given, decoder.encoding, folder) ?? given);
    }),

  path: (name: unknown, args: unknown) =>
    askNode(() => Reflect.apply(path[asOneOf(name, PATH_FUNCTIONS)], path, asList(args, 'args'))),

  parseUrl: (input: unknown, base: unknown) =>
    askNode(() => {
      const url = new URL(shortText(input, 'input'), base === null ? undefined : shortText(base, 'base'));
      const { href, origin, protocol, username, password, host, hostname, port, pathname, search, hash } = url;
      return { href, origin, protocol, username, password, host, hostname, port, pathname, search, hash };
    }),
});
