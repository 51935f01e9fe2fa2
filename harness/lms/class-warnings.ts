import type { ClassTally } from '../grading/index.ts';
import { listOf } from '../support/index.ts';
import type { EarlierRun } from './output/earlier-run.ts';
import { isDefaultGroup, type Roll } from './submissions/layouts.ts';

/** What is known of a run before any student is marked. */
export interface Circumstances extends Roll {
  /** The modules that have no reference solution. */
  unchecked: string[];
  earlier?: EarlierRun;
  hasWorksheet: boolean;
  hasOverrides: boolean;
}

/** What the instructor should know before uploading, other than about one student. */
export function classWarnings(tally: ClassTally, run: Circumstances): string[] {
  const { submissions, strays, unchecked, earlier } = run;
  const defaultGroup = submissions.find(isDefaultGroup);
  const keptEarlier = Object.values(earlier?.worksheet?.rows ?? {}).some(({ kept }) => kept !== undefined);
  const warnings = [
    undeliveredWarning(tally),
    strays.length > 0 && `Not graded, as they belong to no student: ${listOf(strays)}.`,
    unchecked.length > 0 &&
      `The course has no reference solution for ${listOf(unchecked)}, so a faulty transcript would go unnoticed.`,
    defaultGroup !== undefined &&
      `Moodle's upload cannot take a feedback file to "${defaultGroup.name}", the students who are in no group. Send them ${defaultGroup.feedbackPath} from feedback.zip yourself.`,
    keptEarlier &&
      !run.hasWorksheet &&
      'An earlier run kept grades given by hand. Without --worksheet, these marks and pages do not show them.',
    earlier?.hadOverrides === true && !run.hasOverrides && 'The last run had --overrides, and this one has none.',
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
