// From the outcomes of examples to marks: for one student, and for a class.
export { casesOf } from './cases.ts';
export {
  ClassTally,
  type ExerciseCell,
  type ExerciseTally,
  PASS_MARK,
  passRate,
  type StudentRow,
} from './class/class-tally.ts';
export {
  awaitsMark,
  exerciseKey,
  finalMarks,
  finalScore,
  gradeFor,
  KEPT_GRADE,
  type MarkChange,
  type MarkedStudent,
  markFor,
  type Note,
  notesForStudent,
  type OverriddenMarks,
  type PlatformGrade,
  rescored,
  type SourceText,
} from './class/student.ts';
export type { WrongAnswer } from './class/wrong-answers.ts';
export { addDiagnostics, anticipateDiagnostics } from './diagnostics/index.ts';
export { assessPlan, type Grader, startGrader } from './grader.ts';
export type { Assessment, ExampleResult, ExerciseResult, ModuleResult, TranscriptResult } from './results.ts';
export { type ComparedFile, type ComparedStudent, findSimilarPairs, type SimilarPair } from './similarity/index.ts';
export { SolutionNames } from './solution-names.ts';
