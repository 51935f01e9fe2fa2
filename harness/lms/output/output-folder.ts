import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../support/index.ts';
import type { Leftovers } from './leftovers.ts';

/** The process's number tells the leftovers of a killed run from the work of one still going. */
const STAGING = /^\.docgrade-(\d+)-\w{6}$/;

const REASONS: Record<string, string> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'a file is larger than the system allows',
  EEXIST: 'it is not a folder',
  ENOTDIR: 'it is not a folder',
  EROFS: 'the disk is read-only',
  EACCES: 'permission denied',
  EPERM: 'permission denied, or a file is open in another program',
  EBUSY: 'a file is open in another program',
};

export interface OutputFile {
  append(data: string | Uint8Array): void;
  /** SHA-256 of what has been appended. */
  checksum(): string;
}

/** Files written aside, in a hidden folder, and moved into place only when all of them are whole. */
export class OutputFolder {
  private readonly staging: string;
  /** In the order in which they were created, which is the order in which they are moved. */
  private readonly descriptors = new Map<string, number>();

  constructor(private readonly folder: string) {
    this.staging = this.attempt(() => {
      fs.mkdirSync(folder, { recursive: true });
      removeLeftovers(folder);
      return fs.mkdtempSync(join(folder, `.docgrade-${process.pid}-`));
    });
  }

  create(name: string): OutputFile {
    const descriptor = this.attempt(() => fs.openSync(join(this.staging, name), 'wx'));
    this.descriptors.set(name, descriptor);
    const hash = createHash('sha256');
    return {
      append: (data) => {
        const bytes = typeof data === 'string' ? Buffer.from(data) : data;
        hash.update(bytes);
        this.attempt(() => fs.writeFileSync(descriptor, bytes));
      },
      checksum: () => hash.copy().digest('hex'),
    };
  }

  /**
   * Copies `edited` aside and removes `outdated`, then moves each file into place. It does not yield, so Ctrl-C cannot
   * come between two moves, and if one fails the earlier ones are undone.
   */
  commit({ outdated, edited }: Leftovers): void {
    const names = [...this.descriptors.keys()];
    this.attempt(() => {
      for (const descriptor of this.descriptors.values()) fs.fsyncSync(descriptor);
      this.closeAll();
      const previous = [...new Set([...outdated, ...names])].filter((name) => fs.existsSync(join(this.folder, name)));
      for (const name of previous) keepCopy(join(this.folder, name), this.backupOf(name));
      for (const [name, spare] of edited) keepCopy(join(this.folder, name), join(this.folder, spare));
      this.replace(names, outdated, previous);
    });
  }

  /** Removes what was written aside. Call it last, whether or not the files were committed. */
  dispose(): void {
    this.closeAll();
    fs.rmSync(this.staging, { recursive: true, force: true });
  }

  private replace(names: string[], outdated: string[], previous: string[]): void {
    const touched = new Set<string>();
    try {
      for (const name of outdated) {
        fs.rmSync(join(this.folder, name), { force: true });
        touched.add(name);
      }
      for (const name of names) {
        fs.renameSync(join(this.staging, name), join(this.folder, name));
        touched.add(name);
      }
    } catch (error) {
      for (const name of [...touched].reverse()) {
        if (previous.includes(name)) fs.renameSync(this.backupOf(name), join(this.folder, name));
        else fs.rmSync(join(this.folder, name), { force: true });
      }
      throw error;
    }
  }

  private backupOf(name: string): string {
    return join(this.staging, `previous-${name}`);
  }

  private closeAll(): void {
    for (const descriptor of this.descriptors.values()) fs.closeSync(descriptor);
    this.descriptors.clear();
  }

  private attempt<Result>(action: () => Result): Result {
    try {
      return action();
    } catch (error) {
      const { code = '', message } = error as NodeJS.ErrnoException;
      const problem = `cannot be written: ${REASONS[code] ?? message}. Any earlier results are unchanged.`;
      throw new InputError(problem, { file: this.folder });
    }
  }
}

/** A hard link takes no time and no space, but a memory stick has none. */
function keepCopy(from: string, to: string): void {
  try {
    fs.linkSync(from, to);
  } catch {
    fs.copyFileSync(from, to, fs.constants.COPYFILE_EXCL);
  }
}

function removeLeftovers(folder: string): void {
  for (const name of fs.readdirSync(folder)) {
    const [, pid] = STAGING.exec(name) ?? [];
    if (pid && !isRunning(Number(pid))) fs.rmSync(join(folder, name), { recursive: true, force: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
