/** TypeScript's own diagnostics for the code that a failed exercise ran. They change no verdict. */
import type { CourseModule } from '../../course/index.ts';
import { STUB_MESSAGE } from '../../hints/index.ts';
import { namesIn } from '../../python/syntax/index.ts';
import type { Solutions } from '../../sandbox/index.ts';
import type { Assessment, ExampleResult, ExerciseResult, TranscriptResult } from '../results.ts';
import { CompilerThread } from './compiler-thread.ts';
import type { EntryPoints } from './diagnose.ts';

const ATTRIBUTE = /(?<=\.)\p{ID_Continue}+/gu;
const RENAMED_IMPORT = /(\p{ID_Continue}+)\s+as\s+(\p{ID_Continue}+)/gu;
const NOT_LOADED = /^(ModuleNotFoundError|SyntaxError): /m;

let compiler: CompilerThread | undefined;

/** Loads the compiler beside the exercises that are still to run, if this one will need it. */
export function anticipateDiagnostics(exercise: ExerciseResult, { transcripts }: Assessment): void {
  if (compiler || !ranAndFailed(exercise) || transcripts.some(({ language }) => language === 'python')) return;
  compiler = new CompilerThread();
  compiler.warmUp();
}

/** Sets `diagnostics` on the failed exercises that have any. The first failure loads the compiler, which stays warm. */
export async function addDiagnostics(
  { exercises, transcripts }: Pick<Assessment, 'exercises' | 'transcripts'>,
  plan: { module: CourseModule; solutions: Solutions }[],
): Promise<void> {
  for (const { module, solutions } of plan) {
    const failed = exercises.filter((exercise) => exercise.module === module.name && ranAndFailed(exercise));
    const own = transcripts.filter((transcript) => transcript.module === module.name);
    if (failed.length === 0 || own.some(({ language }) => language === 'python')) continue;
    // Which lines are shown must not depend on what a hidden transcript calls.
    const published = own.filter(({ hidden }) => !hidden);
    compiler ??= new CompilerThread();
    const found = await compiler.diagnose({
      solutions,
      modules: [...new Set([module.name, ...published.flatMap(({ solutionModules }) => solutionModules)])],
      limits: module.limits,
      exercises: failed.map((exercise) => entryPointsOf(exercise, module, published)),
    });
    for (const [index, exercise] of failed.entries()) if (found[index]?.length) exercise.diagnostics = found[index];
  }
}

/** A function that is still the starter's, or a file that is missing or does not parse, is not worth the wait. */
function ranAndFailed({ verdict, examples }: ExerciseResult): boolean {
  const ran = ({ verdict, causedBy, traceback = '' }: ExampleResult) =>
    verdict === 'fail' && causedBy === undefined && !NOT_LOADED.test(traceback) && !STUB_MESSAGE.test(traceback);
  return verdict === 'fail' && examples.some(ran);
}

function entryPointsOf(exercise: ExerciseResult, module: CourseModule, published: TranscriptResult[]): EntryPoints {
  const own = new Set(exercise.examples);
  const asked = module.exercises.find(({ name }) => name === exercise.name)?.function ?? exercise.name;
  return {
    names: [...asked.split('.'), ...published.flatMap(({ examples }) => namesUsed(examples, own))],
    crashes: exercise.examples.flatMap(({ hidden, crash }) => (crash && !hidden ? crash : [])),
  };
}

/** The names and attributes in an exercise's own examples, and in the earlier ones that bind what those read. */
function namesUsed(examples: ExampleResult[], own: ReadonlySet<ExampleResult>): string[] {
  const used = new Set<string>();
  for (const example of examples.toReversed()) {
    const { source } = example;
    const { reads, binds } = namesIn(source);
    if (!own.has(example) && ![...binds].some((name) => used.has(name))) continue;
    for (const name of [...reads, ...(source.match(ATTRIBUTE) ?? [])]) used.add(name);
    for (const [, name = '', alias = ''] of source.matchAll(RENAMED_IMPORT)) if (used.has(alias)) used.add(name);
  }
  return [...used];
}
