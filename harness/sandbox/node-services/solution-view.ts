import { posix } from 'node:path';
import type { FileContent } from '../file-content.ts';
import { absolutePath, type FileOrFolder, type FileTree } from '../file-tree.ts';
import { FOLDER_PATH } from '../guest-names.ts';
import { type SystemCall, systemError } from './node-error.ts';

const LONGEST_PATH = 4095;

/**
 * The folder as the solution sees it, with Linux's errors. A `*.ref` fixture does not exist here, and nothing can take
 * its place. Every path passes through `#locate`, so its spelling makes no difference.
 */
export class SolutionView {
  constructor(private readonly tree: FileTree) {}

  /** The entry at a path, which must exist. */
  find(path: string, call: SystemCall): FileOrFolder {
    const at = this.#locate(path, call);
    const entry = this.tree.entries.get(at);
    if (!entry || this.tree.secrets.has(at)) throw systemError('ENOENT', call);
    if (entry !== 'folder' && path.endsWith('/')) throw systemError('ENOTDIR', call);
    return entry;
  }

  /** The file at a path, made if need be. */
  create(path: string, exclusive: boolean, call: SystemCall): FileContent {
    const at = this.#locateTarget(path, call);
    const entry = this.tree.entries.get(at);
    if (entry && exclusive) throw systemError('EEXIST', call);
    if (entry === 'folder' || path.endsWith('/')) throw systemError('EISDIR', call);
    const file = entry ?? this.tree.add(at, this.tree.newFile());
    file.writtenBySolution = true;
    return file;
  }

  list(path: string, recursive: boolean): [string, FileOrFolder][] {
    const call = { syscall: 'scandir', path };
    if (this.find(path, call) !== 'folder') throw systemError('ENOTDIR', call);
    const at = absolutePath(path);
    return this.tree
      .below(at)
      .filter(([name]) => (recursive || !name.includes('/')) && !this.tree.secrets.has(posix.join(at, name)))
      .sort(([a], [b]) => (a < b ? -1 : 1));
  }

  /** Gives the outermost folder that it made. */
  makeFolder(path: string, recursive: boolean): string | undefined {
    const call = { syscall: 'mkdir', path };
    const at = recursive ? this.#locate(path, call) : this.#locateTarget(path, call);
    const entry = this.tree.entries.get(at);
    if (entry === 'folder' && recursive) return undefined;
    if (entry) throw systemError('EEXIST', call);
    const missing = this.tree.missingPaths(at);
    if (missing.some((folder) => this.tree.secrets.has(folder))) throw systemError('EACCES', call);
    this.tree.add(at, 'folder');
    return missing.at(-1);
  }

  unlink(path: string): void {
    const call = { syscall: 'unlink', path };
    if (this.find(path, call) === 'folder') throw systemError('EISDIR', call);
    this.tree.entries.delete(absolutePath(path));
  }

  removeFolder(path: string, recursive: boolean): void {
    const call = { syscall: 'rmdir', path };
    if (this.find(path, call) !== 'folder') throw systemError('ENOTDIR', call);
    const at = this.#locateMovable(path, call);
    const contents = this.tree.below(at);
    if (contents.length > 0 && !recursive) throw systemError('ENOTEMPTY', call);
    for (const [name] of contents) this.tree.entries.delete(posix.join(at, name));
    this.tree.entries.delete(at);
  }

  rename(path: string, dest: string): void {
    const call = { syscall: 'rename', path, dest };
    const entry = this.find(path, call);
    const from = this.#locateMovable(path, call);
    const to = this.#locateTarget(dest, call);
    if (from === to) return;
    if (to.startsWith(`${from}/`)) throw systemError('EINVAL', call);
    this.#checkReplaceable(to, entry, call);
    const moved: [string, FileOrFolder][] =
      entry === 'folder' ? [['', entry], ...this.tree.below(from)] : [['', entry]];
    for (const [name, item] of moved) {
      this.tree.add(this.#locateTarget(posix.join(to, name), call), item);
      if (item !== 'folder') item.writtenBySolution = true;
    }
    for (const [name] of moved) this.tree.entries.delete(posix.join(from, name));
  }

  #checkReplaceable(at: string, replacement: FileOrFolder, call: SystemCall): void {
    const old = this.tree.entries.get(at);
    if (old === 'folder') {
      if (replacement !== 'folder') throw systemError('EISDIR', call);
      if (this.tree.below(at).length > 0) throw systemError('ENOTEMPTY', call);
    } else if (old && replacement === 'folder') {
      throw systemError('ENOTDIR', call);
    }
  }

  #locate(path: string, call: SystemCall): string {
    if (path === '') throw systemError('ENOENT', call);
    if (path.length > LONGEST_PATH) throw systemError('ENAMETOOLONG', call);
    const at = absolutePath(path);
    const above = posix.dirname(this.tree.missingPaths(at).at(-1) ?? at);
    if (this.tree.secrets.has(above)) throw systemError('ENOENT', call);
    if (this.tree.entries.get(above) !== 'folder') throw systemError('ENOTDIR', call);
    return at;
  }

  /** A place where something may be put. */
  #locateTarget(path: string, call: SystemCall): string {
    const at = this.#locate(path, call);
    if (this.tree.secrets.has(at)) throw systemError('EACCES', call);
    if (!this.tree.entries.has(posix.dirname(at))) throw systemError('ENOENT', call);
    return at;
  }

  /** A place that may be moved or removed with all that it holds. */
  #locateMovable(path: string, call: SystemCall): string {
    const at = this.#locate(path, call);
    const prefix = posix.join(at, '/');
    const pinned = [`${FOLDER_PATH}/`, ...this.tree.secrets];
    if (pinned.some((kept) => kept.startsWith(prefix))) throw systemError('EACCES', call);
    return at;
  }
}
