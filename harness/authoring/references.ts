import { posix } from 'node:path';
import { type Node, Project, type SourceFile, ts } from 'ts-morph';
import { pathFrom, shownPath } from '../course/disk.ts';
import { solutionsFolder } from '../course/layout.ts';
import type { CourseModule } from '../course/model.ts';
import { importedNames, solutionFile, solutionSources } from '../course/solution-sources.ts';
import { InputError } from '../input-error.ts';
import { SANDBOX_TYPES } from './sandbox-types.ts';

/** A course's reference solutions, parsed. */
export interface References {
  /** By the name that a transcript imports. */
  modules: Map<string, SourceFile>;
  /** Those files and the ones that they import, by their path in `solutions/`. */
  files: Map<string, SourceFile>;
}

const ROOT = '/course/solutions';

/** Reads the solutions that these modules test. A module that has none is an `InputError`. */
export function readReferences(course: string, modules: CourseModule[]): References {
  const folder = solutionsFolder(course);
  const paths = new Map(modules.flatMap((module) => solutionPaths(module, folder)));
  const project = newProject();
  const files = new Map<string, SourceFile>();
  for (const [absolute, text] of solutionSources([...paths.keys()], [folder])) {
    const path = pathFrom(folder, absolute);
    files.set(path, project.createSourceFile(posix.join(ROOT, path), text));
  }
  const fileAt = (absolute: string) => project.getSourceFileOrThrow(posix.join(ROOT, pathFrom(folder, absolute)));
  return { modules: new Map([...paths].map(([name, path]) => [name, fileAt(path)])), files };
}

/** The names of the solutions that a module's transcripts test: its own, and any other that they import. */
export function testedNames(module: CourseModule): string[] {
  return [...new Set([module.name, ...importedNames(module.transcripts)])];
}

function solutionPaths(module: CourseModule, folder: string): [name: string, path: string][] {
  const found = testedNames(module).flatMap((name): [string, string][] => {
    const path = solutionFile(name, [folder]);
    return path === undefined ? [] : [[name, path]];
  });
  if (found.length > 0) return found;
  const expected = `${shownPath(folder)}/${module.name}.ts`;
  throw new InputError(`module "${module.name}" needs a reference solution, and there is none.`, { file: expected });
}

function newProject(): Project {
  const project = new Project({
    useInMemoryFileSystem: true,
    compilerOptions: {
      target: ts.ScriptTarget.ES2023,
      lib: ['lib.es2023.d.ts'],
      module: ts.ModuleKind.Preserve,
      strict: true,
      allowJs: true,
      allowImportingTsExtensions: true,
      noEmit: true,
    },
  });
  project.createSourceFile('/sandbox.d.ts', SANDBOX_TYPES);
  return project;
}

/** Whether the node is in a solution, rather than in the declarations of the language or the sandbox. */
export function isInSolution(node: Node): boolean {
  return !node.getSourceFile().isDeclarationFile();
}

/** The path of a node's file in `solutions/`. */
export function pathOf(node: Node): string {
  return posix.relative(ROOT, node.getSourceFile().getFilePath());
}
