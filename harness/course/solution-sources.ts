import { dirname, extname, join, resolve } from 'node:path';
import { SOLUTION_EXTENSIONS, withExtensions } from '../sandbox/index.ts';
import { isFile } from '../support/node/index.ts';
import { readIfAllowed } from './disk.ts';
import { importsIn } from './docstrings/index.ts';
import { moduleNames, solutionsFolder } from './layout.ts';
import { LANGUAGES, type Language } from './model.ts';

const RELATIVE_PATH = /['"](\.\.?\/[^'"\n]+)['"]/g;

/** The file of a solution in the first folder that has one. Within a folder, the language listed first wins. */
export function solutionFile(
  name: string,
  folders: string[],
  languages: Language[] = ['typescript'],
): string | undefined {
  const extensions = languages.flatMap((language) => (language === 'python' ? '.py' : SOLUTION_EXTENSIONS));
  return folders.flatMap((folder) => extensions.map((extension) => join(folder, name + extension))).find(isFile);
}

/** Whether a course has a module or a reference solution of this name. */
export function isCourseSolution(name: string, course: string): boolean {
  return (
    moduleNames(course).includes(name) || solutionFile(name, [solutionsFolder(course)], [...LANGUAGES]) !== undefined
  );
}

export function languageOf(path: string): Language {
  return extname(path).toLowerCase() === '.py' ? 'python' : 'typescript';
}

/**
 * The text of these modules' files and of the files that those import, by absolute path. It is found without
 * compiling anything, so it may hold a file too many: enough to know what to watch, and what data the code names.
 */
export function solutionSources(names: string[], folders: string[], languages?: Language[]): Map<string, string> {
  const sources = new Map<string, string>();
  const paths = new Set(names.flatMap((name) => solutionFile(name, folders, languages) ?? []));
  for (const path of paths) {
    const text = readIfAllowed(path) ?? '';
    sources.set(path, text);
    const siblings = languageOf(path) === 'python' ? importsIn(text).map(({ module }) => `${module}.py`) : [];
    for (const file of siblings.map((name) => join(dirname(path), name)).filter(isFile)) paths.add(file);
    for (const [, specifier = ''] of text.matchAll(RELATIVE_PATH)) {
      const extension = SOLUTION_EXTENSIONS.includes(extname(specifier)) ? extname(specifier) : '';
      const stem = resolve(dirname(path), specifier.slice(0, specifier.length - extension.length));
      for (const file of [stem, join(stem, 'index')].flatMap(withExtensions).filter(isFile)) paths.add(file);
    }
  }
  return sources;
}
