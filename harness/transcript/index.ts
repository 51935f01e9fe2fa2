/** Reads a transcript's text into examples, and compares what an example wants with what it got. */

export { type Comparison, checkExample } from './check.ts';
export { type Example, OPTION_NAMES, type OptionName, type Options } from './example.ts';
export type { CrashSite, Outcome, Verdict } from './outcome.ts';
export { exceptionIn, parseTranscript } from './parse.ts';
