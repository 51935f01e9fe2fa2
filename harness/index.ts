export { type OpenTranscript, openTranscript, type TranscriptOptions } from './authoring/open-transcript.ts';
export { type CheckOptions, check } from './check.ts';
export type { CrashSite, ExampleResult, ModuleResult, Verdict } from './grading/results.ts';
export { InputError } from './input-error.ts';
export type { CheckResult, ExerciseJson } from './report/json.ts';
