import {
  appendFileSync,
  closeSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { readIfAllowed, shownPath, solutionFile, solutionsFolder } from '../../course/index.ts';
import { InputError } from '../../support/index.ts';
import { isFile, unwritable } from '../../support/node/index.ts';
import type { Contents, Handout } from './handout.ts';
import { README_FILE, TYPES_FILE } from './project-files.ts';

export interface WrittenHandout {
  newFiles: number;
  /** The project files of an earlier handout that differ from today's: edited, or from another docgrade. */
  kept: string[];
}

interface NewFile {
  path: string;
  contents: Contents;
}

/**
 * Writes all of a handout or none of it, and overwrites nothing. A module can be added to an earlier handout: a file
 * that is already as it should be is no obstacle, its project files stay, and its README gains the module's line.
 */
export function writeHandout(handout: Handout, folder: string): WrittenHandout {
  const readme = join(folder, README_FILE);
  const differing = (files: Map<string, Contents>) =>
    [...files]
      .map(([path, contents]) => ({ path: join(folder, path), contents }))
      .filter(({ path, contents }) => !holds(path, contents, path === readme));
  const project = differing(handout.project);
  const kept = isFile(join(folder, TYPES_FILE)) ? project.filter(({ path }) => isFile(path)) : [];
  const missing = [...differing(handout.files), ...project.filter((file) => !kept.includes(file))];
  refuseToReplace([...missing.map(({ path }) => path).filter(exists), ...shadowedSolutions(handout, folder)]);

  const created: string[] = [];
  try {
    for (const file of missing) create(file, created);
    appendMissing(readme, handout.readmeItems);
  } catch (error) {
    for (const path of created) rmSync(path, { force: true });
    throw error;
  }
  return { newFiles: missing.length, kept: kept.map(({ path }) => shownPath(path)) };
}

/** Whether a file has these contents, or with `mayGoOn` starts with them. Text may have been saved in another way. */
function holds(path: string, contents: Contents, mayGoOn: boolean): boolean {
  const text = isFile(path) ? readIfAllowed(path) : undefined;
  if (text === undefined) return false;
  if (readFileSync(path).equals(Buffer.from(contents))) return true;
  return typeof contents === 'string' && (mayGoOn ? text.startsWith(contents) : text === contents);
}

/** A new tanks.ts would be checked in place of someone's tanks.js. */
function shadowedSolutions({ starters }: Handout, folder: string): string[] {
  return [...starters.modules].flatMap(([name, path]) => {
    const existing = solutionFile(name, [solutionsFolder(folder)]);
    return existing && parse(existing).base !== path ? [existing] : [];
  });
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

/** The path goes into `created` as soon as the file exists, so that one that is half written is taken back too. */
function create({ path, contents }: NewFile, created: string[]): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    const descriptor = openSync(path, 'wx');
    created.push(path);
    try {
      writeFileSync(descriptor, contents);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw unwritable(shownPath(path), error);
  }
}

function appendMissing(path: string, lines: string[]): void {
  try {
    const text = readFileSync(path, 'utf8');
    const added = lines.filter((line) => !text.includes(line.trimEnd())).join('');
    if (added !== '') appendFileSync(path, text.endsWith('\n') ? added : `\n${added}`);
  } catch (error) {
    throw unwritable(shownPath(path), error);
  }
}
