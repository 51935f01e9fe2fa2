import { dirname, join, resolve } from 'node:path';
import { InputError } from '../support/index.ts';
import { isFolder } from '../support/node/index.ts';
import { entriesOf, isClutter } from './disk.ts';

export const DOCTESTS = 'doctests';
export const SOLUTIONS = 'solutions';
export const FIXTURES = 'fixtures';
export const HIDDEN = 'hidden';
export const GRADING_FILE = 'grading.json';

export const doctestsFolder = (course: string): string => join(course, DOCTESTS);
export const solutionsFolder = (course: string): string => join(course, SOLUTIONS);
export const fixturesFolder = (course: string, module: string): string => join(course, FIXTURES, module);
export const isCourse = (folder: string): boolean => isFolder(doctestsFolder(folder));

/** The absolute path of the course that a folder is, or is in. */
export function courseAround(folder: string): string | undefined {
  const path = resolve(folder);
  if (isCourse(path)) return path;
  return dirname(path) === path ? undefined : courseAround(dirname(path));
}

/** The absolute path of a folder that the user says is a course. */
export function requireCourse(folder: string): string {
  if (isCourse(folder)) return resolve(folder);
  const problem = isFolder(folder) ? `not a course: it has no ${DOCTESTS}/ folder` : 'there is no such folder';
  throw new InputError(problem, { file: folder });
}

export function moduleNames(course: string): string[] {
  return entriesOf(doctestsFolder(course))
    .filter((entry) => entry.isFolder && !isClutter(entry) && entry.name !== HIDDEN)
    .map((entry) => entry.name);
}
