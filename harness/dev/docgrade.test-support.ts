import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import type { Readable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { builtFile } from '../support/node/built-file.ts';

export const PROJECT_ROOT = fileURLToPath(new URL('../..', import.meta.url));

type Files = Record<string, string | Uint8Array>;

export function writeFiles(folder: string, files: Files): void {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** A new folder with these files, removed when the running test ends. */
export function tempFolder(files: Files = {}): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'docgrade-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

/** Runs the built command in a folder, as a user would, but not on a terminal. */
export function docgrade(folder: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [builtFile('cli.js'), ...args], {
    cwd: folder,
    env: { ...process.env, FORCE_COLOR: undefined },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { code: status, stdout, stderr };
}

/** Starts a Node script, which is stopped when the running test ends. */
export function startNode(folder: string, ...args: string[]) {
  const child = spawn(process.execPath, args, { cwd: folder, env: { ...process.env, NO_COLOR: '1' } });
  const exited = once(child, 'exit');
  onTestFinished(async () => {
    child.kill();
    await exited;
  });
  return child;
}

export const startDocgrade = (folder: string, ...args: string[]) => startNode(folder, builtFile('cli.js'), ...args);

/** Gives a function that reads on to the next match of a pattern, however long that takes. */
export function readerOf(stream: Readable) {
  const chunks = stream.setEncoding('utf8')[Symbol.asyncIterator]();
  let unread = '';
  return async (pattern: RegExp): Promise<string> => {
    for (;;) {
      const match = pattern.exec(unread);
      if (match) {
        const read = unread.slice(0, match.index + match[0].length);
        unread = unread.slice(read.length);
        return read;
      }
      const { done, value } = await chunks.next();
      if (done) throw new Error(`the output ended without ${pattern}:\n${unread}`);
      unread += value;
    }
  };
}
