import { posix } from 'node:path';
import type { Note, SourceText } from '../../grading/index.ts';
import { SOLUTION_EXTENSIONS } from '../../sandbox/index.ts';
import { listOf } from '../../support/index.ts';
import { isBlankStarter } from './blank-starter.ts';
import { intendedNames, isJavaScript } from './entry.ts';
import type { WantedModule } from './wanted-modules.ts';

export type Choice =
  | { kind: 'missing' }
  | { kind: 'unclear'; candidates: SourceText[] }
  /** `setAside` are other files for the same module, which an import of it must not find instead. */
  | { kind: 'found'; file: SourceText; setAside: SourceText[]; notes: Note[] };

const NOT_A_SOLUTION = /\.(d|test|spec|config)\.[cm]?[jt]s$/i;
const RELATIVE_PATH = /['"](\.\.?\/[^'"\n]+)['"]/g;
const BUILD_FOLDER = /(^|\/)(dist|build|out)\//;

/** The file for each wanted module. `courseModules` names all that a file may be meant for, wanted now or not. */
export function chooseFiles(
  sources: SourceText[],
  wanted: WantedModule[],
  courseModules: string[],
): Map<WantedModule, Choice> {
  const known = new Set([...wanted.map(({ name }) => name), ...courseModules].map(comparable));
  const named = sources
    .filter(({ path }) => !NOT_A_SOLUTION.test(path))
    .map((file) => {
      const meantFor = intendedNames(file.path).map(comparable);
      return { file, meantFor: meantFor.find((name) => known.has(name)) };
    });
  const filesFor = (name?: string) => named.filter(({ meantFor }) => meantFor === name).map(({ file }) => file);
  const unclaimed = filesFor(undefined);
  const choices = new Map<WantedModule, Choice>();
  for (const module of wanted) {
    const byContent = unclaimed.filter((file) => resembles(file, module));
    choices.set(module, choose(module.name, filesFor(comparable(module.name)), byContent));
  }
  return choices;
}

function choose(module: string, byName: SourceText[], byContent: SourceText[]): Choice {
  const all = [...byName, ...byContent];
  const [first] = all;
  if (!first) return { kind: 'missing' };
  const blank = differ(all) ? all.filter(({ text }) => isBlankStarter(text)) : [];
  const withWork = (files: SourceText[]) => files.filter((file) => !blank.includes(file));
  const contenders = withWork(byName).length > 0 ? withWork(byName) : withWork(byContent);
  const candidates = contenders.filter((file) => !isCompiledCopy(file, contenders));
  if (differ(candidates)) return { kind: 'unclear', candidates };

  const file = candidates.find(({ path }) => hasRightName(path, module)) ?? candidates[0] ?? first;
  const passedOver = [...byName, ...withoutHelpersOf(file, byContent)].filter((other) => differ([file, other]));
  const notes = notesOn(module, file, passedOver, blank);
  return { kind: 'found', file, setAside: byName.filter((other) => other !== file), notes };
}

function notesOn(module: string, file: SourceText, passedOver: SourceText[], blank: SourceText[]): Note[] {
  const graded = `Graded ${file.path} as the module ${module}`;
  const renamed = !hasRightName(file.path, module);
  if (passedOver.length === 0) {
    if (renamed) return [{ text: `${graded}; its name should be ${module}.ts.`, flag: 'renamed file' }];
    return file.path.includes('/') ? [{ text: `${graded}.` }] : [];
  }
  const others = passedOver.map((other) => (blank.includes(other) ? `${other.path} (a blank starter)` : other.path));
  const text = `${graded}, and not ${listOf(others)}.`;
  if (renamed) return [{ text, flag: 'renamed file' }];
  return passedOver.every((other) => isCompiledCopy(other, [file])) ? [{ text }] : [{ text, flag: 'several files' }];
}

/** `tanks_final.ts`, or `main.ts` with the module's functions in it. */
function resembles({ path, text }: SourceText, { name, functions }: WantedModule): boolean {
  const words = `_${comparable(intendedNames(path)[0] ?? '')}_`;
  if (words.includes(`_${comparable(name)}_`) && !/_tests?_/.test(words)) return true;
  const defined = new Set(Array.from(text.matchAll(/\b(?:function|class|export const) (\w+)/g), ([, what]) => what));
  return /\bexports?\b/.test(text) && functions.some((wanted) => defined.has(wanted));
}

/** A helper is part of the work, not a rival to it. */
function withoutHelpersOf({ text }: SourceText, files: SourceText[]): SourceText[] {
  if (files.length === 0) return files;
  const imported = new Set(Array.from(text.matchAll(RELATIVE_PATH), ([, path = '']) => posix.parse(path).name));
  return files.filter(({ path }) => !intendedNames(path).some((name) => imported.has(name)));
}

/** As in `check`, TypeScript comes before the JavaScript beside it. */
function isCompiledCopy({ path }: SourceText, all: SourceText[]): boolean {
  const stem = (file: string) => file.slice(0, -posix.extname(file).length);
  const couldGiveIt = (source: string) => BUILD_FOLDER.test(path) || stem(source) === stem(path);
  return isJavaScript(path) && all.some((other) => !isJavaScript(other.path) && couldGiveIt(other.path));
}

function differ(files: SourceText[]): boolean {
  return files.length > 1 && new Set(files.map(({ text }) => text.trim())).size > 1;
}

function hasRightName(path: string, module: string): boolean {
  return SOLUTION_EXTENSIONS.some((extension) => posix.basename(path) === module + extension);
}

function comparable(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '_');
}
