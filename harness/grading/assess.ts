import type { Transcript } from '../course/model.ts';
import { groupBy } from '../group-by.ts';
import { itemAt } from './item-at.ts';
import { markOf, moduleScore } from './marks.ts';
import type { Breach, PartResult } from './parts.ts';
import type { Assessment, ExampleResult, ExerciseResult, TranscriptResult } from './results.ts';
import type { TranscriptRun } from './run.ts';
import type { ExerciseScheme, Place, Scheme } from './scheme.ts';

/** A part that was run, as the marking sees it. */
interface RunPart {
  transcripts: TranscriptResult[];
  /** An example in it has the verdict `error`, which explains any that were not reached. */
  erred: boolean;
  /** The example that could not load the solution. It counts for every exercise, tagged or not. */
  failedImport?: ExampleResult;
  importsSolution: boolean;
}

/** Marks one module. There is a result for each of the scheme's parts. */
export function assess(scheme: Scheme, results: PartResult[]): Assessment {
  const { name, weight } = scheme.module;
  const parts = sharingFailedImport(
    scheme.parts.map(({ transcripts }, index) => runPart(name, transcripts, itemAt(results, index).runs)),
  );
  const breaches = groupBy(
    results.flatMap((result) => result.breaches),
    ({ exercise }) => exercise,
  );
  const exercises = scheme.exercises.map((entry): ExerciseResult => {
    const { exercise, counted } = entry;
    const { verdict, score, brokenRules } = judge(entry, parts, breaches.get(exercise.name) ?? []);
    const own = counted.map((place) => exampleAt(place, parts));
    const examples = [...new Set([...failedImports(counted, parts), ...own])];
    return { module: name, name: exercise.name, verdict, weight: exercise.weight, score, examples, brokenRules };
  });
  const mark = markOf(moduleScore(exercises));
  return {
    mark,
    modules: [{ name, weight, mark }],
    exercises,
    transcripts: parts.flatMap(({ transcripts }) => transcripts),
  };
}

function runPart(module: string, sources: Transcript[], runs: TranscriptRun[]): RunPart {
  const transcripts = sources.map(({ file, path, hidden, examples }, index): TranscriptResult => {
    const { outcomes, notes } = itemAt(runs, index);
    const results = examples.map(({ line, source, want }, at) => ({
      file,
      line,
      source,
      want,
      hidden,
      ...itemAt(outcomes, at),
    }));
    return { module, path, hidden, examples: results, notes };
  });
  return {
    transcripts,
    erred: runs.some(({ outcomes }) => outcomes.some(({ verdict }) => verdict === 'error')),
    failedImport: transcripts
      .filter((_, index) => runs[index]?.unloadable)
      .map(firstCrash)
      .find(Boolean),
    importsSolution: runs.some(({ solutionModules }) => solutionModules.length > 0),
  };
}

/** A transcript that imports no solution earns nothing for one that is missing or does not load. */
function sharingFailedImport(parts: RunPart[]): RunPart[] {
  const importers = parts.filter(({ importsSolution }) => importsSolution);
  const failedImport = importers.every((part) => part.failedImport) ? importers[0]?.failedImport : undefined;
  return parts.map((part) => (part.importsSolution ? part : { ...part, failedImport }));
}

/** None where the transcript expects the import to fail. */
function firstCrash({ examples }: TranscriptResult): ExampleResult | undefined {
  const failed = examples.filter(({ verdict }) => verdict === 'fail');
  return failed.find(({ traceback, limit }) => traceback ?? limit) ?? failed[0];
}

function failedImports(places: Place[], parts: RunPart[]): ExampleResult[] {
  return places.flatMap(({ part }) => itemAt(parts, part).failedImport ?? []);
}

type Judgement = Pick<ExerciseResult, 'verdict' | 'score' | 'brokenRules'>;

function judge({ counted, cases }: ExerciseScheme, parts: RunPart[], breaches: Breach[]): Judgement {
  const verdictAt = (place: Place) => exampleAt(place, parts).verdict;
  const passes = (place: Place) => verdictAt(place) === 'pass';
  const lost = (place: Place) =>
    verdictAt(place) === 'error' || (verdictAt(place) === 'skipped' && itemAt(parts, place.part).erred);
  const due = counted.filter(({ excused }) => !excused);
  if (due.length === 0 || due.some(lost)) return { verdict: 'error', score: 0, brokenRules: [] };
  if (failedImports(due, parts).length > 0) return { verdict: 'fail', score: 0, brokenRules: [] };

  const passed = due.every(passes);
  const score = passed ? 1 : cases.filter((members) => members.every(passes)).length / Math.max(1, cases.length);
  const told = breaches.filter(({ unchecked }) => !unchecked || score > 0);
  if (told.length === 0) return { verdict: passed ? 'pass' : 'fail', score, brokenRules: [] };
  // Examples that pass without the function show that `grading.json` names the wrong one, or that we cannot find it.
  const verdict = passed && told.every(({ unchecked }) => unchecked) ? 'error' : 'fail';
  return { verdict, score: 0, brokenRules: [...new Set(told.map(({ sentence }) => sentence))] };
}

function exampleAt({ part, transcript, example }: Place, parts: RunPart[]): ExampleResult {
  return itemAt(itemAt(itemAt(parts, part).transcripts, transcript).examples, example);
}
