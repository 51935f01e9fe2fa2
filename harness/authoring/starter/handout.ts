import { join, posix, resolve } from 'node:path';
import type { CourseModule } from '../../course/index.ts';
import {
  DOCTESTS,
  FIXTURES,
  GRADING_FILE,
  HIDDEN,
  loadCourse,
  pathFrom,
  SOLUTIONS,
  shownPath,
  solutionsFolder,
} from '../../course/index.ts';
import type { SolutionFiles } from '../../sandbox/index.ts';
import { InputError } from '../../support/index.ts';
import { isFile, readText } from '../../support/node/index.ts';
import { complaintOf, type ParsedSolutions, readReferences } from '../references.ts';
import { startersOf } from './module-stub.ts';
import { PROJECT_FILES } from './project-files.ts';

/** What students get: itself a course, whose solutions are yet to be written. */
export interface Handout {
  /** Text by relative path with `/`. */
  files: Map<string, string>;
  starters: SolutionFiles;
  /** The modules as they will be graded: with their hidden transcripts. */
  modules: CourseModule[];
}

type File = [path: string, text: string];

/** The handout for these modules of the course in an absolute folder. None means all. */
export async function makeHandout(course: string, only: string[]): Promise<Handout> {
  const modules = await loadCourse(course, { only, hidden: true });
  const references = readReferences(course, modules);
  requireValidSyntax(references, course);
  const starters = startersOf(references.modules);
  const material = modules.flatMap((module) => publishedFiles(module, course));
  for (const [path] of material) requireNotMeantHidden(path);
  const solutions = [...starters.files].map(([path, text]): File => [posix.join(SOLUTIONS, path), text]);
  return { files: new Map([...solutions, ...material, ...PROJECT_FILES]), starters, modules };
}

/** In a file with an unclosed comment or bracket, there is no telling a signature from the code around it. */
function requireValidSyntax({ project }: ParsedSolutions, course: string): void {
  const [first] = project.getProgram().getSyntacticDiagnostics();
  if (!first) return;
  const { problem, file, line } = complaintOf(first);
  throw new InputError(problem, { file: shownPath(join(solutionsFolder(course), file)), line });
}

function publishedFiles(module: CourseModule, course: string): File[] {
  const published = module.transcripts.filter(({ hidden }) => !hidden);
  const fixtures = [...(published[0]?.fixtures ?? [])];
  const exercises = new Set(published.flatMap(({ examples }) => examples.flatMap(({ countsFor }) => countsFor)));
  return [
    ...published.map(({ path, text }): File => [pathFrom(course, resolve(path)), text]),
    ...fixtures.map(([path, text]): File => [posix.join(FIXTURES, module.name, path), text]),
    ...publishedRules(posix.join(DOCTESTS, module.name, GRADING_FILE), exercises, course),
  ];
}

/** A module's `grading.json`, without the exercises that have only a hidden transcript: `check` would refuse their names. */
function publishedRules(path: string, exercises: Set<string>, course: string): File[] {
  if (exercises.size === 0 || !isFile(join(course, path))) return [];
  const text = readText(join(course, path));
  const rules: { exercises?: object } = JSON.parse(text);
  const all = Object.entries(rules.exercises ?? {});
  const kept = all.filter(([name]) => exercises.has(name));
  if (kept.length === all.length) return [[path, text]];
  return [[path, `${JSON.stringify({ ...rules, exercises: Object.fromEntries(kept) }, null, 2)}\n`]];
}

function requireNotMeantHidden(path: string): void {
  const folder = path
    .split('/')
    .slice(0, -1)
    .find((name) => name.toLowerCase() === HIDDEN);
  if (folder === undefined) return;
  throw new InputError(`it would be handed out. To keep it back, rename "${folder}" to "${HIDDEN}".`, { file: path });
}
