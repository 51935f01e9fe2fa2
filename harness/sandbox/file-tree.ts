import { posix } from 'node:path';
import { LimitExceeded } from '../support/index.ts';
import { FileContent } from './file-content.ts';
import type { Fixture } from './fixture.ts';
import { FOLDER_PATH, TEMPORARY_PATH } from './guest-names.ts';

export type FileOrFolder = FileContent | 'folder';

/** What a new file or folder costs besides its path, so that empty ones reach the limit too. */
const ENTRY_BYTES = 256;

/** The one spelling of a path. Backslashes separate too, so that what runs on a student's Windows runs here. */
export function absolutePath(path: string): string {
  return posix.resolve(FOLDER_PATH, path.replaceAll('\\', '/'));
}

/** Files and folders by absolute path, with a budget for all that is written. It checks no permissions. */
export class FileTree {
  readonly entries = new Map<string, FileOrFolder>([
    ['/', 'folder'],
    [FOLDER_PATH, 'folder'],
    [TEMPORARY_PATH, 'folder'],
  ]);
  /** The paths of the course's files that hold expected output. */
  readonly secrets = new Set<string>();
  #bytesLeft = Number.POSITIVE_INFINITY;

  constructor(fixtures: ReadonlyMap<string, Fixture>, budget: number) {
    for (const [name, fixture] of fixtures) this.addCourseFile(name, fixture);
    this.#bytesLeft = budget;
  }

  /** Adds a fixture, or a file that the transcript makes. */
  addCourseFile(name: string, fixture: Fixture = ''): FileContent {
    const path = absolutePath(name);
    if (/\.ref$/i.test(path)) this.secrets.add(path);
    return this.add(path, this.newFile(fixture));
  }

  newFile(fixture: Fixture = ''): FileContent {
    return new FileContent(fixture, (bytes) => this.#spend(bytes));
  }

  /** Puts an entry at a path, and makes the folders above it. */
  add<Added extends FileOrFolder>(path: string, entry: Added): Added {
    const folders = this.missingPaths(posix.dirname(path));
    for (const added of [path, ...folders]) this.#spend(ENTRY_BYTES + added.length);
    for (const folder of folders) this.entries.set(folder, 'folder');
    this.entries.set(path, entry);
    return entry;
  }

  /** The path and the folders above it, as far as they do not exist, innermost first. */
  missingPaths(path: string): string[] {
    const missing: string[] = [];
    for (let at = path; !this.entries.has(at); at = posix.dirname(at)) missing.push(at);
    return missing;
  }

  /** What a folder holds at any depth, by path from that folder. */
  below(folder: string): [string, FileOrFolder][] {
    const prefix = posix.join(folder, '/');
    return [...this.entries]
      .filter(([path]) => path !== folder && path.startsWith(prefix))
      .map(([path, entry]) => [path.slice(prefix.length), entry]);
  }

  #spend(bytes: number): void {
    if (bytes > this.#bytesLeft) throw new LimitExceeded('filesKb');
    this.#bytesLeft -= bytes;
  }
}
