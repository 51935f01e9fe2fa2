import type { Frame, Program } from '../sandbox/index.ts';
import type { Execution, RunInputs } from '../session/index.ts';
import { clip, plainText } from '../support/index.ts';
import type { CrashSite, Example, Outcome } from '../transcript/index.ts';
import { type Comparison, checkExample } from '../transcript/index.ts';

const HEADER = 'Traceback (most recent call last):\n';
const FRAMES_SHOWN = 8;
const NOTE_CHARACTERS = 200;
const FLOOD_CHARACTERS = 1000;
const EXCERPT_REACH = 2;
const EXCERPT_WIDTH = 200;

/** The verdict on one example, with a note for the transcript if there is something to remark. */
export function judge(example: Example, execution: Execution, inputs: RunInputs): { outcome: Outcome; note?: string } {
  const { output, interruption } = execution;
  if (interruption?.kind === 'problem') {
    const problem = `${interruption.sentence} (line ${example.line + interruption.line - 1})`;
    return { outcome: { verdict: 'error', got: '', problem } };
  }
  const { checked, note } = check(example, execution, inputs);
  const outcome: Outcome = { verdict: checked.passed ? 'pass' : 'fail', got: checked.output };
  if (interruption) {
    const frames = checked.passed ? [] : interruption.frames();
    outcome.traceback = HEADER + frameLines(frames) + checked.exception;
    outcome.got += outcome.traceback;
    if (frames[0]) outcome.crash = crashSite(frames[0], inputs.program);
    if (interruption.kind === 'overrun' && interruption.limit) outcome.limit = interruption.limit;
  }
  if (!checked.passed && output.stderr !== '') outcome.stderr = output.stderr;
  return { outcome, note };
}

function check(example: Example, execution: Execution, { options }: RunInputs): { checked: Comparison; note?: string } {
  const { output, interruption } = execution;
  if (interruption?.kind === 'overrun') {
    const start = clip(plainText(output.text()), FLOOD_CHARACTERS, 'lines').replace(/[^\n]$/, '$&\n');
    return { checked: { passed: false, output: start, exception: interruption.summary } };
  }
  const exception = interruption?.kind === 'exception' ? interruption.summary : undefined;
  const checked = checkExample(example, { output: output.text(), exception }, options.doctest);
  if (checked.passed || !output.has('import')) return { checked };
  const quiet = checkExample(example, { output: output.text('transcript', 'solution'), exception }, options.doctest);
  if (!quiet.passed) return { checked };
  const printed = clip(plainText(output.text('import')), NOTE_CHARACTERS, 'lines').trimEnd();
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
