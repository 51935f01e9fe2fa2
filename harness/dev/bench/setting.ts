import type { CourseModule, Transcript } from '../../course/index.ts';

/** What every trial of one benchmark shares. */
export interface Setting {
  course: string;
  modules: CourseModule[];
  /** A folder that is removed at the end. */
  scratch: string;
  /** The binary itself, not a shim. */
  python: string;
}

/** The exercise that a student checks in the cold start. */
export const CHECKED = { module: 'tanks', exercise: 'fill_up' };
/** Where the endless loop goes. No other exercise may depend on this one. */
export const LOOPING = { module: 'tanks', exercise: 'update_full' };

export function transcriptsOf(modules: CourseModule[]): Transcript[] {
  return modules.flatMap(({ transcripts }) => transcripts);
}

export function examplesRunIn(transcripts: Transcript[]): number {
  return transcripts.flatMap(({ examples }) => examples).filter(({ options }) => !options.SKIP).length;
}

export function checkedTranscript({ modules }: Setting): Transcript {
  const found = transcriptsOf(modules.filter(({ name }) => name === CHECKED.module)).find(
    ({ name, hidden }) => name === CHECKED.exercise && !hidden,
  );
  if (!found) throw new Error(`the course has no ${CHECKED.module}/${CHECKED.exercise}`);
  return found;
}
