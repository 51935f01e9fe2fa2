import type { ExampleResult, ExerciseResult } from '../grading/results.ts';
import { failureLines } from './failure-text.ts';
import { type Failure, wentWrong } from './failures.ts';
import { type Colours, counted, NO_COLOURS, wrap } from './layout.ts';
import { terminalText } from './terminal-text.ts';

const SHOWN_FAILURES = 5;

/** A few words on how an exercise went. */
export function exerciseSummary({ verdict, examples, brokenRules, score }: ExerciseResult): string {
  if (verdict === 'error') return 'could not be run';
  if (verdict === 'pass') return counted(examples.filter((example) => example.verdict === 'pass').length, 'example');
  const failed = examples.filter(wentWrong).length;
  if (failed === 0) return brokenRules.length > 0 ? 'breaks a rule' : 'did not run to the end';
  return `${failed} of ${counted(examples.length, 'example')} failed${score > 0 ? `, earns ${Math.round(score * 100)}%` : ''}`;
}

/** The account of an exercise that did not pass, in paragraphs of lines. */
export function explanation(brokenRules: string[], failures: Failure[], colours: Colours, all = false): string[][] {
  const firstOnly = failures.some(({ options }) => options.REPORT_ONLY_FIRST_FAILURE);
  const shown = failures.slice(0, firstOnly ? 1 : all ? undefined : SHOWN_FAILURES);
  const rest = failures.length - shown.length;
  const hints = new Set<string | undefined>();
  const hintOnce = (example: ExampleResult) => {
    const hint = hints.has(example.hint) ? undefined : example.hint;
    hints.add(hint);
    return { ...example, hint };
  };
  return [
    ...brokenRules.map((rule) => wrap(`Broken rule: ${terminalText(rule)}`)),
    ...shown.map((failure) => failureLines({ ...failure, example: hintOnce(failure.example) }, colours)),
    ...(rest > 0 ? [[`${counted(rest, 'more failure')} not shown.${firstOnly ? '' : ' Add -v to see all.'}`]] : []),
  ];
}

/** The same as one plain text, for reports that other programs show. */
export function plainExplanation(brokenRules: string[], failures: Failure[]): string {
  return explanation(brokenRules, failures, NO_COLOURS)
    .map((lines) => lines.join('\n'))
    .join('\n\n');
}
