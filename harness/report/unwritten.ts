import type { CourseModule, Transcript } from '../course/index.ts';
import { type ExampleResult, SolutionNames } from '../grading/index.ts';
import { STUB_MESSAGE } from '../hints/index.ts';

/** The stub's error is sought in all the output, since the transcript may have caught it and printed it. */
const stubIn = ({ verdict, got }: ExampleResult): string | undefined =>
  verdict === 'fail' ? STUB_MESSAGE.exec(got)?.[1] : undefined;

/**
 * The examples that failed for want of a function that is still the starter's, each with that function's name: those
 * that call it, and those that only look at what it should have done.
 */
export function unwrittenFunctions(
  results: ExampleResult[],
  transcript: Transcript,
  module: CourseModule,
  starImport?: string,
): Map<ExampleResult, string> {
  const unwritten = new Map<ExampleResult, string>();
  if (!results.some(stubIn)) return unwritten;
  const names = new SolutionNames(module, starImport, transcript.docstring);
  let latest: string | undefined;
  for (const result of results) {
    const runsOtherCode = names.follow(result.source) || result.crash !== undefined;
    latest = stubIn(result) ?? (runsOtherCode ? undefined : latest);
    if (latest && result.verdict === 'fail') unwritten.set(result, latest);
  }
  return unwritten;
}
