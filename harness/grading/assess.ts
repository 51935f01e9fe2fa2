import type { Transcript } from '../course/index.ts';
import type { GroupResult, SeenCall } from '../runner/index.ts';
import { itemAt } from '../support/index.ts';
import { markOf, moduleScore } from './marks.ts';
import type { Assessment, ExampleResult, ExerciseResult, TranscriptResult } from './results.ts';
import type { ExerciseScheme, Place, Scheme } from './scheme.ts';

/** A transcript group that was run, as the marking sees it. */
interface MarkedGroup {
  transcripts: TranscriptResult[];
  /** An example in it has the verdict `error`, which explains any that were not reached. */
  erred: boolean;
  /** The example that could not load the solution. It counts for every exercise, tagged or not. */
  failedImport?: ExampleResult;
  importsSolution: boolean;
}

/** Marks one module. There is a result for each of the scheme's groups. */
export function assess(scheme: Scheme, results: GroupResult[]): Assessment {
  const assessor = new Assessor(scheme);
  for (const result of results) assessor.add(result);
  return assessor.assessment;
}

/** Marks one module as the results of its groups come in, in order. */
export class Assessor {
  private readonly groups: MarkedGroup[] = [];
  private readonly calls: SeenCall[] = [];
  private readonly exercises: ExerciseResult[] = [];

  constructor(private readonly scheme: Scheme) {}

  get isComplete(): boolean {
    return this.groups.length === this.scheme.groups.length;
  }

  /** Of what has been settled so far. */
  get assessment(): Assessment {
    const { name, weight } = this.scheme.module;
    const mark = this.isComplete ? markOf(moduleScore(this.exercises)) : null;
    const transcripts = this.groups.flatMap((group) => group.transcripts);
    return { mark, modules: [{ name, weight, mark }], exercises: this.exercises, transcripts };
  }

  /** Takes in the next group, and gives the exercises that it settles. */
  add(result: GroupResult): ExerciseResult[] {
    const { module, groups, exercises } = this.scheme;
    this.groups.push(markedGroup(module.name, itemAt(groups, this.groups.length).transcripts, result));
    this.calls.push(...result.runs.flatMap(({ calls = [] }) => calls));
    const from = this.exercises.length;
    for (let next = exercises[from]; next && this.isSettled(next); next = exercises[this.exercises.length]) {
      this.exercises.push(this.resultOf(next));
    }
    return this.exercises.slice(from);
  }

  private isSettled({ counted }: ExerciseScheme): boolean {
    const isKnown = (group?: MarkedGroup) => group !== undefined && (group.importsSolution || this.someImportWorks);
    return this.isComplete || counted.every(({ group }) => isKnown(this.groups[group]));
  }

  private get someImportWorks(): boolean {
    return this.groups.some(({ importsSolution, failedImport }) => importsSolution && !failedImport);
  }

  private resultOf(entry: ExerciseScheme): ExerciseResult {
    const { name, weight } = entry.exercise;
    const { verdict, score, brokenRules } = this.judge(entry);
    const own = entry.counted.map((place) => this.exampleAt(place));
    const examples = [...new Set([...this.failedImports(entry.counted), ...own])];
    return { module: this.scheme.module.name, name, verdict, weight, score, examples, brokenRules };
  }

  private judge({
    exercise,
    counted,
    cases,
  }: ExerciseScheme): Pick<ExerciseResult, 'verdict' | 'score' | 'brokenRules'> {
    const verdictAt = (place: Place) => this.exampleAt(place).verdict;
    const passes = (place: Place) => verdictAt(place) === 'pass';
    const lost = (place: Place) =>
      verdictAt(place) === 'error' || (verdictAt(place) === 'skipped' && itemAt(this.groups, place.group).erred);
    const due = counted.filter(({ excused }) => !excused);
    if (due.length === 0 || due.some(lost)) return { verdict: 'error', score: 0, brokenRules: [] };
    if (this.failedImports(due).length > 0) return { verdict: 'fail', score: 0, brokenRules: [] };

    const passed = due.every(passes);
    const score = passed ? 1 : cases.filter((members) => members.every(passes)).length / Math.max(1, cases.length);
    const { function: caller, mustCall } = exercise;
    const seen = (callee?: string) =>
      this.calls.some((call) => call.exercise === exercise.name && call.callee === callee);
    const missed = mustCall.filter((callee) => !seen(callee));
    // A function that crashed, or was never written, may just not have got as far as the call.
    const ranThrough = seen() && due.every((place) => passes(place) || !this.exampleAt(place).traceback);
    if (missed.length === 0 || !(score > 0 || ranThrough))
      return { verdict: passed ? 'pass' : 'fail', score, brokenRules: [] };
    if (seen()) {
      const brokenRules = missed.map((callee) => `${caller} must call ${callee === caller ? 'itself' : callee}.`);
      return { verdict: 'fail', score: 0, brokenRules };
    }
    // Examples that pass without the function show that `grading.json` names the wrong one, or that we cannot find it.
    const sentence = `${caller} must call ${mustCall.join(' and ')}, but no function named ${caller} was found.`;
    return { verdict: passed ? 'error' : 'fail', score: 0, brokenRules: [sentence] };
  }

  /** A transcript that imports no solution earns nothing for one that is missing or does not load. */
  private failedImports(places: Place[]): ExampleResult[] {
    const failed: ExampleResult[] = [];
    for (const index of new Set(places.map(({ group }) => group))) {
      const group = itemAt(this.groups, index);
      const source = group.importsSolution || this.someImportWorks ? group : this.groups.find((g) => g.importsSolution);
      if (source?.failedImport) failed.push(source.failedImport);
    }
    return failed;
  }

  private exampleAt({ group, transcript, example }: Place): ExampleResult {
    return itemAt(itemAt(itemAt(this.groups, group).transcripts, transcript).examples, example);
  }
}

function markedGroup(
  module: string,
  sources: Transcript[],
  { runs, language = 'typescript' }: GroupResult,
): MarkedGroup {
  const transcripts = sources.map(({ file, path, hidden, examples }, index): TranscriptResult => {
    const { outcomes, notes, solutionModules, unloadable, heaviest } = itemAt(runs, index);
    const results = examples.map(({ line, source, want }, at) => ({
      file,
      line,
      source,
      want,
      hidden,
      ...itemAt(outcomes, at),
    }));
    return { module, path, hidden, examples: results, notes, language, solutionModules, unloadable, heaviest };
  });
  return {
    transcripts,
    erred: runs.some(({ outcomes }) => outcomes.some(({ verdict }) => verdict === 'error')),
    failedImport: transcripts
      .filter(({ unloadable }) => unloadable)
      .map(firstCrash)
      .find(Boolean),
    importsSolution: runs.some(({ solutionModules }) => solutionModules.length > 0),
  };
}

/** None where the transcript expects the import to fail. */
function firstCrash({ examples }: TranscriptResult): ExampleResult | undefined {
  const failed = examples.filter(({ verdict }) => verdict === 'fail');
  return failed.find(({ traceback, limit }) => traceback ?? limit) ?? failed[0];
}
