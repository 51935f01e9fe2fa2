export { pathFrom, readIfAllowed, shownPath } from './disk.ts';
export { inputsOf, sourcesOf } from './inputs.ts';
export { isSolutionName } from './is-solution.ts';
export {
  courseAround,
  DOCTESTS,
  doctestsFolder,
  FIXTURES,
  GRADING_FILE,
  HIDDEN,
  isCourse,
  requireCourse,
  SOLUTIONS,
  solutionsFolder,
} from './layout.ts';
export { loadCourse } from './load-course.ts';
export type { CourseExample, CourseModule, Exercise, Transcript } from './model.ts';
export { chosenSolutions, type PlannedModule, type PlanOptions, planCheck, planFiles } from './plan.ts';
export { withExercises } from './read-transcripts.ts';
export { importedNames, solutionFile, solutionSources } from './solution-sources.ts';
export { resolveTargets } from './targets.ts';
export { transcriptFile } from './transcript-files.ts';
