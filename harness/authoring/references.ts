import { posix } from 'node:path';
import { type Diagnostic, type Node, Project, type SourceFile, ts } from 'ts-morph';
import type { CourseModule } from '../course/index.ts';
import {
  importedNames,
  isSolutionName,
  pathFrom,
  shownPath,
  solutionFile,
  solutionImports,
  solutionSources,
  solutionsFolder,
} from '../course/index.ts';
import { COMPILER_OPTIONS, SANDBOX_TYPES } from '../hints/index.ts';
import type { SolutionFiles } from '../sandbox/index.ts';
import { InputError } from '../support/index.ts';

export interface ParsedSolutions {
  /** The text of the solutions and of the files that they import, by path in `solutions/`. */
  solutions: SolutionFiles;
  project: Project;
  /** Each solution's file, by the name that a transcript imports. */
  modules: Map<string, SourceFile>;
}

const ROOT = '/course/solutions';

/** Reads the solutions that these modules test. A module that has none is an `InputError`. */
export function readReferences(course: string, modules: CourseModule[]): ParsedSolutions {
  const folder = solutionsFolder(course);
  const paths = new Map(modules.flatMap((module) => solutionPaths(module, folder)));
  const sources = [...solutionSources([...paths.keys()], [folder])];
  return parseSolutions({
    kind: 'files',
    files: new Map(sources.map(([path, text]) => [pathFrom(folder, path), text])),
    modules: new Map([...paths].map(([name, path]) => [name, pathFrom(folder, path)])),
  });
}

/** A compiler with the settings and types that an editor has in a handout. */
export function editorProject(): Project {
  const { options: compilerOptions } = ts.convertCompilerOptionsFromJson(COMPILER_OPTIONS, '/');
  const project = new Project({ useInMemoryFileSystem: true, compilerOptions });
  project.createSourceFile('/sandbox.d.ts', SANDBOX_TYPES);
  return project;
}

/** A project that is used again forgets its earlier solutions, and is spared reading the language's declarations. */
export function parseSolutions(solutions: SolutionFiles, project = editorProject()): ParsedSolutions {
  for (const file of project.getSourceFiles().filter(isInSolution)) project.removeSourceFile(file);
  for (const [path, text] of solutions.files) project.createSourceFile(posix.join(ROOT, path), text);
  const fileAt = (path: string) => project.getSourceFileOrThrow(posix.join(ROOT, path));
  return { solutions, project, modules: new Map([...solutions.modules].map(([name, path]) => [name, fileAt(path)])) };
}

/** The names of the solutions that a module's transcripts test: its own, and any other that they import. */
export function testedNames(module: CourseModule): string[] {
  // A name that Python has too is a solution's if the course has a file of it, which the callers look for.
  const shadowing = importedNames(module.transcripts).filter((name) => isSolutionName(name, module, () => true));
  return [...new Set([module.name, ...solutionImports(module).keys(), ...shadowing])];
}

function solutionPaths(module: CourseModule, folder: string): [name: string, path: string][] {
  const found = testedNames(module).flatMap((name): [string, string][] => {
    const path = solutionFile(name, [folder]);
    return path === undefined ? [] : [[name, path]];
  });
  if (found.length > 0) return found;
  const expected = `${shownPath(folder)}/${module.name}.ts`;
  const hasPython =
    module.languages.includes('python') || solutionFile(module.name, [folder], ['python']) !== undefined;
  const lack = hasPython ? ' in TypeScript: starter and audit do not work from Python.' : ', and there is none.';
  throw new InputError(`module "${module.name}" needs a reference solution${lack}`, { file: expected });
}

/** The modules as `starter` and `audit` grade them, whatever languages their students may use. */
export function inTypeScript(modules: CourseModule[]): CourseModule[] {
  return modules.map((module) => ({ ...module, languages: ['typescript'] }));
}

/** Whether the node is in a solution, rather than in the declarations of the language or the sandbox. */
export function isInSolution(node: Node): boolean {
  return !node.getSourceFile().isDeclarationFile();
}

/** The path of a node's file in `solutions/`. */
export function pathOf(node: Node): string {
  return posix.relative(ROOT, node.getSourceFile().getFilePath());
}

/** A compiler's complaint, with its place: the file is a path in `solutions/`. */
export function complaintOf(diagnostic: Diagnostic): { problem: string; file: string; line?: number } {
  const file = diagnostic.getSourceFile();
  const problem = ts.flattenDiagnosticMessageText(diagnostic.compilerObject.messageText, ' ');
  return { problem, file: file ? pathOf(file) : '', line: diagnostic.getLineNumber() };
}
