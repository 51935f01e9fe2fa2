import type { ExampleResult, ExerciseResult, ModuleResult } from '../grading/index.ts';
import { exerciseSummary, explanation } from './exercise-text.ts';
import { lineList } from './failure-text.ts';
import { type Checked, type Failure, failuresOf, transcriptsOf, wentWrong } from './failures.ts';
import { type Colours, counted, indented, TEXT_WIDTH, wrap } from './layout.ts';
import { terminalLine, terminalText } from './terminal-text.ts';

export interface TextSettings {
  colours: Colours;
  /** List every example, and leave no failure out. */
  verbose: boolean;
  /** The file that was checked, by module. */
  solutionFiles: Map<string, string>;
  rerunCommand(exercise: ExerciseResult): string;
}

const VERDICT_COLOURS = { pass: 'green', fail: 'red', error: 'magenta', skipped: 'dim' } as const;
const NAME_COLUMNS = 32;

/** The report for a person at a terminal. */
export function formatText(checked: Checked, settings: TextSettings): string {
  const modules = checked.assessment.modules.map((module) => moduleLines(module, checked, settings));
  return [...modules, closingLines(checked, settings.colours)].map((lines) => `${lines.join('\n')}\n`).join('\n');
}

function moduleLines(module: ModuleResult, checked: Checked, settings: TextSettings): string[] {
  const { colours } = settings;
  const name = terminalLine(module.name);
  const file = settings.solutionFiles.get(module.name);
  const exercises = checked.assessment.exercises.filter((exercise) => exercise.module === module.name);
  const width = exercises.reduce((widest, { name }) => Math.max(widest, Math.min(name.length, NAME_COLUMNS)), 0);
  const explained = new Map<string, string>();
  return [
    colours.bold(name) + (file ? colours.dim(` (${terminalLine(file)})`) : ''),
    ...exercises.flatMap((exercise) => [
      verdictLine(exercise, width, colours),
      ...indented(settings.verbose ? exercise.examples.map((example) => exampleLine(example, colours)) : []),
      ...indented(exercise.verdict === 'pass' ? [] : detailLines(exercise, explained, checked, settings)),
    ]),
    ...indented(
      notesOn(exercises, checked).flatMap((note) => wrap(`Note: ${terminalText(note)}`)),
      2,
    ),
    `  Mark for ${name}: ${colours.bold(outOfTen(module.mark))}`,
  ];
}

function verdictLine(exercise: ExerciseResult, width: number, colours: Colours): string {
  const verdict = colours[VERDICT_COLOURS[exercise.verdict]](colours.bold(exercise.verdict.toUpperCase().padEnd(5)));
  return `  ${verdict} ${terminalLine(exercise.name).padEnd(width)}  ${colours.dim(exerciseSummary(exercise))}`;
}

function exampleLine({ verdict, file, line, source }: ExampleResult, colours: Colours): string {
  const text = [...terminalLine(`${file}:${line}  ${source.trimEnd().replace(/\n.*/s, ' …')}`)];
  const room = TEXT_WIDTH - 'skipped '.length;
  const shown = text.length > room ? [...text.slice(0, room - 1), '…'] : text;
  return `${colours[VERDICT_COLOURS[verdict]]((verdict === 'pass' ? 'ok' : verdict).padEnd(7))} ${shown.join('')}`;
}

/** `explained` gives, for each cause shown so far in this module, the exercise that it was shown under. */
function detailLines(
  exercise: ExerciseResult,
  explained: Map<string, string>,
  checked: Checked,
  { colours, verbose, rerunCommand }: TextSettings,
): string[] {
  const failures = failuresOf(exercise, checked);
  const cause = soleCause(failures);
  const earlier = cause && explained.get(cause);
  if (cause && !earlier) explained.set(cause, exercise.name);
  const paragraphs = [
    ...explanation(exercise.brokenRules, earlier ? [] : failures, colours, verbose),
    ...(earlier ? [wrap(`The cause is the same as for ${terminalLine(earlier)}, above.`)] : []),
    [`Run it again: ${colours.bold(terminalLine(rerunCommand(exercise)))}`],
  ];
  return ['', ...paragraphs.flatMap((lines) => [...lines, ''])];
}

/** What exercises have in common when one mistake brings them all down: a set-up line, or a module that will not load. */
function soleCause([failure, ...others]: Failure[]): string | undefined {
  if (!failure || others.length > 0) return undefined;
  const { source, line, traceback, hint } = failure.example;
  const isImport = /^(from|import)\s/.test(source) && traceback !== undefined;
  return JSON.stringify(isImport ? [traceback.trimEnd().split('\n').at(-1), hint] : [failure.path, line]);
}

function notesOn(exercises: ExerciseResult[], checked: Checked): string[] {
  const transcripts = [...new Set(exercises.flatMap((exercise) => transcriptsOf(exercise, checked)))];
  const accounted = new Set(
    exercises.flatMap((exercise) => [
      ...exercise.examples,
      ...failuresOf(exercise, checked).map(({ example }) => example),
    ]),
  );
  const uncounted = transcripts.flatMap(({ path, examples }) => {
    const lines = examples.filter((example) => wentWrong(example) && !accounted.has(example)).map(({ line }) => line);
    return lines.length > 0 ? [`Not as expected, but not counted here: ${path}, ${lineList(lines)}.`] : [];
  });
  return [...new Set(transcripts.flatMap(({ notes }) => notes)), ...uncounted];
}

function closingLines({ assessment }: Checked, colours: Colours): string[] {
  const { exercises, modules, transcripts, mark } = assessment;
  const passed = exercises.filter(({ verdict }) => verdict === 'pass').length;
  const lines = [`${passed} of ${counted(exercises.length, 'exercise')} passed.`];
  if (modules.length > 1) lines.push(`Overall mark: ${colours.bold(outOfTen(mark))}`);
  if (exercises.some(({ verdict }) => verdict === 'error')) {
    lines.push('There is no mark: docgrade could not run everything. That is not your fault.');
  } else if (passed === exercises.length && !transcripts.some(({ hidden }) => hidden)) {
    lines.push('This covered the published examples only. Grading may try others.');
  }
  return lines;
}

function outOfTen(mark: number | null): string {
  return mark === null ? 'none' : `${mark.toFixed(2)} / 10`;
}
