import { isUtf8 } from 'node:buffer';
import { closeSync, fstatSync, lstatSync, openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs';
import { realpath } from 'node:fs/promises';
import { sep } from 'node:path';
import { InputError } from '../../support/index.ts';
import { unreadable } from '../../support/node/index.ts';
import { type Entry, isClutter } from './entry.ts';
import { findSubmissions, type Roll } from './layouts.ts';
import { type Bytes, ZipError, zipEntries } from './zip-reader.ts';

/** A class's submissions, listed but not yet read. */
export interface Download extends Roll {
  close(): void;
}

/** `except` are paths that may lie among the submissions and are not students': the course, the worksheet, the output. */
export async function openDownload(path: string, except: string[] = []): Promise<Download> {
  let download: Download;
  try {
    download = statSync(path).isDirectory() ? await openFolder(path, except) : await openZip(path);
  } catch (error) {
    if (!(error instanceof ZipError)) throw unreadable(path, error);
    throw new InputError(`${error.message}. Give the zip that the platform made, or a folder.`, { file: path });
  }
  if (download.submissions.length > 0) return download;
  download.close();
  const expected = "Expected Moodle's or Canvas's download, or a folder or zip for each student.";
  throw new InputError(`no submissions found. ${expected}`, { file: path });
}

async function openZip(path: string): Promise<Download> {
  const descriptor = openSync(path, 'r');
  const close = () => closeSync(descriptor);
  try {
    const entries: Entry[] = [];
    for await (const entry of zipEntries(bytesOf(descriptor))) entries.push(entry);
    return { ...findSubmissions(entries, 'zip'), close };
  } catch (error) {
    close();
    throw error;
  }
}

function bytesOf(descriptor: number): Bytes {
  const length = fstatSync(descriptor).size;
  return {
    length,
    subarray(start, end) {
      const buffer = Buffer.allocUnsafe(Math.max(0, Math.min(end, length) - start));
      return buffer.length === 0 ? buffer : buffer.subarray(0, readSync(descriptor, buffer, 0, buffer.length, start));
    },
  };
}

async function openFolder(path: string, except: string[]): Promise<Download> {
  const skipped = await Promise.all(except.map((other) => realpath(other).catch(() => other)));
  const entries = [...walk(Buffer.from(await realpath(path)), '', skipped)];
  return { ...findSubmissions(entries, 'folder'), close() {} };
}

/** All that is in one student's folder. */
export function folderEntries(folder: string): Entry[] {
  try {
    return [...walk(Buffer.from(folder), '', [])];
  } catch (error) {
    throw unreadable(folder, error);
  }
}

/** Never follows a link. Places on disk are bytes, since an unzipped name need not be valid UTF-8. */
function* walk(folder: Buffer, prefix: string, skipped: string[]): Generator<Entry> {
  for (const name of readdirSync(folder, 'buffer')) {
    const place = Buffer.concat([folder, Buffer.from(sep), name]);
    const path = prefix + name.toString(isUtf8(name) ? 'utf8' : 'latin1').normalize('NFC');
    if (isClutter(path) || skipped.includes(place.toString())) continue;
    try {
      const stats = lstatSync(place);
      if (stats.isFile()) yield { kind: 'file', path, size: stats.size, read: () => readFileSync(place) };
      else yield { kind: stats.isDirectory() ? 'folder' : 'link', path };
      if (stats.isDirectory()) yield* walk(place, `${path}/`, skipped);
    } catch {
      yield { kind: 'unreadable', path };
    }
  }
}
