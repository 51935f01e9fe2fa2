import { posix } from 'node:path';
import type { Note, SourceText } from '../../grading/index.ts';
import { SOLUTION_EXTENSIONS } from '../../sandbox/index.ts';
import { listOf } from '../../support/index.ts';
import { isBlankStarter } from './blank-starter.ts';
import { intendedNames, isJavaScript, languageOfFile } from './entry.ts';
import type { WantedModule } from './wanted-modules.ts';

export type Choice =
  | { kind: 'missing' }
  | { kind: 'unclear'; candidates: SourceText[] }
  /** `setAside` are other files for the same module, which an import of it must not find instead. */
  | { kind: 'found'; file: SourceText; setAside: SourceText[]; notes: Note[] };

/** A `.py` under `doctests/` came with the handout. */
const NOT_A_SOLUTION = /\.(d|test|spec|config)\.[cm]?[jt]s$|(^|\/)(doctests\/.*|test_[^/]*|conftest)\.py$/i;
const IMPORTED = /['"](\.\.?\/[^'"\n]+)['"]|^[ \t]*(?:from|import) +([\w.]+)/gm;
const DEFINED = /\b(?:function|class|export const|def) (\w+)/g;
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
    const allowed = (file: SourceText) => isAllowed(file, module);
    const byContent = unclaimed.filter((file) => allowed(file) && resembles(file, module));
    choices.set(module, choose(module.name, filesFor(comparable(module.name)).filter(allowed), byContent));
  }
  return choices;
}

export function isAllowed(file: SourceText, { languages }: WantedModule): boolean {
  return languages.some((language) => language === languageOfFile(file));
}

export function isBlank(file: SourceText): boolean {
  return isBlankStarter(file.text, languageOfFile(file));
}

function choose(module: string, byName: SourceText[], byContent: SourceText[]): Choice {
  const all = [...byName, ...byContent];
  const [first] = all;
  if (!first) return { kind: 'missing' };
  const blank = differ(all) ? all.filter(isBlank) : [];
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
    const extension = languageOfFile(file) === 'python' ? 'py' : 'ts';
    if (renamed) return [{ text: `${graded}; its name should be ${module}.${extension}.`, flag: 'renamed file' }];
    return file.path.includes('/') ? [{ text: `${graded}.` }] : [];
  }
  const others = passedOver.map((other) => (blank.includes(other) ? `${other.path} (a blank starter)` : other.path));
  const text = `${graded}, and not ${listOf(others)}.`;
  if (renamed) return [{ text, flag: 'renamed file' }];
  return passedOver.every((other) => isCompiledCopy(other, [file])) ? [{ text }] : [{ text, flag: 'several files' }];
}

/** `tanks_final.ts`, or `main.ts` with the module's functions in it. */
function resembles(file: SourceText, { name, functions }: WantedModule): boolean {
  const { path, text } = file;
  const words = `_${comparable(intendedNames(path)[0] ?? '')}_`;
  if (words.includes(`_${comparable(name)}_`) && !/_tests?_/.test(words)) return true;
  const defined = new Set(Array.from(text.matchAll(DEFINED), ([, what]) => what));
  const exports = languageOfFile(file) === 'python' || /\bexports?\b/.test(text);
  return exports && functions.some((wanted) => defined.has(wanted));
}

/** A helper is part of the work, not a rival to it. */
function withoutHelpersOf({ text }: SourceText, files: SourceText[]): SourceText[] {
  if (files.length === 0) return files;
  const imported = new Set(
    Array.from(text.matchAll(IMPORTED), ([, path, dotted]) =>
      path ? posix.parse(path).name : dotted?.split('.').at(-1),
    ),
  );
  return files.filter(({ path }) => !intendedNames(path).some((name) => imported.has(name)));
}

/** As in `check`, TypeScript comes before the JavaScript beside it. */
function isCompiledCopy({ path }: SourceText, all: SourceText[]): boolean {
  const stem = (file: string) => file.slice(0, -posix.extname(file).length);
  const couldGiveIt = (source: string) => BUILD_FOLDER.test(path) || stem(source) === stem(path);
  const isTypeScript = (other: SourceText) => languageOfFile(other) === 'typescript' && !isJavaScript(other.path);
  return isJavaScript(path) && all.some((other) => isTypeScript(other) && couldGiveIt(other.path));
}

function differ(files: SourceText[]): boolean {
  return files.length > 1 && new Set(files.map(({ text }) => text.trim())).size > 1;
}

function hasRightName(path: string, module: string): boolean {
  return [...SOLUTION_EXTENSIONS, '.py'].some((extension) => posix.basename(path) === module + extension);
}

function comparable(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '_');
}
