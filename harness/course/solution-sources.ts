import { dirname, extname, join, resolve } from 'node:path';
import { SOLUTION_EXTENSIONS, withExtensions } from '../sandbox/index.ts';
import { isFile } from '../support/node/index.ts';
import { readIfAllowed } from './disk.ts';
import type { Language, Transcript } from './model.ts';

const PROMPTED_LINE = /^[ \t]*(?:>>>|\.\.\.)(.*)/gm;
const PYTHON_IMPORT = /(?:^|[;:])[ \t]*(?:from[ \t]+([\p{ID_Continue}]+)\S*[ \t]+import\b|import[ \t]+([^#;\n]+))/gmu;
const RELATIVE_PATH = /['"](\.\.?\/[^'"\n]+)['"]/g;

/** The modules that transcripts import, Python's own included, in order of appearance. They need not be well formed. */
export function importedNames(transcripts: Pick<Transcript, 'text'>[]): string[] {
  const sources = transcripts.flatMap(({ text }) => [...text.matchAll(PROMPTED_LINE)].map(([, source]) => source));
  const names = [...sources.join('\n').matchAll(PYTHON_IMPORT)]
    .flatMap(([, from, list]) => (from ?? list ?? '').split(','))
    .flatMap((item) => /^\p{ID_Continue}+/u.exec(item.trim()) ?? []);
  return [...new Set(names)];
}

/** The file of a solution in the first folder that has one. Within a folder, the language listed first wins. */
export function solutionFile(
  name: string,
  folders: string[],
  languages: Language[] = ['typescript'],
): string | undefined {
  const extensions = languages.flatMap((language) => (language === 'python' ? '.py' : SOLUTION_EXTENSIONS));
  return folders.flatMap((folder) => extensions.map((extension) => join(folder, name + extension))).find(isFile);
}

export function languageOf(path: string): Language {
  return extname(path).toLowerCase() === '.py' ? 'python' : 'typescript';
}

/**
 * The text of these modules' files and of the files that those import, by absolute path. It is found without
 * compiling anything, so it may hold a file too many: enough to know what to watch, and what data the code names.
 */
export function solutionSources(names: string[], folders: string[]): Map<string, string> {
  const sources = new Map<string, string>();
  const paths = new Set(names.flatMap((name) => solutionFile(name, folders) ?? []));
  for (const path of paths) {
    const text = readIfAllowed(path) ?? '';
    sources.set(path, text);
    for (const [, specifier = ''] of text.matchAll(RELATIVE_PATH)) {
      const extension = SOLUTION_EXTENSIONS.includes(extname(specifier)) ? extname(specifier) : '';
      const stem = resolve(dirname(path), specifier.slice(0, specifier.length - extension.length));
      for (const file of [stem, join(stem, 'index')].flatMap(withExtensions).filter(isFile)) paths.add(file);
    }
  }
  return sources;
}
