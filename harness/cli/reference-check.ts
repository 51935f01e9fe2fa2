import type { CourseModule } from '../course/index.ts';
import { shownPath, solutionFile, solutionsFolder } from '../course/index.ts';
import type { ExerciseResult, Grader } from '../grading/index.ts';
import { wantedModules } from '../lms/index.ts';
import type { Checked } from '../report/index.ts';
import { failureLines, failuresOf, indented, NO_COLOURS } from '../report/index.ts';
import { InputError, listOf } from '../support/index.ts';

/** Throws unless the course's own solutions get full marks. Gives the modules that have none. */
export async function checkReference(course: string, modules: CourseModule[], grader: Grader): Promise<string[]> {
  const folders = [solutionsFolder(course)];
  const absent = wantedModules(modules).filter(({ name, languages }) => !solutionFile(name, folders, languages));
  const unsolved = new Set(absent.flatMap(({ neededBy }) => neededBy));
  const solved = modules.map(({ name }) => name).filter((name) => !unsolved.has(name));
  if (solved.length === 0) return [...unsolved];

  const assessment = await grader.grade({ kind: 'folders', folders }, solved);
  const failed = assessment.exercises.filter(({ verdict }) => verdict !== 'pass');
  if (failed[0] === undefined) return [...unsolved];
  const names = listOf(failed.map(({ module, name }) => `${module}/${name}`));
  const lines = [
    `the reference solutions do not pass ${names}, so no student was marked.`,
    '',
    ...indented(firstCause(failed[0], { assessment, modules, options: {} })),
    '',
    'Correct the transcript or the solution. "docgrade check --hidden" in the course shows every failure.',
  ];
  throw new InputError(lines.join('\n'), { file: shownPath(solutionsFolder(course)) });
}

function firstCause(exercise: ExerciseResult, checked: Checked): string[] {
  const [failure] = failuresOf(exercise, checked);
  if (failure) return failureLines(failure, NO_COLOURS);
  return [
    ...exercise.brokenRules,
    'The transcripts never reach that call: add an example that does, or drop the rule.',
  ];
}
