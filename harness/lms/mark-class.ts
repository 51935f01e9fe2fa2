import { pMapIterable } from 'p-map';
import type { CourseModule } from '../course/index.ts';
import {
  type Assessment,
  addDiagnostics,
  type ExerciseResult,
  type Grader,
  type MarkedStudent,
  type Note,
} from '../grading/index.ts';
import { clip } from '../support/index.ts';
import { type Override, picksIn, withOverrides } from './overrides.ts';
import { runNotes } from './run-notes.ts';
import type { Submission } from './submissions/layouts.ts';
import { expectationsOf, readSubmission, type Work } from './submissions/read-submission.ts';
import type { ArchiveLimits } from './submissions/unpack.ts';

export interface Marking {
  modules: CourseModule[];
  /** The modules of which each student does only one. */
  shifts: string[];
  /** By the submission's id. */
  overrides: Map<string, Override[]>;
  /** Whether failed exercises get TypeScript's diagnostics. */
  types: boolean;
  grader: Grader;
  jobs: number;
  limits: ArchiveLimits;
}

/** How far the others may get ahead of a student with an endless loop. Their results wait in memory. */
const STUDENTS_AHEAD = 128;
/** Of one example's output. A print in an endless loop must not fill the disk. */
const OUTPUT_KEPT = 20_000;

const LATE: Note = { text: 'Handed in late.', flag: 'late' };
const DRAFT: Note = { text: 'Left as a draft, and never submitted.', flag: 'draft' };

/** Marks several students at once, and gives them in the order of `submissions`. */
export function markClass(submissions: Submission[], marking: Marking): AsyncIterable<MarkedStudent> {
  const { modules, shifts, grader, jobs, limits } = marking;
  const expectations = expectationsOf(modules, limits, shifts);
  let lastRead: Promise<unknown> = Promise.resolve();

  async function mark(submission: Submission) {
    const { id, name, late, draft } = submission;
    const overrides = marking.overrides.get(id) ?? [];
    // One after another, so that only one student's archives are in memory.
    const reading = lastRead.then(() => readSubmission(submission, expectations, picksIn(overrides)));
    lastRead = reading;
    const work = await reading;
    const { missing, sources, solutions } = work;
    const assessment = await assessWork(work, modules, grader);
    const notes = [...(late ? [LATE] : []), ...(draft ? [DRAFT] : []), ...work.notes, ...runNotes(assessment, work)];
    const student = withOverrides({ id, name, mark: assessment.mark, assessment, notes, missing, sources }, overrides);
    // Not waited for here: the workers go on to other students while the compiler starts.
    const plan = marking.types ? modules.map((module) => ({ module, solutions })) : [];
    return { student, diagnosed: addDiagnostics(assessment, plan) };
  }

  // Each worker has its next students waiting.
  const running = 2 * jobs + 2;
  return afterDiagnostics(
    pMapIterable(submissions, mark, { concurrency: running, backpressure: running + STUDENTS_AHEAD }),
  );
}

async function* afterDiagnostics(
  marked: AsyncIterable<{ student: MarkedStudent; diagnosed: Promise<void> }>,
): AsyncGenerator<MarkedStudent> {
  for await (const { student, diagnosed } of marked) {
    await diagnosed;
    yield student;
  }
}

/** Runs one student's work. A module whose file is in doubt is not run, and gets no mark. */
export async function assessWork(work: Work, all: CourseModule[], grader: Grader): Promise<Assessment> {
  const modules = all.filter(({ name }) => !work.otherShifts.includes(name));
  const blocked = new Set(work.inDoubt.flatMap(({ neededBy }) => neededBy));
  const runnable = modules.map(({ name }) => name).filter((name) => !blocked.has(name));
  const run = runnable.length > 0 ? await grader.grade(work.solutions, runnable) : undefined;
  if (run) shortenOutput(run);
  if (run && runnable.length === modules.length) return run;
  return {
    mark: null,
    modules: modules.map(
      ({ name, weight }) => run?.modules.find((m) => m.name === name) ?? { name, weight, mark: null },
    ),
    exercises: modules.flatMap((module) =>
      run && !blocked.has(module.name) ? run.exercises.filter((e) => e.module === module.name) : notRun(module),
    ),
    transcripts: run?.transcripts ?? [],
  };
}

function notRun({ name: module, exercises }: CourseModule): ExerciseResult[] {
  return exercises.map(({ name, weight }) => ({
    module,
    name,
    verdict: 'error',
    weight,
    score: 0,
    examples: [],
    brokenRules: [],
  }));
}

function shortenOutput({ transcripts }: Assessment): void {
  for (const { examples } of transcripts) {
    for (const example of examples) {
      example.got = clip(example.got, OUTPUT_KEPT, 'ends');
      example.traceback &&= clip(example.traceback, OUTPUT_KEPT, 'ends');
      example.stderr &&= clip(example.stderr, OUTPUT_KEPT, 'ends');
    }
  }
}
