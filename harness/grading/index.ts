// From the outcomes of examples to marks: for one student, and for a class.
export { casesOf } from './cases.ts';
export { ClassTally, type ExerciseTally, PASS_MARK, passRate, type StudentRow } from './class/class-tally.ts';
export type { SourceText } from './class/student.ts';
export { type MarkedStudent, type Note, notesForStudent } from './class/student.ts';
export type { WrongAnswer } from './class/wrong-answers.ts';
export { addDiagnostics } from './diagnostics/index.ts';
export { assessPlan, type Grader, startGrader } from './grader.ts';
export { markOf, moduleScore } from './marks.ts';
export type { Assessment, ExampleResult, ExerciseResult, ModuleResult, TranscriptResult } from './results.ts';
export { type ComparedFile, type ComparedStudent, findSimilarPairs, type SimilarPair } from './similarity/index.ts';
export { SolutionNames } from './solution-names.ts';
