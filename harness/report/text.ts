import type { Assessment, ExampleResult, ExerciseResult, TranscriptResult } from '../grading/index.ts';
import { groupBy, listOf } from '../support/index.ts';
import { exerciseSummary, explanation, isUnwritten } from './exercise-text.ts';
import { diagnosticLines, lineList } from './failure-text.ts';
import { type Checked, type Failure, failuresOf, transcriptsOf, wentWrong } from './failures.ts';
import { type Colours, counted, indented, TEXT_WIDTH, wrap } from './layout.ts';
import { terminalLine, terminalText } from './terminal-text.ts';

export interface TextSettings {
  write(text: string): void;
  colours: Colours;
  /** List every example, and leave no failure out. */
  verbose: boolean;
  /** Keep to a screen: one failure of each exercise, and no command to run it again. */
  brief: boolean;
  /** The file that was checked, by module. */
  solutionFiles: Map<string, string>;
  rerunCommand(exercise: ExerciseResult): string;
  /** Fills in the `diagnostics` of the failed exercises, which takes a second or so. */
  diagnose?(assessment: Assessment): Promise<void>;
}

/** An exercise that has ended. */
interface Entry {
  exercise: ExerciseResult;
  transcripts: TranscriptResult[];
  failures: Failure[];
}

const VERDICT_COLOURS = { pass: 'green', fail: 'red', error: 'magenta', skipped: 'dim' } as const;
const NAME_COLUMNS = 32;

/**
 * The report for a person at a terminal. Each exercise gets its line as it ends, and the failures come after all the
 * lines: no verdict waits for the compiler, and what needs mending is what stays on the screen.
 */
export class TextReport {
  private readonly entries: Entry[] = [];

  constructor(
    private readonly run: Omit<Checked, 'assessment'>,
    private readonly settings: TextSettings,
  ) {}

  /** Takes the exercises in the order of the run's modules. `soFar` holds at least the exercise's module. */
  add(exercise: ExerciseResult, soFar: Assessment): void {
    const { colours, verbose } = this.settings;
    const checked = { ...this.run, assessment: soFar };
    const entry = { exercise, transcripts: transcriptsOf(exercise, checked), failures: failuresOf(exercise, checked) };
    this.entries.push(entry);
    const ended = this.entries.filter((other) => other.exercise.module === exercise.module);
    const names =
      this.run.modules.find(({ name }) => name === exercise.module)?.exercises.map(({ name }) => name) ?? [];
    const width = names.reduce((widest, name) => Math.max(widest, Math.min(name.length, NAME_COLUMNS)), 0);
    this.print([
      ...(ended.length === 1 ? this.moduleHeading(exercise.module) : []),
      verdictLine(entry, width, colours),
      ...indented(verbose ? exercise.examples.map((example) => exampleLine(example, colours)) : []),
      ...(ended.length === names.length ? this.moduleEnding(exercise.module, ended, soFar) : []),
    ]);
  }

  async end(assessment: Assessment): Promise<void> {
    await this.printFailures(assessment);
    this.print(closingLines(assessment, this.settings.colours));
  }

  private moduleHeading(module: string): string[] {
    const { colours, solutionFiles } = this.settings;
    const file = solutionFiles.get(module);
    return [colours.bold(terminalLine(module)) + (file ? colours.dim(` (${terminalLine(file)})`) : '')];
  }

  /** The mark of a lone module comes last instead, below its failures. */
  private moduleEnding(module: string, entries: Entry[], soFar: Assessment): string[] {
    const notes = notesOn(entries).flatMap((note) => wrap(`Note: ${terminalText(note)}`));
    const mark = soFar.modules.find(({ name }) => name === module)?.mark ?? null;
    const marks = this.run.modules.length > 1 ? [markLine(module, mark, this.settings.colours)] : [];
    return [...indented([...notes, ...marks], 2), ''];
  }

  private async printFailures(assessment: Assessment): Promise<void> {
    const { colours, verbose, brief, rerunCommand, diagnose } = this.settings;
    const failed = this.entries.filter(
      ({ exercise, failures }) => exercise.verdict !== 'pass' && (verbose || !isUnwritten(failures)),
    );
    const diagnosed = diagnose?.(assessment);
    const shownDiagnostics = new Set<string>();
    const isNew = (key: string) => !shownDiagnostics.has(key) && shownDiagnostics.add(key);
    for (const alike of groupBy(failed, (entry) => soleCause(entry) ?? entry).values()) {
      const [{ exercise, failures }] = alike;
      const exercises = alike.map((entry) => entry.exercise);
      const paragraphs = explanation(
        exercise.brokenRules,
        failures,
        colours,
        verbose ? Infinity : brief ? 1 : undefined,
      );
      this.print([failureHeading(exercises, colours), ...spaced(paragraphs)]);
      await diagnosed;
      const diagnostics = exercises
        .flatMap(({ diagnostics = [] }) => diagnostics)
        .filter((diagnostic) => isNew(JSON.stringify(diagnostic)));
      const rerun = brief ? [] : [`Run it again: ${colours.bold(terminalLine(rerunCommand(exercise)))}`];
      this.print(spaced([diagnosticLines(diagnostics, colours), rerun]));
    }
  }

  private print(lines: string[]): void {
    this.settings.write(lines.map((line) => `${line}\n`).join(''));
  }
}

function verdictLine({ exercise, failures }: Entry, width: number, colours: Colours): string {
  const verdict = colours[VERDICT_COLOURS[exercise.verdict]](colours.bold(exercise.verdict.toUpperCase().padEnd(5)));
  const summary = terminalLine(exerciseSummary(exercise, failures));
  return `  ${verdict} ${terminalLine(exercise.name).padEnd(width)}  ${colours.dim(summary)}`;
}

function exampleLine({ verdict, file, line, source }: ExampleResult, colours: Colours): string {
  const text = [...terminalLine(`${file}:${line}  ${source.trimEnd().replace(/\n.*/s, ' …')}`)];
  const room = TEXT_WIDTH - 'skipped '.length;
  const shown = text.length > room ? [...text.slice(0, room - 1), '…'] : text;
  return `${colours[VERDICT_COLOURS[verdict]]((verdict === 'pass' ? 'ok' : verdict).padEnd(7))} ${shown.join('')}`;
}

function failureHeading(exercises: ExerciseResult[], colours: Colours): string {
  const title = terminalLine(`${exercises[0]?.module}: ${listOf(exercises.map(({ name }) => name))}`);
  return colours.bold(`--- ${title} `.padEnd(TEXT_WIDTH, '-').trimEnd());
}

function spaced(paragraphs: string[][]): string[] {
  return paragraphs.flatMap((lines) => (lines.length > 0 ? [...indented(lines), ''] : []));
}

/** What exercises have in common when one mistake brings them all down: a set-up line, or a module that will not load. */
function soleCause({ exercise, failures: [failure, ...others] }: Entry): string | undefined {
  if (!failure || others.length > 0) return undefined;
  const { source, line, traceback, hint } = failure.example;
  const isImport = /^(from|import)\s/.test(source) && traceback !== undefined;
  const cause = isImport ? [traceback.trimEnd().split('\n').at(-1), hint] : [failure.path, line];
  return JSON.stringify([exercise.module, exercise.brokenRules, cause]);
}

function notesOn(entries: Entry[]): string[] {
  const written = entries.filter(({ failures }) => !isUnwritten(failures));
  const transcriptsIn = (some: Entry[]) => [...new Set(some.flatMap(({ transcripts }) => transcripts))];
  const accounted = new Set(
    entries.flatMap(({ exercise, failures }) => [...exercise.examples, ...failures.map(({ example }) => example)]),
  );
  const uncounted = transcriptsIn(written).flatMap(({ path, examples }) => {
    const lines = examples.filter((example) => wentWrong(example) && !accounted.has(example)).map(({ line }) => line);
    return lines.length > 0 ? [`Not as expected, but not counted here: ${path}, ${lineList(lines)}.`] : [];
  });
  return [...new Set([...transcriptsIn(entries).flatMap(({ notes }) => notes), ...uncounted])];
}

function closingLines({ exercises, modules, transcripts, mark }: Assessment, colours: Colours): string[] {
  const passed = exercises.filter(({ verdict }) => verdict === 'pass').length;
  const tally = `${passed} of ${counted(exercises.length, 'exercise')} passed.`;
  const lines =
    modules.length > 1
      ? [tally, `Overall mark: ${colours.bold(outOfTen(mark))}`]
      : [...modules.map(({ name }) => markLine(name, mark, colours)), tally];
  if (exercises.some(({ verdict }) => verdict === 'error')) {
    lines.push('There is no mark: docgrade could not run everything. That is not your fault.');
  } else if (passed === exercises.length && !transcripts.some(({ hidden }) => hidden)) {
    lines.push('This covered the published examples only. Grading may try others.');
  }
  return lines;
}

function markLine(module: string, mark: number | null, colours: Colours): string {
  return `Mark for ${terminalLine(module)}: ${colours.bold(outOfTen(mark))}`;
}

function outOfTen(mark: number | null): string {
  return mark === null ? 'none' : `${mark.toFixed(2)} / 10`;
}
