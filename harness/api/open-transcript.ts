import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import {
  type PlanOptions,
  planFiles,
  requireCourse,
  transcriptFile,
  transcriptKey,
  withExercises,
} from '../course/index.ts';
import { assessPlan } from '../grading/index.ts';
import { startInThreadFirst } from '../pool/index.ts';
import type { Checked } from '../report/index.ts';
import { failuresOf, plainExplanation } from '../report/index.ts';
import { InputError } from '../support/index.ts';
import type { Example } from '../transcript/index.ts';
import { parseTranscript } from '../transcript/index.ts';

export type TranscriptOptions = Omit<PlanOptions, 'hidden' | 'docComments'>;

/** The body of a test. It rejects with docgrade's account of what went wrong. */
export type TestBody = () => Promise<void>;

/**
 * A transcript spelt out in a test file. Its pieces are declared in order, each with the line where it starts, and run
 * together when the first test asks. So a test that is run alone still sees what the earlier examples left.
 */
export interface OpenTranscript {
  /** In a file of docstrings or doc comments, says which of them the next examples belong to. Each starts afresh. */
  docstring(name: string): void;
  /** Declares examples that must give their expected output. */
  case(line: number, text: string): TestBody;
  /** Declares examples that run, but count for nothing. */
  setUp(line: number, text: string): void;
  /** The rules that `grading.json` sets for an exercise must hold. */
  rules(exercise: string): TestBody;
}

/** The examples declared for one transcript of the file. */
interface Section {
  /** Of a docstring. */
  name?: string;
  examples: Example[];
}

/**
 * `testFile` is the caller's `import.meta.url`: `path` and the folders in `options` start from there.
 * The transcript at `path` decides the module, and so the data files, limits and rules.
 */
export function openTranscript(testFile: string, path: string, options: TranscriptOptions = {}): OpenTranscript {
  const sections: Section[] = [];
  let checking: Promise<Checked> | undefined;
  const checked = () => {
    checking ??= checkSections(sections, dirname(fileURLToPath(testFile)), path, options);
    return checking;
  };
  let section: Section = { examples: [] };
  const setUp = (line: number, text: string) => {
    if (checking) throw new InputError('declare every example before the first test runs.', { file: path, line });
    const examples = parseTranscript(text.replace(/^\n/, ''), path, (own) => own + line - 1);
    if (examples.length === 0) throw new InputError('an example starts with ">>> ".', { file: path, line });
    if (section.examples.length === 0) sections.push(section);
    for (const example of examples) section.examples.push(example);
  };
  return {
    docstring(name) {
      section = { name, examples: [] };
    },
    setUp,
    case(line, text) {
      const start = section.examples.length;
      setUp(line, text);
      const [index, end] = [sections.length - 1, section.examples.length];
      return failingWith(async () => whyCaseFails(await checked(), index, start, end));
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

async function checkSections(
  sections: Section[],
  base: string,
  path: string,
  options: TranscriptOptions,
): Promise<Checked> {
  const { course, solutions, module: starImport, language } = options;
  const onDisk = await planFiles([transcriptFile(resolve(base, path))], {
    course: course && requireCourse(resolve(base, course)),
    solutions: solutions && resolve(base, solutions),
    module: starImport,
    language,
  });
  const plan = onDisk.map((planned) => {
    const unused = new Set(planned.module.transcripts);
    const transcripts = sections.map(({ name, examples }) => {
      const old = [...unused].find((other) => name === undefined || other.name === name);
      if (!old) throw new InputError(`it has no docstring "${name}" with examples.`, { file: path });
      // A module's docstring and that of its function can have one name.
      unused.delete(old);
      return { ...old, examples: withExercises(examples, old.name) };
    });
    return { ...planned, module: { ...planned.module, transcripts } };
  });
  // The test runner has a worker for this file already, and starting another takes longer than most transcripts.
  const assessment = await assessPlan(plan, { starImport }, startInThreadFirst());
  return { assessment, modules: plan.map(({ module }) => module), options: {}, starImport };
}

function whyCaseFails(checked: Checked, section: number, start: number, end: number): string | undefined {
  const source = checked.modules[0]?.transcripts[section];
  const transcript =
    source && checked.assessment.transcripts.find((other) => transcriptKey(other) === transcriptKey(source));
  const examples = transcript?.examples.slice(start, end) ?? [];
  const declared = source?.examples.slice(start, end) ?? [];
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
