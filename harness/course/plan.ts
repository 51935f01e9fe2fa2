import { dirname, resolve } from 'node:path';
import type { SolutionFolders } from '../sandbox/index.ts';
import { groupBy, InputError } from '../support/index.ts';
import { isFile, isFolder } from '../support/node/index.ts';
import { shownPath } from './disk.ts';
import { courseAround, isCourse, requireCourse, solutionsFolder } from './layout.ts';
import { loadLoose } from './load-loose.ts';
import { loadModule } from './load-module.ts';
import type { CourseModule, Language } from './model.ts';
import { type Chosen, isSolution, resolveTargets } from './targets.ts';

export interface PlanOptions {
  /** The folder that holds `doctests/`. */
  course?: string;
  /** The folder that holds the solutions. */
  solutions?: string;
  /** Each transcript first runs `from NAME import *`. */
  module?: string;
  /** Whether the transcripts in `hidden/` are included. */
  hidden?: boolean;
  /** The languages that solutions may be in, whatever `grading.json` says. The first is preferred. */
  language?: Language[];
}

/** A module to check, and where its solutions are. */
export interface PlannedModule {
  module: CourseModule;
  solutions: SolutionFolders;
  /** The folder of solutions, where the user chose one. */
  chosenSolutions?: string;
  /** The absolute folder of its transcripts. */
  home: string;
  /** The absolute folder of the course that it draws on. */
  course?: string;
}

/** What to run for these targets. Module names are unique in the result. */
export async function planCheck(targets: string[], options: PlanOptions = {}): Promise<PlannedModule[]> {
  const course = options.course === undefined ? undefined : requireCourse(options.course);
  const solutions = chosenSolutions(targets, options.solutions);
  const chosen = await resolveTargets(targets, { course, hidden: options.hidden ?? false });
  return planFiles(chosen, { ...options, course, solutions });
}

/** A solution that is named as a target is the one to check, and no namesake of it in another folder. */
export function chosenSolutions(targets: string[], flag: string | undefined): string | undefined {
  if (flag !== undefined && !isFolder(flag)) {
    const problem = isFile(flag)
      ? 'and this is a file. Give the folder that holds it.'
      : 'and there is none of this name.';
    throw new InputError(`--solutions needs a folder, ${problem}`, { file: flag });
  }
  const files = targets.filter(isSolution);
  const folder = flag ?? (files[0] && dirname(files[0]));
  const stray = files.find((file) => resolve(dirname(file)) !== resolve(folder ?? '.'));
  if (stray === undefined) return folder;
  throw new InputError(`the solutions of one check must share a folder, and this is not in "${folder}".`, {
    file: stray,
  });
}

/** `options.course` must be absolute. */
export async function planFiles(chosen: Chosen[], options: PlanOptions): Promise<PlannedModule[]> {
  const plan: PlannedModule[] = [];
  for (const [home, files] of groupBy(chosen, (file) => file.home)) {
    const owner = files[0].course ?? options.course ?? (isCourse(home) ? home : undefined);
    const course = owner ?? courseAround('.');
    const folders = foldersToSearch(options.solutions, home, owner, course);
    const modules =
      course && files[0].module !== undefined
        ? [await loadModule(course, home, files)]
        : await loadLoose(files, { home, course, solutionFolders: folders, module: options.module });
    for (const module of modules) {
      const taken = plan.some((other) => other.module.name === module.name);
      const name = taken ? `${module.name} (${shownPath(home)})` : module.name;
      plan.push({
        module: { ...narrowed(module, files), name, languages: options.language ?? module.languages },
        solutions: { kind: 'folders', folders },
        chosenSolutions: options.solutions,
        home,
        course,
      });
    }
  }
  return plan;
}

/**
 * A folder that the user gave stands alone, and a course that merely surrounds the current folder comes last:
 * a reference solution must never be checked in place of the student's.
 */
function foldersToSearch(given: string | undefined, home: string, owner?: string, nearby?: string): string[] {
  if (given !== undefined) return [resolve(given)];
  const solutionsOf = (course?: string) => (course ? [solutionsFolder(course)] : []);
  return [...new Set([...solutionsOf(owner), home, process.cwd(), ...solutionsOf(nearby)])];
}

/** Without the tags that were not asked for. */
function narrowed(module: CourseModule, files: Chosen[]): CourseModule {
  const tagsOf = new Map(files.map(({ path, tags }) => [shownPath(path), tags]));
  const asked = new Set(
    module.transcripts.flatMap(({ path, examples }) => tagsOf.get(path) ?? examples.flatMap((e) => e.countsFor)),
  );
  const exercises = module.exercises.filter(({ name }) => asked.has(name));
  if (exercises.length > 0) return { ...module, exercises };
  throw new InputError(`no example is tagged "${[...asked].join('" or "')}".`, {
    file: module.transcripts[0]?.path ?? '',
  });
}
