import { join, posix } from 'node:path';
import type { Project } from 'ts-morph';
import type { CourseModule } from '../../course/index.ts';
import { loadCourse, SOLUTIONS, shownPath, solutionsFolder } from '../../course/index.ts';
import type { SolutionFiles } from '../../sandbox/index.ts';
import { InputError } from '../../support/index.ts';
import { complaintOf, type ParsedSolutions, readReferences, testedNames } from '../references.ts';
import { startersOf } from './module-stub.ts';
import { projectFiles, readmeItem } from './project-files.ts';
import { publishedFiles, statementOf } from './published-files.ts';

export type Contents = string | Uint8Array;

/** What students get: itself a course, whose solutions are yet to be written. Paths are relative, with `/`. */
export interface Handout {
  /** The starters, and what is published of the modules. */
  files: Map<string, Contents>;
  /** The files that are the same in every handout. */
  project: Map<string, Contents>;
  /** A line for each module, for the end of the README. */
  readmeItems: string[];
  starters: SolutionFiles;
  /** The modules as they will be graded: with their hidden transcripts. */
  modules: CourseModule[];
  /** The compiler that read the references, and can now check the starters. */
  editor: Project;
}

/** The handout for these modules of the course in an absolute folder. */
export async function makeHandout(course: string, modules: CourseModule[]): Promise<Handout> {
  const references = readReferences(course, modules);
  requireValidSyntax(references, course);
  const starters = startersOf(references.modules);
  const inSolutions = (path: string) => posix.join(SOLUTIONS, path);
  const helpers = await publishedHelpers(course, modules);
  const files = new Map<string, Contents>([
    ...[...starters.files].map(([path, text]) => [inSolutions(path), text] as const),
    ...modules.flatMap((module) => publishedFiles(module, helpers.get(module.name) ?? new Map(), course)),
  ]);
  const readmeItems = modules.map((module) => {
    const paths = testedNames(module).flatMap((name) => starters.modules.get(name) ?? []);
    return readmeItem(module, paths.map(inSolutions), statementOf(module, course));
  });
  return { files, project: projectFiles(), readmeItems, starters, modules, editor: references.project };
}

/** By module. A helper that only hidden transcripts import is as secret as they are. */
async function publishedHelpers(
  course: string,
  modules: CourseModule[],
): Promise<Map<string, CourseModule['helpers']>> {
  const only = modules
    .filter(({ helpers, transcripts }) => helpers.size > 0 && transcripts.some(({ hidden }) => !hidden))
    .map(({ name }) => name);
  const published = only.length > 0 ? await loadCourse(course, { only, hidden: false }) : [];
  return new Map(published.map(({ name, helpers }) => [name, helpers]));
}

/** In a file with an unclosed comment or bracket, there is no telling a signature from the code around it. */
function requireValidSyntax({ project }: ParsedSolutions, course: string): void {
  const [first] = project.getProgram().getSyntacticDiagnostics();
  if (!first) return;
  const { problem, file, line } = complaintOf(first);
  throw new InputError(problem, { file: shownPath(join(solutionsFolder(course), file)), line });
}
