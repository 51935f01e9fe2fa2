import { isLibraryModule, isPythonModule } from '../python/index.ts';
import { type Import, importsIn, wordsIn } from './docstrings/index.ts';
import type { CourseModule, Transcript } from './model.ts';

type Importer = Pick<Transcript, 'examples' | 'docstring'>;
type Imported = Pick<Import, 'module' | 'member'>;

const EXAMPLE = /^[ \t]*>>>.*(?:\n[ \t]*\.\.\..*)*/gm;

/** The modules that transcripts import, Python's own included, in order of appearance. */
export function importedNames(transcripts: Importer[]): string[] {
  return packagesOf(transcripts.flatMap(importsOf));
}

export function packagesOf(imports: Imported[]): string[] {
  return [...new Set(imports.map(({ module }) => packageOf(module)))];
}

/** The source of each example in a text that need not be a well-formed transcript. */
export function promptedSources(text: string): string[] {
  return (text.match(EXAMPLE) ?? []).map((lines) => lines.replace(/^[ \t]*(?:>>>|\.\.\.) ?/gm, ''));
}

/** Each solution that a module's transcripts and helpers import, with the names that they take from it. */
export function solutionImports(module: CourseModule): Map<string, string[]> {
  const imports = [...module.transcripts.flatMap(importsOf), ...[...module.helpers.values()].flatMap(importsIn)];
  const membersOf = (name: string) =>
    imports.flatMap(({ module: from, member }) => (from === name && member && member !== '*' ? member : []));
  const solutions = packagesOf(imports).filter((name) => isSolutionName(name, module));
  return new Map(solutions.map((name) => [name, [...new Set(membersOf(name))]]));
}

/**
 * Whether an import means the student's code. A name that Python also has is theirs only if they have a file of it,
 * which, before a student is known, is assumed of the module under test alone.
 */
export function isSolutionName(
  name: string,
  module: CourseModule,
  hasFile = (wanted: string) => wanted === module.name,
): boolean {
  if (module.helpers.has(name) || module.unknownImports.includes(packageOf(name))) return false;
  if (!isPythonModule(name) || module.courseModules.includes(name)) return true;
  if (module.transcripts.some(({ docstring }) => docstring?.module === name)) return true;
  // In a course, a student's own `filecmp.ts` or `math.ts` must not take over the checks that use those.
  return !(module.courseModules.length > 0 && isLibraryModule(name)) && hasFile(name);
}

/** They are asked for again for every student. */
const knownImports = new WeakMap<Importer, Imported[]>();

function importsOf(transcript: Importer): Imported[] {
  const imports = knownImports.get(transcript) ?? readImports(transcript);
  knownImports.set(transcript, imports);
  return imports;
}

function readImports({ examples, docstring }: Importer): Imported[] {
  const own = examples.flatMap(({ source }) => importsIn(source));
  if (!docstring) return own;
  const { module, defines, imports } = docstring;
  const mentioned = wordsIn(examples.map(({ source }) => source).join(''));
  const members = defines.filter((name) => mentioned.has(name)).map((member) => ({ module, member }));
  return [{ module }, ...members, ...imports, ...own];
}

const packageOf = (module: string): string => module.replace(/\..*/, '');
