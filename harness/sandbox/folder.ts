import { posix } from 'node:path';
import type { Limits } from '../support/index.ts';
import { type Decoding, FileContent } from './file-content.ts';
import { absolutePath, FileTree } from './file-tree.ts';
import type { Fixture } from './fixture.ts';
import { FOLDER_PATH } from './guest-names.ts';

/**
 * The in-memory folder of one transcript, as the transcript sees it: whole, `*.ref` fixtures included.
 * The solution's narrower view of the same tree is `SolutionView`. Writing past `filesKb` throws `LimitExceeded`.
 */
export class Folder {
  #tree: FileTree | undefined;

  constructor(
    private readonly fixtures: ReadonlyMap<string, Fixture>,
    private readonly limits: Pick<Limits, 'filesKb'>,
  ) {}

  /** Made on first use, since most transcripts open no file. */
  get tree(): FileTree {
    this.#tree ??= new FileTree(this.fixtures, this.limits.filesKb * 1024);
    return this.#tree;
  }

  /** Only a `.ref` fixture can keep its line ends: a data file reads the same on every system. */
  read(path: string, { encoding, keepLineEnds }: Decoding = {}): string | undefined {
    const file = this.#file(path);
    const asSaved = keepLineEnds && this.tree.secrets.has(absolutePath(path));
    return encoding || asSaved ? file?.decode({ encoding, keepLineEnds: asSaved }) : file?.text;
  }

  holds(path: string, bytes: Buffer): boolean {
    return this.#file(path)?.bytes.equals(bytes) === true;
  }

  /** For `filecmp`: whether both are files, and hold the same. */
  match(first: string, second: string): boolean {
    const other = this.#file(second);
    return other !== undefined && this.#file(first)?.matches(other) === true;
  }

  write(path: string, text: string): void {
    const file = this.#fileToWrite(path);
    file.truncate(0);
    file.write(Buffer.from(text));
    file.writtenBySolution = false;
  }

  append(path: string, text: string, encoding?: Decoding['encoding']): void {
    this.#fileToWrite(path).write(Buffer.from(text, encoding));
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
    return this.#pathsOf((file) => file.writtenBySolution);
  }

  pathsReadBySolution(): string[] {
    return this.#pathsOf((file) => file.readBySolution);
  }

  #pathsOf(isWanted: (file: FileContent) => boolean): string[] {
    return [...(this.#tree?.entries ?? [])]
      .filter(([, entry]) => entry !== 'folder' && isWanted(entry))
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
