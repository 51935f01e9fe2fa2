import { dirname, resolve } from 'node:path';
import type { SolutionFolders } from '../sandbox/index.ts';
import { groupBy, InputError } from '../support/index.ts';
import { isFile, isFolder } from '../support/node/index.ts';
import { shownPath } from './disk.ts';
import { courseAround, isCourse, requireCourse, solutionsFolder } from './layout.ts';
import { loadLoose, loadModule } from './load-module.ts';
import type { CourseModule, Language } from './model.ts';
import type { Chosen } from './selection.ts';
import { languageOf } from './solution-sources.ts';
import { isSolution, resolveTargets } from './targets.ts';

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
  /** Whether the examples in the solutions' doc comments run too. */
  docComments?: boolean;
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
  const solutions = chosenSolutions(targets, options.solutions, course);
  const { hidden = false, docComments } = options;
  const chosen = await resolveTargets(targets, { course, hidden, docComments, solutions });
  const plan = await planFiles(chosen, { ...options, course, solutions });
  // A solution that is named goes before its namesake in the other language.
  const [named] = namedSolutions(targets, course).map(languageOf);
  for (const { module } of plan)
    module.languages = module.languages.toSorted((a, b) => Number(b === named) - Number(a === named));
  return plan;
}

/** `tanks.ts`, also in `tanks.ts:fill_up`. */
function namedSolutions(targets: string[], course?: string): string[] {
  return targets
    .map((target) => (isFile(target) ? target : target.replace(/:[^:/\\]+$/, '')))
    .filter((file) => isSolution(file, course));
}

/** A solution that is named as a target is the one to check, and no namesake of it in another folder. */
export function chosenSolutions(targets: string[], flag: string | undefined, course?: string): string | undefined {
  if (flag !== undefined && !isFolder(flag)) {
    const problem = isFile(flag)
      ? 'and this is a file. Give the folder that holds it.'
      : 'and there is none of this name.';
    throw new InputError(`--solutions needs a folder, ${problem}`, { file: flag });
  }
  const files = namedSolutions(targets, course);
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
  const comments = chosen.filter(({ kind }) => kind === 'comments');
  const others = chosen.filter(({ kind }) => kind !== 'comments');
  for (const files of [
    ...groupBy(others, ({ home }) => home).values(),
    ...groupBy(comments, ({ path }) => path).values(),
  ]) {
    for (const planned of await planFolder(files, options)) {
      const { module, home } = planned;
      const place = files[0].kind === 'comments' ? 'doc comments' : shownPath(home);
      const names = [module.name, `${module.name} (${place})`];
      const name = names.find((free) => plan.every((other) => other.module.name !== free));
      plan.push({ ...planned, module: { ...module, name: name ?? `${module.name} (${shownPath(files[0].path)})` } });
    }
  }
  return plan;
}

async function planFolder(files: [Chosen, ...Chosen[]], options: PlanOptions): Promise<PlannedModule[]> {
  const [{ home, kind, module: inModule }] = files;
  const owner = files[0].course ?? options.course ?? (isCourse(home) ? home : undefined);
  const course = owner ?? courseAround(kind === 'comments' ? home : '.');
  const solutionFolders = kind === 'comments' ? [home] : foldersToSearch(options.solutions, home, owner, course);
  const setting = { home, course, solutionFolders, module: options.module, language: options.language };
  const modules = course && inModule ? [await loadModule(files, course, setting)] : await loadLoose(files, setting);
  return modules.map((module) => {
    const languages = kind === 'comments' ? module.languages : (options.language ?? module.languages);
    // The course's own Python holds the answers, so it stands in for a missing solution only when it is asked to.
    const mayHoldAnswers =
      languages.includes('python') &&
      options.solutions === undefined &&
      !files.some(({ named, kind }) => named && kind === 'docstrings');
    const folders = solutionFolders.filter((folder) => !(mayHoldAnswers && files[0].course && folder === home));
    return {
      module: { ...narrowed(module, files), languages },
      solutions: { kind: 'folders', folders },
      chosenSolutions: options.solutions,
      home,
      course,
    };
  });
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

/** Without the tags and the docstrings that were not asked for. */
function narrowed(module: CourseModule, files: Chosen[]): CourseModule {
  const tagsOf = new Map(files.map(({ path, tags }) => [shownPath(path), tags]));
  const asked = new Set(
    module.transcripts.flatMap(({ path, examples }) => tagsOf.get(path) ?? examples.flatMap((e) => e.countsFor)),
  );
  const exercises = module.exercises.filter(({ name }) => asked.has(name));
  const transcripts = module.transcripts.filter(
    ({ path, docstring, examples }) =>
      !docstring || !tagsOf.get(path) || examples.some(({ countsFor }) => countsFor.some((name) => asked.has(name))),
  );
  if (exercises.length > 0) return { ...module, exercises, transcripts };
  throw new InputError(`no example is tagged "${[...asked].join('" or "')}".`, {
    file: module.transcripts[0]?.path ?? '',
  });
}
