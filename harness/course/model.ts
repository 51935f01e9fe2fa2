import type { Fixture } from '../sandbox/index.ts';
import type { Limits } from '../support/index.ts';
import type { Example } from '../transcript/index.ts';
import type { Import } from './docstrings/index.ts';

export const LANGUAGES = ['typescript', 'python'] as const;
/** Of a solution. `typescript` takes JavaScript too. */
export type Language = (typeof LANGUAGES)[number];

/** All that is needed to mark one module, read and validated. Plain data, so that it can go to a worker. */
export interface CourseModule {
  name: string;
  /** In the overall mark. */
  weight: number;
  credit: 'all-or-nothing' | 'proportional';
  limits: Limits;
  /** Those that a solution may be written in, the preferred one first. */
  languages: Language[];
  /** The exercises to mark. */
  exercises: Exercise[];
  /** Those that the exercises need. A hidden one comes straight after its published namesake. */
  transcripts: Transcript[];
  /** The names of all the course's modules: importing one is importing a solution, even if Python has that name. */
  courseModules: string[];
  /** The course's own Python modules that the transcripts import: the source of each, by name. */
  helpers: ReadonlyMap<string, string>;
  /** What helpers and docstrings import that is not known to be Python's, the course's or a solution. */
  unknownImports: string[];
}

export interface Exercise {
  name: string;
  weight: number;
  /** The function that it asks for. */
  function: string;
  mustCall: string[];
  /** What the solution prints never satisfies an example. */
  mustReturn: boolean;
}

/** The examples of a file, or of one docstring or doc comment. */
export interface Transcript {
  /** The file's name without its extension or a final `-test`. For a docstring, its qualified name. */
  name: string;
  /** As in JSON reports: `fill_up.test`, `hidden/fill_up.test`. */
  file: string;
  /** As the user would type it: from the current folder, with `/`. The docstrings of a file share it. */
  path: string;
  hidden: boolean;
  /** Line for line as in the file. For a docstring, all else in the file is left blank: it may hold the answers. */
  text: string;
  docstring?: Docstring;
  examples: CourseExample[];
  /** By relative path: what the in-memory folder starts with. */
  fixtures: ReadonlyMap<string, Fixture>;
}

/** What the examples of a docstring or doc comment start with, since they import nothing themselves. */
export interface Docstring {
  /** The solution whose exports they start with. It need not be an identifier: `lab-1`. */
  module: string;
  /** As doctest names it: `lab`, `lab.Tally.bump`. */
  fullName: string;
  /** The global names that the file defines. They are the solution's to give, also those of built-ins. */
  defines: string[];
  /** The file's own imports of names that the examples mention. They go over the solution's exports. */
  imports: Import[];
  /** The full names of all that doctest would search in the file, with examples or without. */
  searched: string[];
}

/** Tells a transcript, or its result, from all others in a run. */
export function transcriptKey({ path, examples }: { path: string; examples: { line: number }[] }): string {
  return `${path}:${examples[0]?.line}`;
}

export interface CourseExample extends Example {
  /** The exercises that it counts for: its tags, or the transcript's name where nothing is tagged. */
  countsFor: string[];
}
