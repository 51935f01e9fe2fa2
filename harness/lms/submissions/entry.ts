import { posix } from 'node:path';
import { LANGUAGES, type Language } from '../../course/index.ts';
import type { SourceText } from '../../grading/index.ts';

/** One thing in a zip or in a folder. Nothing is read until it is asked for. */
export type Entry = FileEntry | { kind: 'folder' | 'link' | 'unreadable'; path: string };

export interface FileEntry {
  kind: 'file';
  /** With `/`, in composed Unicode. It is only a name: it may point anywhere, and is never opened as a path. */
  path: string;
  /** In bytes. `read` never gives more. */
  size: number;
  read(): Buffer;
}

/** Left by a system or a tool: hidden files, `.git`, installed packages, macOS's resource forks, the handout's docgrade. */
const CLUTTER =
  /(^|\/)(\.(?!\.?(\/|$))|(__MACOSX|__pycache__|node_modules|venv|Thumbs\.db|desktop\.ini|docgrade(-[\d.]+)?\.tgz)(\/|$))/i;

export function isClutter(path: string): boolean {
  return CLUTTER.test(path);
}

export function pointsOutside(path: string): boolean {
  return /^(\/|[a-z]:)|(^|\/)\.\.(\/|$)/i.test(path);
}

/** Windows hides `.txt`, so Notepad's `tanks.ts` is often `tanks.ts.txt`. */
const SOURCE = /(\.([cm]?[jt]s|py))+(\.txt)?$/i;
const PYTHON = /\.py(\.txt)?$/i;
/** For a file whose name does not tell. */
const SIGN_OF: Record<Language, RegExp> = {
  typescript: /^export (async|function|const|class|default|\{)/m,
  python: /^(def \w+\(|class \w+(\(.*\))?:)/m,
};
const ARCHIVE = /\.(zip|zipx|rar|7z|tar|t?gz|t?bz2?|t?xz|zst|lz|lzh|lzma|cab|arj|ace|sitx?|iso|dmg)$/i;
/** What a browser, a file manager or Canvas adds to a second file of the same name. */
const COPY_MARK = /(\s*\(\d+\)|[-_ ]\d+|[-_ ]+(copy|c[oò]pia))$/i;

export function isSource(path: string): boolean {
  return SOURCE.test(path);
}

/** By the file's name where that tells, and else by its text. Undefined for what is not code. */
export function languageOfFile({ path, text }: SourceText): Language | undefined {
  if (isSource(path)) return PYTHON.test(path) ? 'python' : 'typescript';
  return LANGUAGES.find((language) => SIGN_OF[language].test(text));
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
