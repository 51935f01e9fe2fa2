import type { FileContent } from '../file-content.ts';
import type { FileOrFolder } from '../file-tree.ts';
import { invalidValue } from './arguments.ts';
import { systemError } from './node-error.ts';
import type { SolutionView } from './solution-view.ts';

const FLAGS = /^(rs?|[wa]x?|as)\+?$/;
const FIRST_DESCRIPTOR = 3;
const MOST_OPEN_FILES = 65_536;

/** A file opened with flags such as `r+`. Reads and writes go on from the last one, unless given a position. */
export class OpenFile {
  readonly entry: FileOrFolder;
  #position = 0;

  constructor(
    view: SolutionView,
    path: string,
    private readonly flags: string,
  ) {
    if (!FLAGS.test(flags)) throw invalidValue('flags', 'is invalid', flags);
    const call = { syscall: 'open', path };
    this.entry = flags.startsWith('r') ? view.find(path, call) : view.create(path, flags.includes('x'), call);
    if (flags.startsWith('w')) this.truncate(0);
  }

  read(length: number, position?: number): Buffer {
    const start = position ?? this.#position;
    const bytes = this.#content('read').bytes.subarray(start, start + length);
    if (position === undefined) this.#position += bytes.length;
    return bytes;
  }

  write(bytes: Uint8Array, position?: number): number {
    const content = this.#content('write');
    const start = this.flags.startsWith('a') ? content.bytes.length : (position ?? this.#position);
    content.write(bytes, start);
    if (position === undefined) this.#position = start + bytes.length;
    return bytes.length;
  }

  truncate(size: number): void {
    this.#content('write').truncate(size);
  }

  #content(syscall: 'read' | 'write'): FileContent {
    const allowed = this.flags.endsWith('+') || this.flags.startsWith('r') === (syscall === 'read');
    if (!allowed) throw systemError('EBADF', { syscall });
    if (this.entry === 'folder') throw systemError('EISDIR', { syscall });
    if (syscall === 'write') this.entry.writtenBySolution = true;
    else this.entry.readBySolution = true;
    return this.entry;
  }
}

/** A solution's open files by number. */
export class Descriptors {
  readonly #files = new Map<unknown, OpenFile>();
  #next = FIRST_DESCRIPTOR;

  add(file: OpenFile): number {
    if (this.#files.size >= MOST_OPEN_FILES) throw systemError('EMFILE', { syscall: 'open' });
    this.#files.set(this.#next, file);
    return this.#next++;
  }

  get(descriptor: unknown, syscall: string): OpenFile {
    const file = this.#files.get(descriptor);
    if (!file) throw systemError('EBADF', { syscall });
    return file;
  }

  close(descriptor: unknown): void {
    if (!this.#files.delete(descriptor)) throw systemError('EBADF', { syscall: 'close' });
  }
}
