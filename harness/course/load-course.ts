import { InputError, suggestion } from '../support/index.ts';
import { shownPath } from './disk.ts';
import { doctestsFolder, requireCourse } from './layout.ts';
import type { CourseModule, Language } from './model.ts';
import { planFiles } from './plan.ts';
import { transcriptsUnder } from './transcript-files.ts';

export interface LoadOptions {
  /** The names of the modules to load. None means all. */
  only?: string[];
  /** Whether hidden transcripts and their fixtures are included. */
  hidden: boolean;
  /** The languages that solutions may be in, whatever `grading.json` says. */
  language?: Language[];
}

/** The modules of the course in a folder, read and validated. */
export async function loadCourse(
  folder: string,
  { only = [], hidden, language }: LoadOptions,
): Promise<CourseModule[]> {
  const course = requireCourse(folder);
  const files = transcriptsUnder(course).filter((file) => hidden || !file.hidden);
  if (files.length === 0) throw new InputError('no transcripts found.', { file: shownPath(doctestsFolder(course)) });
  const isAsked = (name: string) => only.length === 0 || only.includes(name);
  // A transcript straight in doctests/ must be read before its module is known.
  const needed = files.filter(({ module }) => module === undefined || isAsked(module));
  const modules = (await planFiles(needed, { course, language })).map(({ module }) => module);

  const known = new Set([...files.flatMap(({ module }) => module ?? []), ...modules.map(({ name }) => name)]);
  const unknown = only.find((name) => !known.has(name));
  if (unknown === undefined) return modules.filter(({ name }) => isAsked(name));
  const help = suggestion(unknown, known) || ` It has ${[...known].join(', ')}.`;
  throw new InputError(`the course has no module "${unknown}".${help}`);
}
