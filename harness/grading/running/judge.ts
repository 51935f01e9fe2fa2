import type { Frame } from '../../sandbox/frames.ts';
import type { Program } from '../../sandbox/program.ts';
import { type Checked, checkExample } from '../../transcript/check.ts';
import type { Example } from '../../transcript/example.ts';
import { plainText } from '../../transcript/open-text.ts';
import type { CrashSite, Outcome } from '../results.ts';
import type { Assignment } from './assignment.ts';
import type { Execution } from './execution.ts';
import { clipped } from './output.ts';

const HEADER = 'Traceback (most recent call last):\n';
const FRAMES_SHOWN = 8;
const NOTE_CHARACTERS = 200;
const FLOOD_CHARACTERS = 1000;
const EXCERPT_REACH = 2;
const EXCERPT_WIDTH = 200;

/** The verdict on one example, with a note for the transcript if there is something to remark. */
export function judge(
  example: Example,
  execution: Execution,
  assignment: Assignment,
): { outcome: Outcome; note?: string } {
  const { output, ending } = execution;
  if (ending?.kind === 'problem') {
    const problem = `${ending.sentence} (line ${example.line + ending.line - 1})`;
    return { outcome: { verdict: 'error', got: '', problem } };
  }
  const { checked, note } = check(example, execution, assignment);
  const outcome: Outcome = { verdict: checked.passed ? 'pass' : 'fail', got: checked.output };
  if (ending) {
    const frames = checked.passed ? [] : ending.frames();
    outcome.traceback = HEADER + frameLines(frames) + checked.exception;
    outcome.got += outcome.traceback;
    if (frames[0]) outcome.crash = crashSite(frames[0], assignment.program);
    if (ending.kind === 'overrun' && ending.limit) outcome.limit = ending.limit;
  }
  if (!checked.passed && output.stderr !== '') outcome.stderr = output.stderr;
  return { outcome, note };
}

function check(example: Example, execution: Execution, { options }: Assignment): { checked: Checked; note?: string } {
  const { output, ending } = execution;
  if (ending?.kind === 'overrun') {
    const start = clipped(plainText(output.text()), FLOOD_CHARACTERS).replace(/[^\n]$/, '$&\n');
    return { checked: { passed: false, output: start, exception: ending.summary } };
  }
  const exception = ending?.kind === 'exception' ? ending.summary : undefined;
  const checked = checkExample(example, { output: output.text(), exception }, options.doctest);
  if (checked.passed || !output.has('import')) return { checked };
  const quiet = checkExample(example, { output: output.text('transcript', 'solution'), exception }, options.doctest);
  if (!quiet.passed) return { checked };
  const printed = clipped(plainText(output.text('import')), NOTE_CHARACTERS).trimEnd();
  return { checked: quiet, note: `The solution prints when it is imported: ${printed}` };
}

/** Outermost first, as Python shows them. */
function frameLines(frames: Frame[]): string {
  const lines = frames.map(
    ({ file, line, function: name }) => `  File "${file}", line ${line}, in ${name ?? '<module>'}\n`,
  );
  const distinct = lines.filter((line, index) => line !== lines[index - 1]);
  return distinct.slice(0, FRAMES_SHOWN).reverse().join('');
}

function crashSite({ file, line }: Frame, program: Program): CrashSite {
  const first = Math.max(1, line - EXCERPT_REACH);
  const lines =
    program
      .opened(file)
      ?.text.trimEnd()
      .split('\n', line + EXCERPT_REACH) ?? [];
  const excerpt = lines
    .slice(first - 1)
    .map((text, index) => ({ line: first + index, text: text.slice(0, EXCERPT_WIDTH) }));
  return { file, line, excerpt };
}
