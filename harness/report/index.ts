// Turns results into reports: text, doctest's own, JSON, JUnit, Gradescope and HTML.
export { ClassJson } from './class-json.ts';
export { formatClassSummary } from './class-summary.ts';
export { formatDoctest } from './doctest.ts';
export { explanation, plainExplanation } from './exercise-text.ts';
export { failureLines } from './failure-text.ts';
export { type Checked, failuresOf } from './failures.ts';
export { formatGradescope, formatGradescopeProblem } from './gradescope.ts';
export { FeedbackPages } from './html/feedback-page.ts';
export { GradebookPage } from './html/gradebook-page.ts';
export { type AssessmentJson, type CheckResult, checkJson, type ExerciseJson, formatJson } from './json.ts';
export { formatJunit } from './junit.ts';
export { type Colours, coloursFor, counted, indented, NO_COLOURS, TEXT_WIDTH, wrap } from './layout.ts';
export { terminalLine, terminalText } from './terminal-text.ts';
export { TextReport } from './text.ts';
