import type { Limits } from '../support/index.ts';
import type { Example } from '../transcript/index.ts';

/** All that is needed to mark one module, read and validated. Plain data, so that it can go to a worker. */
export interface CourseModule {
  name: string;
  /** In the overall mark. */
  weight: number;
  credit: 'all-or-nothing' | 'proportional';
  limits: Limits;
  /** The exercises to mark. */
  exercises: Exercise[];
  /** Those that the exercises need. A hidden twin comes straight after its published transcript. */
  transcripts: Transcript[];
  /** The names of all the course's modules: importing one is importing a solution, even if Python has that name. */
  courseModules: string[];
}

export interface Exercise {
  name: string;
  weight: number;
  /** The function that it asks for. */
  function: string;
  mustCall: string[];
}

export interface Transcript {
  /** The file's name without its extension or a final `-test`. */
  name: string;
  /** As in JSON reports: `fill_up.test`, `hidden/fill_up.test`. */
  file: string;
  /** As the user would type it: from the current folder, with `/`. Unique in a run. */
  path: string;
  hidden: boolean;
  text: string;
  examples: CourseExample[];
  /** Clean text by relative path: what the in-memory folder starts with. */
  fixtures: ReadonlyMap<string, string>;
}

export interface CourseExample extends Example {
  /** The exercises that it counts for: its tags, or the transcript's name where nothing is tagged. */
  countsFor: string[];
}
