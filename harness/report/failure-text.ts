import type { ExerciseResult } from '../grading/index.ts';
import { clip } from '../support/index.ts';
import type { CrashSite } from '../transcript/index.ts';
import { failureBlock } from './doctest-block.ts';
import type { Failure } from './failures.ts';
import { type Colours, clipLines, indented, linesOf, TEXT_WIDTH, wrap } from './layout.ts';
import { terminalLine, terminalText } from './terminal-text.ts';
import { wordDiff } from './word-diff.ts';

const LISTED_LINES = 8;

/** doctest's block for one failure, and all that we know of its cause. */
export function failureLines(failure: Failure, colours: Colours): string[] {
  const { path, language, example, consequences } = failure;
  const { crash, difference, stderr, limit, hint } = example;
  const section = (title: string, lines: string[]) =>
    lines.length > 0 ? [colours.bold(title), ...indented(lines)] : [];
  return [
    colours.cyan(`File "${terminalLine(path)}", line ${example.line}`),
    ...block(failure, colours),
    ...section(
      'Diff (- expected, + got):',
      needsDiff(failure) ? wordDiff(example.want, example.got, failure.options, colours) : [],
    ),
    ...section('First difference:', clipLines(linesOf(terminalText(difference ?? '')))),
    ...(crash ? section(`At ${terminalLine(crash.file)}:${crash.line}:`, excerpt(crash, colours)) : []),
    ...section(stderrTitle(language), clipLines(linesOf(terminalText(stderr ?? '')))),
    ...(limit ? [`Stopped at the limit "${limit}".`] : []),
    ...(hint ? wrap(`Hint: ${terminalText(hint)}`).map(colours.yellow) : []),
    ...(consequences.length > 0 ? wrap(`Failed because of this too: ${lineList(consequences)}.`).map(colours.dim) : []),
  ];
}

function stderrTitle(language: Failure['language']): string {
  return language === 'python' ? 'Written to sys.stderr:' : 'Written with console.error:';
}

function block({ example, options }: Failure, colours: Colours): string[] {
  const problem = example.problem && wrap(example.problem, '').join('\n');
  // Each section is a title at the margin, and indented or empty lines below it.
  return terminalText(failureBlock({ ...example, problem }, options))
    .split(/^(?=\S)/m)
    .map(linesOf)
    .flatMap(([title = '', ...body]) => [colours.bold(title), ...clipLines(body, '    ')]);
}

function needsDiff({ example, options }: Failure): boolean {
  const hasItsOwn = options.REPORT_NDIFF || options.REPORT_UDIFF || options.REPORT_CDIFF;
  return example.verdict === 'fail' && example.traceback === undefined && !hasItsOwn;
}

function excerpt(crash: CrashSite, colours: Colours): string[] {
  const digits = String(crash.excerpt.at(-1)?.line).length;
  return crash.excerpt.map(({ line, text }) => {
    const code = clip(terminalLine(text.replaceAll('\t', '  ')), 2 * TEXT_WIDTH, 'line');
    const row = `${String(line).padStart(digits)} | ${code}`.trimEnd();
    return line === crash.line ? `${colours.red('>')} ${row}` : colours.dim(`  ${row}`);
  });
}

/** What TypeScript's compiler says of the solution, each message above its line of code. */
export function diagnosticLines(diagnostics: NonNullable<ExerciseResult['diagnostics']>, colours: Colours): string[] {
  const lines = diagnostics.flatMap(({ file, line, message, code }) => [
    terminalLine(`${file}:${line}: ${message}`),
    colours.dim(`  ${line} | ${terminalLine(code)}`),
  ]);
  return lines.length > 0 ? [colours.bold('TypeScript says:'), ...indented(lines)] : [];
}

/** `line 3`, `lines 3, 5, 8`. */
export function lineList(lines: number[]): string {
  const rest = lines.length - LISTED_LINES;
  const list = lines.slice(0, LISTED_LINES).join(', ');
  return `${lines.length === 1 ? 'line' : 'lines'} ${list}${rest > 0 ? ` and ${rest} more` : ''}`;
}
