import type { PackedBytes } from '../../node-services/packed-bytes.ts';
import { type Buffer, bytesOf, textOrBuffer } from './buffer.ts';
import { START_TIME } from './date.ts';
import { dataOf, fileOf, type Options, optionsOf, pathOf } from './fs-arguments.ts';
import { ask, hooks } from './host.ts';
import { path as paths } from './path.ts';

export const [STDIN, STDOUT, STDERR] = [0, 1, 2];

export const constants = { F_OK: 0, X_OK: 1, W_OK: 2, R_OK: 4, COPYFILE_EXCL: 1 };

type FilePosition = number | null | undefined;

function read(file: number | string, flags: string, encoding: unknown, length?: number, position?: FilePosition) {
  const isInput = file === STDIN || file === '/dev/stdin';
  const data = isInput ? ask('recode', '', null, encoding) : ask('read', file, flags, encoding, length, position);
  return textOrBuffer(data);
}

function write(
  file: number | string,
  flags: string,
  data: string | PackedBytes,
  encoding: unknown,
  position?: FilePosition,
) {
  if (file !== STDOUT && file !== STDERR) return ask('write', file, flags, data, encoding, position);
  hooks.write(file === STDOUT ? 'out' : 'err', `${textOrBuffer(data)}`);
  return data.length;
}

/** Node takes -1 for "where the last call ended". */
const positionOf = (position: FilePosition) => (position === -1 ? null : position);

/** What `Stats` and `Dirent` both answer. */
function kind(isFolder: boolean) {
  return { isFile: () => !isFolder, isDirectory: () => isFolder, isSymbolicLink: () => false };
}

function stat(file: number | string, syscall: string, options?: Options) {
  if (optionsOf(options).throwIfNoEntry === false && !existsSync(file)) return undefined;
  const { isFolder, size } = ask('stat', file, syscall);
  return { ...kind(isFolder), size, mtime: new Date(START_TIME), mtimeMs: START_TIME };
}

function existsSync(path: unknown): boolean {
  try {
    ask('stat', pathOf(path), 'access');
    return true;
  } catch {
    return false;
  }
}

function writeFile(file: unknown, data: unknown, options: Options | undefined, defaultFlag: string): void {
  const { encoding, flag = defaultFlag } = optionsOf(options);
  write(fileOf(file), flag, dataOf(data), encoding);
}

interface ByteRange {
  offset?: number;
  length?: number;
  position?: FilePosition;
}

/** The part of a buffer that a read or a write names, by an object or by three arguments. */
function rangeOf(buffer: ArrayBufferView, first?: number | ByteRange | null, length?: number, position?: FilePosition) {
  const range = typeof first === 'object' && first !== null ? first : { offset: first ?? 0, length, position };
  const bytes = bytesOf(buffer)
    .subarray(range.offset)
    .subarray(0, range.length ?? undefined);
  return { bytes, position: positionOf(range.position) };
}

/** Node's synchronous file functions. The asynchronous ones are made from these. */
export const syncFs = {
  existsSync,

  readFileSync(file: unknown, options?: Options): string | Buffer {
    const { encoding, flag = 'r' } = optionsOf(options);
    return read(fileOf(file), flag, encoding);
  },

  writeFileSync: (file: unknown, data: unknown, options?: Options) => writeFile(file, data, options, 'w'),

  appendFileSync: (file: unknown, data: unknown, options?: Options) => writeFile(file, data, options, 'a'),

  openSync: (path: unknown, flags?: string) => ask('open', pathOf(path), flags ?? 'r'),

  closeSync: (descriptor: number) => ask('close', descriptor),

  readSync(
    descriptor: number,
    buffer: ArrayBufferView,
    offset?: number | ByteRange,
    length?: number,
    position?: FilePosition,
  ) {
    const range = rangeOf(buffer, offset, length, position);
    const bytes = read(descriptor, 'r', null, range.bytes.length, range.position) as Buffer;
    range.bytes.set(bytes);
    return bytes.length;
  },

  /** After a string come a position and an encoding; after a buffer, the part of it to write and a position. */
  writeSync(descriptor: number, data: unknown, ...rest: unknown[]): number {
    if (!ArrayBuffer.isView(data)) {
      const position = typeof rest[0] === 'number' ? positionOf(rest[0]) : null;
      return write(descriptor, 'w', dataOf(data, 'buffer'), rest[1], position);
    }
    const range = rangeOf(data, ...(rest as [number?, number?, FilePosition?]));
    return write(descriptor, 'w', dataOf(range.bytes), null, range.position);
  },

  fsyncSync: (descriptor: number) => void stat(descriptor, 'fsync'),

  truncateSync: (file: unknown, size = 0) => ask('truncate', fileOf(file), size),

  ftruncateSync: (descriptor: number, size = 0) => ask('truncate', descriptor, size),

  statSync: (path: unknown, options?: Options) => stat(pathOf(path), 'stat', options),

  lstatSync: (path: unknown, options?: Options) => stat(pathOf(path), 'lstat', options),

  fstatSync: (descriptor: number) => stat(descriptor, 'fstat'),

  accessSync: (path: unknown) => void stat(pathOf(path), 'access'),

  realpathSync(path: unknown): string {
    stat(pathOf(path), 'lstat');
    return paths.resolve(pathOf(path));
  },

  readdirSync(path: unknown, options?: Options) {
    const { recursive, withFileTypes } = optionsOf(options);
    return ask('list', pathOf(path), recursive).map(({ name, isFolder }) => {
      if (!withFileTypes) return name;
      const parentPath = name.includes('/') ? paths.join(pathOf(path), paths.dirname(name)) : pathOf(path);
      return { ...kind(isFolder), name: paths.basename(name), parentPath };
    });
  },

  mkdirSync(path: unknown, options?: Options): string | undefined {
    const { recursive } = optionsOf(options);
    const firstMade = ask('makeFolder', pathOf(path), recursive);
    return recursive ? firstMade : undefined;
  },

  mkdtempSync(prefix: string): string {
    const path = prefix + Math.random().toString(36).slice(2, 8);
    ask('makeFolder', path, false);
    return path;
  },

  rmdirSync: (path: unknown, options?: Options) => ask('removeFolder', pathOf(path), optionsOf(options).recursive),

  rmSync(path: unknown, options?: Options): void {
    const { force, recursive } = optionsOf(options);
    if (force && !existsSync(path)) return;
    if (stat(pathOf(path), 'lstat')?.isDirectory() && recursive) ask('removeFolder', pathOf(path), true);
    else ask('unlink', pathOf(path));
  },

  unlinkSync: (path: unknown) => ask('unlink', pathOf(path)),

  renameSync: (path: unknown, dest: unknown) => ask('rename', pathOf(path), pathOf(dest)),

  copyFileSync: (path: unknown, dest: unknown, mode = 0) =>
    ask('copy', pathOf(path), pathOf(dest), mode & constants.COPYFILE_EXCL),
};
