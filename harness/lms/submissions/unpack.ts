import type { SourceText } from '../../grading/index.ts';
import { decodeText } from '../../support/node/index.ts';
import {
  type Entry,
  type FileEntry,
  isArchive,
  isClutter,
  isSource,
  languageOfFile,
  mayBeSource,
  pointsOutside,
} from './entry.ts';
import { ZipError, zipEntries } from './zip-reader.ts';

/** What one student's submission may hold, inner zips included. Clutter such as `node_modules` does not count. */
export interface ArchiveLimits {
  /** All files, unpacked. */
  maxMb: number;
  /** The source files, which are held in memory. */
  maxCodeMb: number;
  maxFiles: number;
  /** Zips within zips, below the class's own. */
  maxNesting: number;
}

export const DEFAULT_ARCHIVE_LIMITS: ArchiveLimits = { maxMb: 100, maxCodeMb: 8, maxFiles: 5000, maxNesting: 3 };

/** The submission is not read any further. The message says why, and the student may see it. */
export class Refusal extends Error {}

export interface Delivery {
  sources: SourceText[];
  /** The paths of the files that are not code. */
  others: string[];
  /** A clause for each archive that could not be opened: `work.zip is password-protected`. */
  unopened: string[];
}

const MB = 2 ** 20;
/** A real `node_modules` has tens of thousands of entries. They are free, but a list of millions is not read. */
const CLUTTER_PER_FILE = 40;
/** As on macOS. A zip allows 65,535. */
const LONGEST_PATH = 1024;

/** Reads one student's code into memory, through any inner zips. Throws a `Refusal`. */
export async function unpack(entries: Entry[], limits: ArchiveLimits, withPython = false): Promise<Delivery> {
  const unpacker = new Unpacker(limits, withPython);
  await unpacker.addAll(entries, '', 0);
  return unpacker.delivery;
}

class Unpacker {
  readonly delivery: Delivery = { sources: [], others: [], unopened: [] };
  private readonly used = { entries: 0, files: 0, bytes: 0, codeBytes: 0 };

  constructor(
    private readonly limits: ArchiveLimits,
    private readonly withPython: boolean,
  ) {}

  /** Checks the whole list before reading any of it, so that a refusal is quick. */
  async addAll(entries: Iterable<Entry> | AsyncIterable<Entry>, prefix: string, nesting: number): Promise<void> {
    const files: FileEntry[] = [];
    for await (const entry of entries) {
      if (this.admits(entry, prefix + entry.path)) files.push(entry);
    }
    for (const file of files) await this.add(file, prefix + file.path, nesting);
  }

  private admits(entry: Entry, path: string): entry is FileEntry {
    const { used, limits } = this;
    if (path.length > LONGEST_PATH) throw new Refusal(`the path ${path.slice(0, 60)}... is too long`);
    if (pointsOutside(entry.path)) throw new Refusal(`the path ${path} points outside the submission`);
    const counts = entry.kind !== 'folder' && !isClutter(entry.path);
    used.entries += 1;
    used.files += Number(counts);
    if (used.files > limits.maxFiles || used.entries > limits.maxFiles * CLUTTER_PER_FILE) {
      throw new Refusal(`the submission is over the limit of ${limits.maxFiles} files (--max-files)`);
    }
    if (!counts) return false;
    if (entry.kind === 'link') throw new Refusal(`${path} is a link, not a file`);
    if (entry.kind !== 'file') throw new Refusal(`${path} cannot be read`);
    used.bytes += entry.size;
    if (used.bytes > limits.maxMb * MB) {
      throw new Refusal(`the submission is over the size limit of ${limits.maxMb} MB unpacked (--max-mb)`);
    }
    return true;
  }

  private async add(file: FileEntry, path: string, nesting: number): Promise<void> {
    if (isArchive(path)) return this.addArchive(file, path, nesting);
    if (!this.isCode({ path, text: '' }) && (isSource(path) || !mayBeSource(path))) {
      this.delivery.others.push(path);
      return;
    }
    if (isSource(path)) this.countCode(file.size);
    const bytes = read(file, path);
    if (startsAsZip(bytes)) return this.addArchive({ ...file, read: () => bytes }, path, nesting);
    if (!isSource(path)) return this.addDoubtful(bytes, path);
    this.delivery.sources.push({ path, text: decodeText(bytes) });
  }

  private isCode(file: SourceText): boolean {
    const language = languageOfFile(file);
    return language === 'typescript' || (language === 'python' && this.withPython);
  }

  private addDoubtful(bytes: Buffer, path: string): void {
    const text = bytes.length < MB ? decodeText(bytes) : '';
    if (this.isCode({ path, text })) {
      this.countCode(bytes.length);
      this.delivery.sources.push({ path, text });
    } else {
      this.delivery.others.push(path);
    }
  }

  private async addArchive(file: FileEntry, path: string, nesting: number): Promise<void> {
    const { maxNesting } = this.limits;
    if (nesting >= maxNesting) {
      throw new Refusal(`${path} is over the nesting limit of ${maxNesting} zips within zips (--max-nesting)`);
    }
    const bytes = read(file, path);
    if (!/\.zip$/i.test(path) && !startsAsZip(bytes)) {
      this.delivery.unopened.push(`${path} is not a zip, the only kind of archive that docgrade opens`);
      return;
    }
    try {
      await this.addAll(zipEntries(bytes), `${path}/`, nesting + 1);
    } catch (error) {
      if (!(error instanceof ZipError)) throw error;
      this.delivery.unopened.push(`${path} ${error.message}`);
    }
  }

  private countCode(bytes: number): void {
    this.used.codeBytes += bytes;
    if (this.used.codeBytes > this.limits.maxCodeMb * MB) {
      throw new Refusal(`the source files are over the size limit of ${this.limits.maxCodeMb} MB (--max-code-mb)`);
    }
  }
}

/** The file that cannot be read may be the very one to mark. */
function read(file: FileEntry, path: string): Buffer {
  try {
    return file.read();
  } catch (cause) {
    throw new Refusal(`${path} ${cause instanceof ZipError ? cause.message : 'cannot be read'}`, { cause });
  }
}

function startsAsZip(bytes: Buffer): boolean {
  return bytes.toString('latin1', 0, 4) === 'PK\x03\x04';
}
