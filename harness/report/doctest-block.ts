import type { ExampleResult } from '../grading/index.ts';
import type { Options } from '../transcript/index.ts';
import { exceptionIn } from '../transcript/index.ts';
import { contextDiff, ndiff, unifiedDiff } from './doctest-diffs.ts';

/** Unified and context diffs are of no help on fewer lines than this. */
const MIN_DIFF_LINES = 3;

/** doctest's account of an example that did not pass, from `Failed example:` on. It ends with a newline. */
export function failureBlock(result: ExampleResult, options: Options = {}): string {
  return `Failed example:\n${indent(result.source)}${explanation(result, options)}`;
}

/** Four spaces before each line that is not empty. */
export function indent(text: string): string {
  return text.replace(/[^\n]+/g, '    $&');
}

function explanation({ verdict, want, got, traceback, problem }: ExampleResult, options: Options): string {
  if (verdict === 'error') return `Could not be run:\n${indent(`${problem}\n`)}`;
  if (traceback !== undefined && exceptionIn(want) === undefined) return `Exception raised:\n${indent(traceback)}`;
  return difference(
    want,
    options.DONT_ACCEPT_BLANKLINE ? got : got.replace(/(?<![^\n]) *(?=\n)/g, '<BLANKLINE>'),
    options,
  );
}

function difference(want: string, got: string, options: Options): string {
  const isLong = (text: string) => text.split('\n').length > MIN_DIFF_LINES;
  const diff = chosenDiff(options);
  if (diff && (options.REPORT_NDIFF || (isLong(want) && isLong(got)))) {
    return `Differences (${diff.title}):\n${indent(diff.write(splitLines(want), splitLines(got)))}`;
  }
  const section = (title: string, text: string) => (text ? `${title}:\n${indent(text)}` : `${title} nothing\n`);
  return section('Expected', want) + section('Got', got);
}

function chosenDiff(options: Options) {
  if (options.REPORT_UDIFF) return { title: 'unified diff with -expected +actual', write: unifiedDiff };
  if (options.REPORT_CDIFF) return { title: 'context diff with expected followed by actual', write: contextDiff };
  if (options.REPORT_NDIFF) return { title: 'ndiff with -expected +actual', write: ndiff };
  return undefined;
}

const LINE_BREAKS = '\n\r\v\f\x1c\x1d\x1e\x85\u2028\u2029';
const LINE = new RegExp(`[^${LINE_BREAKS}]*(?:\r\n|[${LINE_BREAKS}])|[^${LINE_BREAKS}]+`, 'g');

/** As Python's `splitlines(keepends=True)`. */
function splitLines(text: string): string[] {
  return text.match(LINE) ?? [];
}
