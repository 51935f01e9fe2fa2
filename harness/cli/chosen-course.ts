import { courseAround, requireCourse } from '../course/index.ts';
import { InputError } from '../support/index.ts';

/** The absolute folder of the course that `--course` names, or else of the one that the user is in. */
export function chosenCourse(flag: string | undefined): string {
  const course = flag === undefined ? courseAround('.') : requireCourse(flag);
  if (course !== undefined) return course;
  throw new InputError('this is not a course: there is no doctests/ folder here or above. Name one with --course.');
}
