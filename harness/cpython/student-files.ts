import { readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { type CourseModule, importsIn, languageOf, solutionFile, solutionImports } from '../course/index.ts';
import type { SolutionFiles, Solutions } from '../sandbox/index.ts';
import { isFile, isFolder, readText } from '../support/node/index.ts';

/** A student's Python, by its path in the folder where it runs. `shownAs` is the path under which they know it. */
export type StudentFiles = Map<string, { text: string; shownAs: string }>;

const DEEPEST_PACKAGE = 4;

/** The names under which a module's transcripts import the student's work. */
function solutionNames(module: CourseModule): string[] {
  return [...new Set([module.name, ...solutionImports(module).keys()])];
}

/** Whether this student's answer to a module is run on CPython. The first of its files that exists decides. */
export function isPythonSolution(solutions: Solutions, module: CourseModule): boolean {
  const { languages } = module;
  if (!languages.includes('python')) return false;
  const fileOf = (name: string) =>
    solutions.kind === 'files' ? solutions.modules.get(name) : solutionFile(name, solutions.folders, languages);
  const path = solutionNames(module).map(fileOf).find(Boolean);
  // With nothing handed in, CPython gives the zero: our interpreter might refuse the transcript, and give no mark.
  if (path === undefined) return solutions.kind === 'files' || languages[0] === 'python';
  return isPythonFile(path);
}

/** Like a misnamed `tanks.ts.txt`, `tanks.py.txt` can be what was handed in. */
const isPythonFile = (path: string): boolean => languageOf(path.replace(/\.txt$/i, '')) === 'python';

export function studentFiles(solutions: Solutions, module: CourseModule): StudentFiles {
  const names = solutionNames(module);
  const files = solutions.kind === 'files' ? handedIn(solutions, names) : onDisk(solutions.folders, names);
  for (const name of module.helpers.keys()) files.delete(`${name}.py`);
  return files;
}

/** The folder of the solution becomes the top one, and each module gets its right name. */
function handedIn({ files, modules }: SolutionFiles, names: string[]): StudentFiles {
  const home = posix.dirname(names.map((name) => modules.get(name)).find(Boolean) ?? '.');
  const places = [
    ...[...files.keys()].map((path) => [posix.relative(home, path), path] as const),
    ...[...modules].map(([name, path]) => [`${name}.py`, path] as const),
  ];
  return new Map(
    places
      .filter(([place, path]) => isPythonFile(path) && !place.startsWith('../') && !/[\\:\0]/.test(place))
      .map(([place, path]) => [place, { text: files.get(path) ?? '', shownAs: path }]),
  );
}

/** Only the files and packages that the code imports: the folder may be someone's whole Downloads. */
function onDisk(folders: string[], names: string[]): StudentFiles {
  const files: StudentFiles = new Map();
  const words = new Set([...names, '__init__']);
  const visit = (folder: string, within: string[]) => {
    for (const entry of namesIn(join(folder, ...within))) {
      const [path, place] = [join(folder, ...within, entry), [...within, entry].join('/')];
      if (!words.has(entry.replace(/\.py$/, '')) || files.has(place)) continue;
      if (isFolder(path) && within.length < DEEPEST_PACKAGE) visit(folder, [...within, entry]);
      else if (entry.endsWith('.py') && isFile(path)) {
        const text = readText(path);
        files.set(place, { text, shownAs: place });
        for (const { module, member = '' } of importsIn(text))
          for (const word of [...module.split('.'), member]) words.add(word);
      }
    }
  };
  for (let known = 0; known < words.size; ) {
    known = words.size;
    for (const folder of folders) visit(folder, []);
  }
  return files;
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
