// Whether a grade in the worksheet is one that docgrade wrote. In doubt it is not, and so it is kept.
import { type Assessment, exerciseKey, gradeFor, rescored } from '../../grading/index.ts';
import type { EarlierStudent, RowRecord } from '../output/earlier-run.ts';
import type { Claim, OurComment } from './comment.ts';

export interface Evidence {
  comment?: OurComment;
  /** What the last run with this assignment's worksheet did in the row. */
  record?: RowRecord;
  /** That run was given this very file, so nothing has happened to the row since. */
  sameFile: boolean;
  /** From a run of version 0.1.0 that filled in a worksheet. It kept no record, but wrote every mark that it gave. */
  unrecorded?: EarlierStudent;
  maximum: number;
  /** This run's, for the weights. */
  assessment: Assessment;
  /** The modules in which a failed exercise can earn a part of its weight. */
  proportional: string[];
}

/** Undefined if the grade may be the instructor's. */
export function claimOn(grade: number, evidence: Evidence): Claim | undefined {
  const { comment, record, sameFile, unrecorded, maximum } = evidence;
  const ifIt = (claim?: Claim) => (claim?.grade === grade ? claim : undefined);
  // A comment goes up with its grade, so it tells what the platform was last given. A record may never have gone up.
  if (comment?.statesGrade) return ifIt(comment.claim);
  if (comment) return record?.found ? ifIt(record.found) : ifIt(impliedBy(comment, evidence));
  if (record) return ifIt(record.written) ?? (sameFile ? ifIt(record.found) : undefined);
  return typeof unrecorded?.mark === 'number' ? ifIt({ grade: gradeFor(unrecorded.mark, maximum) }) : undefined;
}

/** The grade that went with a comment of version 0.1.0, which names only the exercises that failed. */
function impliedBy({ outcome }: OurComment, evidence: Evidence): Claim | undefined {
  const { record, unrecorded, maximum, assessment, proportional } = evidence;
  if (!outcome || record?.kept !== undefined) return undefined;
  const failed = (key: string) => isAmong(key, outcome.failed);
  const earlierMark = unrecorded?.mark ?? undefined;
  const sameRun =
    unrecorded?.scores.size === outcome.total &&
    [...unrecorded.scores].every(([key, score]) => failed(key) === (score !== 1));
  if (sameRun && earlierMark !== undefined) return { grade: gradeFor(earlierMark, maximum) };

  const { exercises } = assessment;
  const sameExercises =
    exercises.length === outcome.total && exercises.map(exerciseKey).filter(failed).length === outcome.failed.length;
  const rescore = () =>
    rescored(assessment, (exercise) => {
      if (!failed(exerciseKey(exercise))) return 1;
      if (!proportional.includes(exercise.module)) return 0;
      return exercise.verdict === 'fail' ? exercise.score : null;
    }).mark;
  const whateverTheWeights = outcome.passed === outcome.total ? 10 : outcome.passed === 0 ? 0 : null;
  const mark = sameExercises ? rescore() : whateverTheWeights;
  // A comment that tells of more than the last run gave may have been raised by hand, along with the grade.
  if (mark === null || mark > (earlierMark ?? 10)) return undefined;
  return { grade: gradeFor(mark, maximum) };
}

/** A comment leaves out the module where there is only one. */
export function isAmong(key: string, names: string[]): boolean {
  return names.includes(key) || names.includes(key.slice(key.indexOf('/') + 1));
}
