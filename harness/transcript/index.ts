/** Reads a transcript's text into examples, and compares what an example wants with what it got. */

export { type Comparison, checkExample, withoutSuggestion } from './check.ts';
export { type Example, OPTION_NAMES, type OptionName, type Options } from './example.ts';
export { betterOutcome, type CrashSite, type Outcome, type Verdict } from './outcome.ts';
export { exceptionIn, parseTranscript } from './parse.ts';
