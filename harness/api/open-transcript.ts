import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type PlanOptions, planFiles, requireCourse, transcriptFile, withExercises } from '../course/index.ts';
import { assessPlan } from '../grading/index.ts';
import type { Checked } from '../report/index.ts';
import { failuresOf, plainExplanation } from '../report/index.ts';
import { InputError } from '../support/index.ts';
import type { Example } from '../transcript/index.ts';
import { parseTranscript } from '../transcript/index.ts';

export type TranscriptOptions = Omit<PlanOptions, 'hidden'>;

/** The body of a test. It rejects with docgrade's account of what went wrong. */
export type TestBody = () => Promise<void>;

/**
 * A transcript spelt out in a test file. Its pieces are declared in order, each with the line where it starts, and run
 * together when the first test asks. So a test that is run alone still sees what the earlier examples left.
 */
export interface OpenTranscript {
  /** Declares examples that must give their expected output. */
  case(line: number, text: string): TestBody;
  /** Declares examples that run, but count for nothing. */
  setUp(line: number, text: string): void;
  /** The rules that `grading.json` sets for an exercise must hold. */
  rules(exercise: string): TestBody;
}

/**
 * `testFile` is the caller's `import.meta.url`: `path` and the folders in `options` start from there.
 * The transcript at `path` decides the module, and so the data files, limits and rules.
 */
export function openTranscript(testFile: string, path: string, options: TranscriptOptions = {}): OpenTranscript {
  const examples: Example[] = [];
  let checking: Promise<Checked> | undefined;
  const checked = () => {
    checking ??= checkExamples(examples, dirname(fileURLToPath(testFile)), path, options);
    return checking;
  };
  const setUp = (line: number, text: string) => {
    if (checking) throw new InputError('declare every example before the first test runs.', { file: path, line });
    const source = parseTranscript(text.replace(/^\n/, ''), path);
    if (source.length === 0) throw new InputError('an example starts with ">>> ".', { file: path, line });
    for (const example of source) {
      examples.push({ ...example, line: example.line + line - 1, endLine: example.endLine + line - 1 });
    }
  };
  return {
    setUp,
    case(line, text) {
      const start = examples.length;
      setUp(line, text);
      const end = examples.length;
      return failingWith(async () => whyCaseFails(await checked(), start, end));
    },
    rules: (exercise) => failingWith(async () => whyRulesFail(await checked(), exercise)),
  };
}

/** The error is made at once, so that its stack shows the caller's test and none of our code. */
function failingWith(reason: () => Promise<string | undefined>): TestBody {
  const site = new Error();
  const [, , , callerFrame = ''] = site.stack?.split('\n') ?? [];
  return async () => {
    const message = await reason();
    if (message === undefined) return;
    throw Object.assign(new Error(message), { stack: `Error: ${message}\n${callerFrame}` });
  };
}

async function checkExamples(examples: Example[], base: string, path: string, options: TranscriptOptions) {
  const { course, solutions, module: starImport } = options;
  const file = transcriptFile(resolve(base, path));
  const onDisk = await planFiles([file], {
    course: course && requireCourse(resolve(base, course)),
    solutions: solutions && resolve(base, solutions),
    module: starImport,
  });
  const plan = onDisk.map((planned) => {
    const transcripts = planned.module.transcripts.map((old) => ({
      ...old,
      examples: withExercises(examples, file.name),
    }));
    return { ...planned, module: { ...planned.module, transcripts } };
  });
  return { assessment: await assessPlan(plan, { starImport }), modules: plan.map(({ module }) => module), options: {} };
}

function whyCaseFails(checked: Checked, start: number, end: number): string | undefined {
  const [transcript] = checked.assessment.transcripts;
  const examples = transcript?.examples.slice(start, end) ?? [];
  const declared = checked.modules[0]?.transcripts[0]?.examples.slice(start, end) ?? [];
  if (transcript && declared.every(({ options }, index) => options.SKIP || examples[index]?.verdict === 'pass')) {
    return undefined;
  }
  const failures = failuresOf({ module: transcript?.module ?? '', verdict: 'fail', examples }, checked);
  return `The case did not pass.\n\n${plainExplanation([], failures)}\n`;
}

function whyRulesFail({ assessment }: Checked, name: string): string | undefined {
  const exercise = assessment.exercises.find((other) => other.name === name);
  if (!exercise) return `The transcript has no exercise "${name}".`;
  return exercise.brokenRules.length > 0 ? plainExplanation(exercise.brokenRules, []) : undefined;
}
