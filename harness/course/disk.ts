import { readdirSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { InputError } from '../support/index.ts';
import { isFolder, readText, statOf, unreadable } from '../support/node/index.ts';

export interface Entry {
  name: string;
  path: string;
  isFolder: boolean;
}

/** The files and folders in a folder, by name, with links followed. A folder that does not exist has none. */
export function entriesOf(folder: string): Entry[] {
  if (!isFolder(folder)) return [];
  try {
    return readdirSync(folder, { withFileTypes: true })
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        const target = entry.isSymbolicLink() ? statOf(path) : entry;
        const isFolder = target?.isDirectory() ?? false;
        return isFolder || target?.isFile() ? [{ name: entry.name, path, isFolder }] : [];
      })
      .sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    throw unreadable(shownPath(folder), error);
  }
}

/** What tools and systems leave among people's files. */
export function isClutter({ name }: Entry): boolean {
  return name.startsWith('.') || ['node_modules', '__MACOSX', '__pycache__', 'venv', 'site-packages'].includes(name);
}

/** For a look at input whose faults are reported elsewhere, if they matter. */
export function orElse<Value>(fallback: Value, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return fallback;
    throw error;
  }
}

export function readIfAllowed(path: string): string | undefined {
  return orElse(undefined, () => readText(path));
}

/** The way from a folder to a path, with `/` on every system. */
export function pathFrom(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, '/') || '.';
}

/** As the user would type it here. */
export function shownPath(path: string): string {
  return pathFrom(process.cwd(), path);
}
