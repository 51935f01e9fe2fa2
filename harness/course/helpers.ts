import { dirname, join, resolve } from 'node:path';
import { isPythonModule } from '../python/index.ts';
import { isFile } from '../support/node/index.ts';
import { shownPath } from './disk.ts';
import { importsIn, readPython } from './docstrings/index.ts';
import { importedNames, packagesOf } from './imports.ts';
import type { CourseModule } from './model.ts';
import type { ParsedTranscript } from './read-transcripts.ts';

export type Helpers = Pick<CourseModule, 'helpers' | 'unknownImports'>;

export interface HelperSetting {
  /** The folder of the transcripts. */
  home: string;
  /** Whether a name is known to be a solution's. */
  isSolution(name: string): boolean;
  /** Whether the module is known to have a solution, imported or not. */
  hasSolution: boolean;
}

export const NO_HELPERS: Helpers = { helpers: new Map(), unknownImports: [] };

/** Follows the imports of transcripts to the Python files beside them, and on through those files' own. */
export function findHelpers(transcripts: ParsedTranscript[], setting: HelperSetting): Helpers {
  const folders = [...new Set([setting.home, ...transcripts.map(({ path }) => dirname(resolve(path)))])];
  const tested = transcripts.flatMap(({ docstring }) => docstring?.module ?? []);
  const isSolution = (name: string) => tested.includes(name) || setting.isSolution(name);
  const helpers = new Map<string, string>();
  const names = new Set(importedNames(transcripts));
  for (const name of names) {
    const path = folders.map((folder) => join(folder, `${name}.py`)).find(isFile);
    if (path === undefined || isSolution(name)) continue;
    const source = readPython(path, shownPath(path));
    helpers.set(name, source);
    for (const next of packagesOf(importsIn(source))) names.add(next);
  }
  // Whatever else a transcript imports is the student's to write. A Python file may be naming any package.
  const asked = importedNames(transcripts.filter(({ docstring }) => !docstring));
  const others = [...names].filter((name) => !helpers.has(name) && (isSolution(name) || !isPythonModule(name)));
  const unknownImports = others.filter((name) => !isSolution(name) && !asked.includes(name));
  // With nothing else to test, the Python file is the answer, and running it would pass everyone.
  return setting.hasSolution || others.length > unknownImports.length ? { helpers, unknownImports } : NO_HELPERS;
}
