import { posix } from 'node:path';

/** Windows hides `.txt`, so Notepad's `tanks.ts` is often `tanks.ts.txt`. */
const SOURCE = /(\.[cm]?[jt]s)+(\.txt)?$/i;
const ARCHIVE = /\.(zip|zipx|rar|7z|tar|t?gz|t?bz2?|t?xz|zst|lz|lzh|lzma|cab|arj|ace|sitx?|iso|dmg)$/i;
/** What a browser, a file manager or Canvas adds to a second file of the same name. */
const COPY_MARK = /(\s*\(\d+\)|[-_ ]\d+|[-_ ]+(copy|c[oò]pia))$/i;

export function isSource(path: string): boolean {
  return SOURCE.test(path);
}

export function isJavaScript(path: string): boolean {
  return /\.[cm]?js$/i.test(path);
}

/** Only the content can tell whether these are code: `tanks`, `tanks.txt`. */
export function mayBeSource(path: string): boolean {
  return /^(\.txt|\.tsx|\.typescript|)$/i.test(posix.extname(path));
}

export function isArchive(path: string): boolean {
  return ARCHIVE.test(path);
}

/** The names that a file may stand for, the most literal first: `Tanks-1 (2).ts` gives `Tanks-1 (2)`, `Tanks-1`, `Tanks`. */
export function intendedNames(path: string): string[] {
  const file = posix.basename(path);
  let name = (isSource(file) ? file.replace(SOURCE, '') : posix.parse(file).name).trim();
  const names = [name];
  while (COPY_MARK.test(name) && names.length < 5) {
    name = name.replace(COPY_MARK, '');
    names.push(name);
  }
  return names;
}
