import { posix } from 'node:path';
import type { Limits } from '../support/index.ts';
import { FileContent } from './file-content.ts';
import { absolutePath, FileTree } from './file-tree.ts';
import { FOLDER_PATH } from './folder-path.ts';

/**
 * The in-memory folder of one transcript, as the transcript sees it: whole, `*.ref` fixtures included.
 * The solution's narrower view of the same tree is `SolutionView`. Writing past `filesKb` throws `LimitExceeded`.
 */
export class Folder {
  #tree: FileTree | undefined;

  constructor(
    private readonly fixtures: ReadonlyMap<string, string>,
    private readonly limits: Pick<Limits, 'filesKb'>,
  ) {}

  /** Made on first use, since most transcripts open no file. */
  get tree(): FileTree {
    this.#tree ??= new FileTree(this.fixtures, this.limits.filesKb * 1024);
    return this.#tree;
  }

  read(path: string): string | undefined {
    return this.#file(path)?.text;
  }

  write(path: string, text: string): void {
    const file = this.#fileToWrite(path);
    file.truncate(0);
    file.write(Buffer.from(text));
    file.writtenBySolution = false;
  }

  append(path: string, text: string): void {
    this.#fileToWrite(path).write(Buffer.from(text));
  }

  /** Removes a file, if there is one. */
  remove(path: string): void {
    if (this.#file(path)) this.tree.entries.delete(absolutePath(path));
  }

  isFolder(path: string): boolean {
    return path !== '' && this.tree.entries.get(absolutePath(path)) === 'folder';
  }

  /** The files that hold something the solution wrote, by path from the folder. */
  pathsWrittenBySolution(): string[] {
    return [...(this.#tree?.entries ?? [])]
      .filter(([, entry]) => entry !== 'folder' && entry.writtenBySolution)
      .map(([path]) => posix.relative(FOLDER_PATH, path));
  }

  #file(path: string): FileContent | undefined {
    const entry = this.tree.entries.get(absolutePath(path));
    return entry instanceof FileContent ? entry : undefined;
  }

  #fileToWrite(path: string): FileContent {
    return this.#file(path) ?? this.tree.addCourseFile(path);
  }
}
