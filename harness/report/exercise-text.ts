import type { ExampleResult, ExerciseResult } from '../grading/index.ts';
import { groupBy, listOf } from '../support/index.ts';
import { failureLines, lineList } from './failure-text.ts';
import { type Failure, wentWrong } from './failures.ts';
import { type Colours, counted, NO_COLOURS, wrap } from './layout.ts';
import { terminalText } from './terminal-text.ts';

const SHOWN_FAILURES = 5;

/** Whether an exercise failed only because functions that it needs are still the starter's. */
export function isUnwritten(failures: Failure[]): boolean {
  return failures.length > 0 && failures.every(({ unwritten }) => unwritten);
}

function notWritten(failures: Failure[]): string {
  const names = [...new Set(failures.flatMap(({ unwritten }) => unwritten ?? []))];
  return `${listOf(names, 3)} ${names.length === 1 ? 'is' : 'are'} not written yet`;
}

/** A few words on how an exercise went. */
export function exerciseSummary(exercise: ExerciseResult, failures: Failure[] = []): string {
  const { verdict, examples, brokenRules, score } = exercise;
  if (verdict === 'error') return 'could not be run';
  if (verdict === 'pass') return counted(examples.filter((example) => example.verdict === 'pass').length, 'example');
  const earned = score > 0 ? [`earns ${Math.round(score * 100)}%`] : [];
  if (isUnwritten(failures)) return [notWritten(failures), ...earned].join(', ');
  const failed = examples.filter(wentWrong).length;
  if (failed === 0) return brokenRules.length > 0 ? 'breaks a rule' : 'did not run to the end';
  const skipped = examples.filter((example) => example.verdict === 'skipped').length;
  return [
    `${failed} of ${counted(examples.length, 'example')} failed`,
    ...(skipped > 0 ? [`${skipped} not run`] : []),
    ...earned,
  ].join(', ');
}

/**
 * The account of an exercise that did not pass, in paragraphs of lines, with `most` failures at most. Unless that is
 * `Infinity`, failures with the same error count as one, and an unwritten function gets only a line.
 */
export function explanation(
  brokenRules: string[],
  failures: Failure[],
  colours: Colours,
  most = SHOWN_FAILURES,
): string[][] {
  const rules = brokenRules.map((rule) => wrap(`Broken rule: ${terminalText(rule)}`));
  const written = failures.filter(({ unwritten }) => !unwritten || most === Infinity);
  if (written.length === failures.length) return [...rules, ...failureParagraphs(failures, colours, most)];
  const toWrite = wrap(`${terminalText(notWritten(failures))}.`);
  return written.length === 0 ? [toWrite] : [toWrite, ...rules, ...failureParagraphs(written, colours, most)];
}

function failureParagraphs(failures: Failure[], colours: Colours, most: number): string[][] {
  const all = most === Infinity;
  const firstOnly = failures.some(({ options }) => options.REPORT_ONLY_FIRST_FAILURE);
  const alike = [...groupBy(failures, (failure) => (all || firstOnly ? failure : crashOf(failure))).values()];
  const shown = alike.slice(0, firstOnly ? 1 : most);
  const rest = failures.length - shown.flat().length;
  const hints = new Set<string | undefined>();
  const hintOnce = (example: ExampleResult) => {
    const hint = hints.has(example.hint) ? undefined : example.hint;
    hints.add(hint);
    return { ...example, hint };
  };
  return [
    ...shown.map(([first, ...repeats]) => [
      ...failureLines({ ...first, example: hintOnce(first.example) }, colours),
      ...repeatLines(repeats).map(colours.dim),
    ]),
    ...(rest > 0 ? [[`${counted(rest, 'more failure')} not shown.${firstOnly ? '' : ' Add -v to see all.'}`]] : []),
  ];
}

/** A key that is equal for the examples of a transcript that end in the very same error. */
function crashOf(failure: Failure): string | Failure {
  const { path, example } = failure;
  return example.traceback === undefined ? failure : JSON.stringify([path, example.got, example.hint, example.stderr]);
}

function repeatLines(repeats: Failure[]): string[] {
  const lines = repeats.flatMap(({ example, consequences }) => [example.line, ...consequences]);
  return lines.length > 0 ? wrap(`The same error also fails ${lineList(lines.sort((a, b) => a - b))}.`) : [];
}

/** An exercise's explanation as one plain text, for reports that other programs show. */
export function plainExplanation(brokenRules: string[], failures: Failure[]): string {
  return explanation(brokenRules, failures, NO_COLOURS)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
