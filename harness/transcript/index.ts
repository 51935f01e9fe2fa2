export { type Comparison, checkExample } from './check.ts';
export { type Example, OPTION_NAMES, type OptionName, type Options } from './example.ts';
export type { CrashSite, Outcome, Verdict } from './outcome.ts';
export { parseTranscript } from './parse.ts';
export { exceptionIn } from './traceback.ts';
