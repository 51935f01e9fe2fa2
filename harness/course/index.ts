/** Finds and validates what there is to run: transcripts, docstrings, fixtures and `grading.json`. */

export { pathFrom, readIfAllowed, shownPath } from './disk.ts';
export { type Import, importsIn, readPython, withoutBodies } from './docstrings/index.ts';
export { importedNames, isSolutionName, solutionImports } from './imports.ts';
export { inputsOf, sourcesOf } from './inputs.ts';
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
export {
  type CourseExample,
  type CourseModule,
  type Docstring,
  type Exercise,
  LANGUAGES,
  type Language,
  type Transcript,
  transcriptKey,
} from './model.ts';
export { chosenSolutions, type PlannedModule, type PlanOptions, planCheck, planFiles } from './plan.ts';
export { withExercises } from './read-transcripts.ts';
export { languageOf, solutionFile, solutionSources } from './solution-sources.ts';
export { resolveTargets } from './targets.ts';
export { transcriptFile } from './transcript-files.ts';
