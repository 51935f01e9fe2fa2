import type { ClassTally } from '../grading/index.ts';
import { listOf } from '../support/index.ts';

/** What is known of a run before any student is marked. */
export interface Circumstances {
  /** Names in the download that belong to no student. */
  strays: string[];
  /** The modules that have no reference solution. */
  unchecked: string[];
  /** The worksheet's, if there is one. */
  separator?: string;
}

/** What the instructor should know before uploading, other than about one student. */
export function classWarnings(tally: ClassTally, { strays, unchecked, separator = ',' }: Circumstances): string[] {
  const warnings = [
    undeliveredWarning(tally),
    strays.length > 0 && `Not graded, as they belong to no student: ${listOf(strays)}.`,
    unchecked.length > 0 &&
      `The course has no reference solution for ${listOf(unchecked)}, so a faulty transcript would go unnoticed.`,
    separator !== ',' &&
      `The worksheet is separated by ${separator === ';' ? 'semicolons' : 'tabs'}. If the upload asks, say so.`,
  ];
  return warnings.filter((warning) => warning !== false);
}

function undeliveredWarning({ undelivered, modules, marks }: ClassTally): string | false {
  if (undelivered.length === 0 || marks.length === 0) return false;
  const delivered = modules.map(({ name }) => name).filter((name) => !undelivered.includes(name));
  const advice =
    delivered.length > 0
      ? `To grade only the rest, add --only ${delivered.join(',')}`
      : 'Are these the right submissions?';
  return `No student delivered ${listOf(undelivered)}: it counts as 0 in every mark. ${advice}`;
}
