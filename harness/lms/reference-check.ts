import { solutionsFolder } from '../course/layout.ts';
import type { CourseModule } from '../course/model.ts';
import { solutionFile } from '../course/solution-sources.ts';
import type { Grader } from '../grading/grader.ts';
import type { Assessment } from '../grading/results.ts';
import { wantedModules } from './wanted-modules.ts';

/** Marks the course's own solutions, for the modules that have them. Undefined if none has. */
export async function assessReference(course: string, modules: CourseModule[], grader: Grader): Promise<Assessment | undefined> {
  const folders = [solutionsFolder(course)];
  const absent = wantedModules(modules).filter(({ name }) => !solutionFile(name, folders));
  const unsolved = new Set(absent.flatMap(({ neededBy }) => neededBy));
  const solved = modules.map(({ name }) => name).filter((name) => !unsolved.has(name));
  return solved.length > 0 ? grader.grade({ kind: 'folders', folders }, solved) : undefined;
}
