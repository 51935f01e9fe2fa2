export { type CheckOptions, check, type OpenTranscript, openTranscript, type TranscriptOptions } from './api/index.ts';
export type { ExampleResult, ModuleResult } from './grading/index.ts';
export type { CheckResult, ExerciseJson } from './report/index.ts';
export { InputError } from './support/index.ts';
export type { CrashSite, Verdict } from './transcript/index.ts';
