import type { CourseModule } from '../course/index.ts';
import type { Assessment } from '../grading/index.ts';
import type { Options } from '../transcript/index.ts';

/** One run of `check`: what was asked, and what came of it. */
export interface Checked {
  assessment: Assessment;
  modules: CourseModule[];
  /** From `-o` and `-f`. */
  options: Options;
}

export function markText(mark: number | null): string {
  return mark === null ? 'none' : `${mark.toFixed(2)} / 10`;
}
