import { createReadStream, existsSync, readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import type { CourseModule } from '../../course/index.ts';
import { exerciseKey, finalScore, KEPT_GRADE, type MarkChange, type MarkedStudent } from '../../grading/index.ts';
import type { Claim } from '../worksheet/comment.ts';

/** What the last run into the same folder left in `results.json`. */
export interface EarlierRun {
  /** By id. Only those who were marked on some of this run's modules. */
  students: Map<string, EarlierStudent>;
  worksheet?: WorksheetRecord;
  /** It filled in a worksheet for the same modules, but was of version 0.1.0, which kept no record. */
  wroteWithoutRecord: boolean;
  hadOverrides: boolean;
}

export interface EarlierStudent {
  mark: number | null;
  /** By `exerciseKey`. */
  scores: Map<string, number | null>;
  /** The mark was a kept grade. */
  byHand: boolean;
}

/** What a run did in a worksheet. It is how the next run knows its grades where there are no comments. */
export interface WorksheetRecord {
  assignment: string;
  /** Of the file that the run was given. */
  checksum: string;
  rows: Record<string, RowRecord>;
}

export interface RowRecord {
  /** The grade that was in the row, if it was docgrade's. */
  found?: Claim;
  /** The grade that is in the row to upload, if it is docgrade's. */
  written?: Claim;
  kept?: string;
}

/** The parts of `results.json` that are read again. */
interface ResultsJson {
  students?: StudentJson[];
  worksheet?: WorksheetRecord;
  sha256?: Record<string, string>;
}

interface StudentJson {
  id: string;
  mark: number | null;
  overridden?: boolean;
  flags: string[];
  exercises: { module: string; name: string; verdict: string; score: number; computedScore?: number | null }[];
}

const FIRST_LINE = /^\{"version":\d+,"students":\[$/;

/** Undefined if there is no such file, or if it is damaged: then no grade can be known by it, and each is kept. */
export async function readEarlierRun(file: string, modules: CourseModule[]): Promise<EarlierRun | undefined> {
  if (!existsSync(file)) return undefined;
  const marking = new Set(modules.map(({ name }) => name));
  const marked = new Set<string>();
  // One string for each exercise, not one for each student.
  const keys = new Map<string, string>();
  const run: EarlierRun = { students: new Map(), wroteWithoutRecord: false, hadOverrides: false };
  try {
    for await (const { students = [], worksheet, sha256 } of piecesOf(file)) {
      for (const { id, mark, overridden, flags, exercises } of students) {
        const scores = new Map<string, number | null>();
        for (const exercise of exercises) {
          const key = keys.get(exerciseKey(exercise)) ?? exerciseKey(exercise);
          keys.set(key, key);
          marked.add(exercise.module);
          scores.set(key, exercise.verdict === 'error' && !('computedScore' in exercise) ? null : exercise.score);
        }
        if (!exercises.some(({ module }) => marking.has(module))) continue;
        run.students.set(id, {
          mark: typeof mark === 'number' ? mark : null,
          scores,
          byHand: flags.includes(KEPT_GRADE),
        });
        run.hadOverrides ||= overridden === true;
      }
      if (worksheet?.rows) run.worksheet = worksheet;
      const sameModules = marked.size === marking.size && [...marked].every((name) => marking.has(name));
      run.wroteWithoutRecord = !worksheet && sameModules && sha256?.['worksheet.csv'] !== undefined;
    }
    return run;
  } catch {
    return undefined;
  }
}

/** A student at a time, so that memory stays flat. A file that an editor has laid out anew is read whole. */
async function* piecesOf(file: string): AsyncGenerator<ResultsJson> {
  const input = createReadStream(file);
  let isByLine = false;
  try {
    for await (const line of createInterface({ input, crlfDelay: Number.POSITIVE_INFINITY })) {
      if (!isByLine && !FIRST_LINE.test(line)) break;
      if (line.startsWith('],')) return yield JSON.parse(`{${line.slice(2)}`);
      if (isByLine) yield { students: [JSON.parse(line.replace(/,$/, ''))] };
      isByLine = true;
    }
  } finally {
    input.destroy();
  }
  yield JSON.parse(readFileSync(file, 'utf8').replace(/^\ufeff/, ''));
}

/** Undefined if the mark is the same, or the student is new. */
export function changeSince(earlier: EarlierStudent | undefined, student: MarkedStudent): MarkChange | undefined {
  if (!earlier || earlier.mark === student.mark) return undefined;
  const exercises = student.assessment.exercises.flatMap((result) => {
    const exercise = exerciseKey(result);
    const [from, to] = [earlier.scores.get(exercise), finalScore(result, student.overrides)];
    return from === undefined || from === to ? [] : { exercise, from, to };
  });
  return { from: earlier.mark, byHand: earlier.byHand, exercises };
}
