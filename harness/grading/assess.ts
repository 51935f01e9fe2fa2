import type { Transcript } from '../course/index.ts';
import type { GroupResult, RuleViolation, TranscriptRun } from '../runner/index.ts';
import { groupBy, itemAt } from '../support/index.ts';
import { markOf, moduleScore } from './marks.ts';
import type { Assessment, ExampleResult, ExerciseResult, TranscriptResult } from './results.ts';
import type { ExerciseScheme, Place, Scheme } from './scheme.ts';

/** A group that was run, as the marking sees it. */
interface RunGroup {
  transcripts: TranscriptResult[];
  /** An example in it has the verdict `error`, which explains any that were not reached. */
  erred: boolean;
  /** The example that could not load the solution. It counts for every exercise, tagged or not. */
  failedImport?: ExampleResult;
  importsSolution: boolean;
}

/** Marks one module. There is a result for each of the scheme's groups. */
export function assess(scheme: Scheme, results: GroupResult[]): Assessment {
  const { name, weight } = scheme.module;
  const groups = sharingFailedImport(
    scheme.groups.map(({ transcripts }, index) => runGroup(name, transcripts, itemAt(results, index).runs)),
  );
  const violations = groupBy(
    results.flatMap((result) => result.violations),
    ({ exercise }) => exercise,
  );
  const exercises = scheme.exercises.map((entry): ExerciseResult => {
    const { exercise, counted } = entry;
    const { verdict, score, brokenRules } = judge(entry, groups, violations.get(exercise.name) ?? []);
    const own = counted.map((place) => exampleAt(place, groups));
    const examples = [...new Set([...failedImports(counted, groups), ...own])];
    return { module: name, name: exercise.name, verdict, weight: exercise.weight, score, examples, brokenRules };
  });
  const mark = markOf(moduleScore(exercises));
  return {
    mark,
    modules: [{ name, weight, mark }],
    exercises,
    transcripts: groups.flatMap(({ transcripts }) => transcripts),
  };
}

function runGroup(module: string, sources: Transcript[], runs: TranscriptRun[]): RunGroup {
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
function sharingFailedImport(groups: RunGroup[]): RunGroup[] {
  const importers = groups.filter(({ importsSolution }) => importsSolution);
  const failedImport = importers.every((group) => group.failedImport) ? importers[0]?.failedImport : undefined;
  return groups.map((group) => (group.importsSolution ? group : { ...group, failedImport }));
}

/** None where the transcript expects the import to fail. */
function firstCrash({ examples }: TranscriptResult): ExampleResult | undefined {
  const failed = examples.filter(({ verdict }) => verdict === 'fail');
  return failed.find(({ traceback, limit }) => traceback ?? limit) ?? failed[0];
}

function failedImports(places: Place[], groups: RunGroup[]): ExampleResult[] {
  return places.flatMap(({ group }) => itemAt(groups, group).failedImport ?? []);
}

type Judgement = Pick<ExerciseResult, 'verdict' | 'score' | 'brokenRules'>;

function judge({ counted, cases }: ExerciseScheme, groups: RunGroup[], violations: RuleViolation[]): Judgement {
  const verdictAt = (place: Place) => exampleAt(place, groups).verdict;
  const passes = (place: Place) => verdictAt(place) === 'pass';
  const lost = (place: Place) =>
    verdictAt(place) === 'error' || (verdictAt(place) === 'skipped' && itemAt(groups, place.group).erred);
  const due = counted.filter(({ excused }) => !excused);
  if (due.length === 0 || due.some(lost)) return { verdict: 'error', score: 0, brokenRules: [] };
  if (failedImports(due, groups).length > 0) return { verdict: 'fail', score: 0, brokenRules: [] };

  const passed = due.every(passes);
  const score = passed ? 1 : cases.filter((members) => members.every(passes)).length / Math.max(1, cases.length);
  const told = violations.filter(({ unchecked }) => !unchecked || score > 0);
  if (told.length === 0) return { verdict: passed ? 'pass' : 'fail', score, brokenRules: [] };
  // Examples that pass without the function show that `grading.json` names the wrong one, or that we cannot find it.
  const verdict = passed && told.every(({ unchecked }) => unchecked) ? 'error' : 'fail';
  return { verdict, score: 0, brokenRules: [...new Set(told.map(({ sentence }) => sentence))] };
}

function exampleAt({ group, transcript, example }: Place, groups: RunGroup[]): ExampleResult {
  return itemAt(itemAt(itemAt(groups, group).transcripts, transcript).examples, example);
}
