import { resolve } from 'node:path';
import { type PlannedModule, pathFrom, solutionsFolder } from '../course/index.ts';
import { isPythonSolution } from '../cpython/index.ts';
import { type Assessment, startGrader } from '../grading/index.ts';
import { assessWork, readSubmissionFolder } from '../lms/index.ts';
import type { RunOptions } from '../session/index.ts';
import { type PythonFlags, pythonForGrade } from './python-flags.ts';
import { checkReference } from './reference-check.ts';

/** One student's folder, marked as `grade` would mark it, with the notes on which of its files were taken. */
export async function assessSubmission(
  folder: string,
  plan: PlannedModule[],
  options: RunOptions,
  flags: PythonFlags,
): Promise<{ assessment: Assessment; notes: string[] }> {
  const modules = plan.map(({ module }) => module);
  const work = await readSubmissionFolder(folder, modules);
  const inPython = modules.filter((module) => isPythonSolution(work.solutions, module));
  // In a process of its own, so that results are written even if the solution brings its worker down.
  const grader = startGrader({ modules, options: { ...options, python: pythonForGrade(flags, inPython) }, jobs: 1 });
  try {
    const assessment = await assessWork(work, modules, grader);
    const course = plan[0]?.course;
    const failed = assessment.exercises.some(({ verdict }) => verdict === 'fail');
    // A transcript that the course's own solution fails must not cost the student anything.
    if (failed && course && !isWithin(solutionsFolder(course), folder)) await checkReference(course, modules, grader);
    return { assessment, notes: work.notes.flatMap(({ text, instructorOnly }) => (instructorOnly ? [] : text)) };
  } finally {
    await grader.close();
  }
}

const isWithin = (path: string, folder: string): boolean => !pathFrom(resolve(folder), path).startsWith('..');
