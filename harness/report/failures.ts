import { type CourseModule, type Transcript, transcriptKey } from '../course/index.ts';
import {
  type Assessment,
  type ExampleResult,
  type ExerciseResult,
  SolutionNames,
  type TranscriptResult,
} from '../grading/index.ts';
import { STUB_MESSAGE } from '../hints/index.ts';
import type { Options } from '../transcript/index.ts';

/** One run of `check`: what was asked, and what came of it. */
export interface Checked {
  assessment: Assessment;
  modules: CourseModule[];
  /** From `-o` and `-f`. */
  options: Options;
  /** From `--module`. */
  starImport?: string;
}

/** An example that went wrong by itself. */
export interface Failure {
  /** The path of the transcript. */
  path: string;
  language: TranscriptResult['language'];
  example: ExampleResult;
  options: Options;
  /** The lines of the examples that failed only because this one did. */
  consequences: number[];
  /** The function that it needs and that is still the starter's. */
  unwritten?: string;
}

/** An exercise, or one of its cases. */
type Judged = Pick<ExerciseResult, 'module' | 'verdict' | 'examples'>;

export const wentWrong = ({ verdict }: ExampleResult): boolean => verdict === 'fail' || verdict === 'error';

/** Why an exercise did not pass: each cause once, be it one of its own examples or a set-up line. */
export function failuresOf(exercise: Judged, checked: Checked): Failure[] {
  if (exercise.verdict === 'pass') return [];
  const counted = new Set(exercise.examples);
  const module = checked.modules.find(({ name }) => name === exercise.module);
  return transcriptsOf(exercise, checked).flatMap((transcript) => {
    const { path, language, examples } = transcript;
    const parsed = module?.transcripts.find((other) => transcriptKey(other) === transcriptKey(transcript));
    const ownOptions = new Map(parsed?.examples.map(({ line, options }) => [line, options]));
    const unwritten = module && parsed && unwrittenFunctions(examples, parsed, module, checked.starImport);
    const unreached = examples.some(
      (example) => counted.has(example) && example.verdict === 'skipped' && !ownOptions.get(example.line)?.SKIP,
    );
    const wrong = examples.filter(wentWrong);
    // The last one to go wrong is what stopped the transcript.
    const relevant = wrong.filter((example) => counted.has(example) || (unreached && example === wrong.at(-1)));
    return [...byCause(relevant, transcript)].map(([example, consequences]) => ({
      path,
      language,
      example,
      options: { ...checked.options, ...ownOptions.get(example.line) },
      consequences,
      unwritten: unwritten?.get(example),
    }));
  });
}

export function transcriptsOf(exercise: Judged, { assessment }: Pick<Checked, 'assessment'>): TranscriptResult[] {
  const counted = new Set(exercise.examples);
  return assessment.transcripts.filter(
    ({ module, examples }) => module === exercise.module && examples.some((example) => counted.has(example)),
  );
}

function byCause(examples: ExampleResult[], transcript: TranscriptResult): Map<ExampleResult, number[]> {
  const firstCauses = new Map<number | undefined, ExampleResult>();
  for (const example of transcript.examples.filter(wentWrong)) {
    firstCauses.set(example.line, firstCauses.get(example.causedBy) ?? example);
  }
  const consequences = new Map<ExampleResult, number[]>();
  for (const example of examples) {
    const cause = firstCauses.get(example.line) ?? example;
    const lines = consequences.get(cause) ?? [];
    if (cause !== example) lines.push(example.line);
    consequences.set(cause, lines);
  }
  return consequences;
}

/** The stub's error is sought in all the output, since the transcript may have caught it and printed it. */
const stubIn = ({ verdict, got }: ExampleResult): string | undefined =>
  verdict === 'fail' ? STUB_MESSAGE.exec(got)?.[1] : undefined;

/**
 * The examples that failed for want of a function that is still the starter's, each with that function's name: those
 * that call it, and those that only look at what it should have done.
 */
function unwrittenFunctions(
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
