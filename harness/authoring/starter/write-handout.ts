import { closeSync, lstatSync, mkdirSync, openSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { readIfAllowed, shownPath, solutionFile, solutionsFolder } from '../../course/index.ts';
import { InputError } from '../../support/index.ts';
import { isFile, unwritable } from '../../support/node/index.ts';
import type { Handout } from './handout.ts';

/**
 * Writes all of a handout or none of it, and gives the number of new files. A file that is already there as it
 * should be is no obstacle, so a module can be added to an earlier handout.
 */
export function writeHandout({ files, starters }: Handout, folder: string): number {
  const missing = [...files]
    .map(([path, text]) => ({ path: join(folder, path), text }))
    .filter(({ path, text }) => !isFile(path) || readIfAllowed(path) !== text);
  // A new tanks.ts would be checked in place of someone's tanks.js.
  const shadowed = [...starters.modules].flatMap(([name, path]) => {
    const existing = solutionFile(name, [solutionsFolder(folder)]);
    return existing && parse(existing).base !== path ? [existing] : [];
  });
  refuseToReplace([...missing.map(({ path }) => path).filter(exists), ...shadowed]);
  createAll(missing);
  return missing.length;
}

function exists(path: string): boolean {
  try {
    lstatSync(path);
    return true;
  } catch {
    return false;
  }
}

function refuseToReplace([first, ...others]: string[]): void {
  if (first === undefined) return;
  const more = others.length > 0 ? ` (and ${others.length} more)` : '';
  const problem = `is in the way${more}. A starter never overwrites, so nothing was written: choose another --out.`;
  throw new InputError(problem, { file: shownPath(first) });
}

function createAll(files: { path: string; text: string }[]): void {
  const created: string[] = [];
  for (const { path, text } of files) {
    try {
      mkdirSync(dirname(path), { recursive: true });
      const descriptor = openSync(path, 'wx');
      created.push(path);
      try {
        writeFileSync(descriptor, text);
      } finally {
        closeSync(descriptor);
      }
    } catch (error) {
      for (const own of created) rmSync(own, { force: true });
      throw unwritable(shownPath(path), error);
    }
  }
}
