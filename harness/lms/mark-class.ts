import { pMapIterable } from 'p-map';
import type { CourseModule } from '../course/index.ts';
import type { Assessment, ExerciseResult, Grader, MarkedStudent } from '../grading/index.ts';
import { clip } from '../support/index.ts';
import { runNotes } from './run-notes.ts';
import type { Submission } from './submissions/layouts.ts';
import { expectationsOf, readSubmission, type Work } from './submissions/read-submission.ts';
import type { ArchiveLimits } from './submissions/unpack.ts';

export interface Marking {
  modules: CourseModule[];
  grader: Grader;
  jobs: number;
  limits: ArchiveLimits;
}

/** How far the others may get ahead of a student with an endless loop. Their results wait in memory. */
const STUDENTS_AHEAD = 128;
/** Of one example's output. A print in an endless loop must not fill the disk. */
const OUTPUT_KEPT = 20_000;

/** Marks several students at once, and gives them in the order of `submissions`. */
export function markClass(submissions: Submission[], marking: Marking): AsyncIterable<MarkedStudent> {
  const { modules, grader, jobs, limits } = marking;
  const expectations = expectationsOf(modules, limits);
  let lastRead: Promise<unknown> = Promise.resolve();

  async function mark({ id, name, late, entries }: Submission): Promise<MarkedStudent> {
    // One after another, so that only one student's archives are in memory.
    const reading = lastRead.then(() => readSubmission(entries, expectations));
    lastRead = reading;
    const work = await reading;
    const assessment = await assessWork(work, modules, grader);
    const notes = [
      ...(late ? [{ text: 'Handed in late.' }] : []),
      ...work.notes,
      ...runNotes(assessment, work.sources),
    ];
    return { id, name, assessment, notes, missing: work.missing, sources: work.sources };
  }

  // Each worker has its next students waiting.
  const running = 2 * jobs + 2;
  return pMapIterable(submissions, mark, { concurrency: running, backpressure: running + STUDENTS_AHEAD });
}

/** Runs one student's work. A module whose file is in doubt is not run, and gets no mark. */
export async function assessWork(
  { solutions, inDoubt }: Work,
  modules: CourseModule[],
  grader: Grader,
): Promise<Assessment> {
  const blocked = new Set(inDoubt.flatMap(({ neededBy }) => neededBy));
  const runnable = modules.map(({ name }) => name).filter((name) => !blocked.has(name));
  const run = runnable.length > 0 ? await grader.grade(solutions, runnable) : undefined;
  if (run) shortenOutput(run);
  if (run && blocked.size === 0) return run;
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
