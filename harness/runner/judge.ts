import type { CourseExample, Exercise } from '../course/index.ts';
import type { Frame } from '../sandbox/index.ts';
import type { Execution, TranscriptInputs, Writer } from '../session/index.ts';
import { clip, plainText } from '../support/index.ts';
import type { CrashSite, Outcome } from '../transcript/index.ts';
import { type Comparison, checkExample } from '../transcript/index.ts';
import type { AnySession } from './transcript-runner.ts';

const HEADER = 'Traceback (most recent call last):\n';
const FRAMES_SHOWN = 8;
const NOTE_CHARACTERS = 200;
const FLOOD_CHARACTERS = 1000;
const EXCERPT_REACH = 2;
const EXCERPT_WIDTH = 200;

/** The verdict on one example, with a note for the transcript if there is something to remark. */
export function judge(
  example: CourseExample,
  execution: Execution,
  inputs: TranscriptInputs,
  session: Pick<AnySession, 'sourceOf'>,
): { outcome: Outcome; note?: string } {
  const { output, interruption } = execution;
  if (interruption?.kind === 'problem') {
    const problem = `${interruption.sentence} (line ${example.line + interruption.line - 1})`;
    return { outcome: { verdict: 'error', got: '', problem } };
  }
  const { checked, note, hint } = check(example, execution, inputs);
  const outcome: Outcome = { verdict: checked.passed ? 'pass' : 'fail', got: checked.output };
  if (hint) outcome.hint = hint;
  if (interruption) {
    const frames = checked.passed ? [] : interruption.frames();
    outcome.traceback = HEADER + frameLines(frames) + checked.exception;
    outcome.got += outcome.traceback;
    if (frames[0]) outcome.crash = crashSite(frames[0], session.sourceOf(frames[0].file) ?? '');
    if (interruption.kind === 'overrun' && interruption.limit) outcome.limit = interruption.limit;
  }
  if (!checked.passed && output.stderr !== '') outcome.stderr = output.stderr;
  return { outcome, note };
}

function check(
  example: CourseExample,
  execution: Execution,
  { module, transcript, options }: TranscriptInputs,
): { checked: Comparison; note?: string; hint?: string } {
  const { output, interruption } = execution;
  if (interruption?.kind === 'overrun') {
    const start = clip(plainText(output.text()), FLOOD_CHARACTERS, 'lines').replace(/[^\n]$/, '$&\n');
    return { checked: { passed: false, output: start, exception: interruption.summary } };
  }
  const exception = interruption?.kind === 'exception' ? interruption.summary : undefined;
  const compare = (...writers: Writer[]) =>
    checkExample(example, { output: output.text(...writers), exception }, options.doctest);
  const whole = compare();
  // A docstring's first example loads the solution without asking to, so it cannot want what that prints.
  const ignoresImport = output.has('import') && (!whole.passed || transcript.docstring !== undefined);
  const checked = ignoresImport ? compare('transcript', 'solution') : whole;
  if (!checked.passed) return { checked: transcript.docstring ? checked : whole };

  const printed = (...writers: Writer[]) =>
    clip(plainText(output.text(...writers)), NOTE_CHARACTERS, 'lines').trimEnd();
  const isBound = ({ name, mustReturn }: Exercise) => mustReturn && example.countsFor.includes(name);
  if ((output.has('solution') || output.has('import')) && module.exercises.some(isBound)) {
    const returned = compare('transcript');
    const hint = `Return the answer instead of printing it. What a solution prints does not count here: ${printed('import', 'solution')}`;
    if (!returned.passed) return { checked: returned, hint };
  }
  return { checked, note: ignoresImport ? `The solution prints when it is imported: ${printed('import')}` : undefined };
}

/** Outermost first, as Python shows them. */
function frameLines(frames: Frame[]): string {
  const lines = frames.map(
    ({ file, line, function: name }) => `  File "${file}", line ${line}, in ${name ?? '<module>'}\n`,
  );
  const distinct = lines.filter((line, index) => line !== lines[index - 1]);
  return distinct.slice(0, FRAMES_SHOWN).reverse().join('');
}

function crashSite({ file, line }: Frame, source: string): CrashSite {
  const first = Math.max(1, line - EXCERPT_REACH);
  const lines = source.trimEnd().split('\n', line + EXCERPT_REACH);
  const excerpt = lines
    .slice(first - 1)
    .map((text, index) => ({ line: first + index, text: text.slice(0, EXCERPT_WIDTH) }));
  return { file, line, excerpt };
}
