import { basename, resolve } from 'node:path';
import { type CourseModule, type Transcript, transcriptKey } from '../course/index.ts';
import type { Assessment, ExampleResult, TranscriptResult } from '../grading/index.ts';
import { groupBy } from '../support/index.ts';
import type { Options } from '../transcript/index.ts';
import { failureBlock, indent } from './doctest-block.ts';

export interface DoctestSettings {
  verbose: boolean;
  /** Those of `-o`, and `FAIL_FAST` for `-f`. */
  options: Options;
  /** The arguments of the command, as they were typed. */
  targets: string[];
}

/** What doctest runs as one test: a transcript file, or a docstring. */
interface Item {
  /** `fill_up.test`, `lab.Tally.bump`. */
  name: string;
  results: ExampleResult[];
  source?: Transcript;
}

interface Tally {
  name: string;
  tried: number;
  failed: number;
}

const DIVIDER = `${'*'.repeat(70)}\n`;

/** What `python3 -m doctest` prints for these transcripts. Like it, this stops after the first file that fails. */
export function formatDoctest(assessment: Assessment, modules: CourseModule[], settings: DoctestSettings): string {
  const sources = new Map(modules.flatMap(({ transcripts }) => transcripts).map((one) => [transcriptKey(one), one]));
  let report = '';
  for (const [path, transcripts] of asTyped(assessment.transcripts, settings.targets)) {
    const items = transcripts.map((transcript) => itemOf(transcript, sources.get(transcriptKey(transcript))));
    const docstring = items[0]?.source?.docstring;
    // doctest imports a module, and then names its file as the import found it.
    const logs = items.sort(byName).map((item) => logExamples(item, docstring ? resolve(path) : path, settings));
    const tallies = logs.map(({ tally }) => tally);
    const untested = (docstring?.searched ?? []).filter((name) => !items.some((item) => item.name === name));
    report += logs.map(({ log }) => log).join('');
    report += summary([...tallies, ...untested.map((name) => ({ name, tried: 0, failed: 0 }))], settings.verbose);
    if (tallies.some(({ failed }) => failed > 0)) break;
  }
  return report;
}

/** The transcripts of each file. Files that were named come first, in that order and by that path, as in doctest. */
function asTyped(transcripts: TranscriptResult[], targets: string[]): [path: string, TranscriptResult[]][] {
  const byFile = groupBy(transcripts, ({ path }) => resolve(path));
  const named = targets.filter((path) => byFile.has(resolve(path)));
  const others = [...byFile.values()]
    .map(([{ path }]) => path)
    .filter((path) => !named.some((target) => resolve(target) === resolve(path)));
  return [...named, ...others].map((path) => [path, byFile.get(resolve(path)) ?? []]);
}

function itemOf({ path, examples }: TranscriptResult, source?: Transcript): Item {
  return { name: source?.docstring?.fullName ?? basename(path), results: examples, source };
}

const byName = (a: { name: string }, b: { name: string }): number => Number(a.name > b.name) - Number(a.name < b.name);

function logExamples({ name, results, source }: Item, path: string, settings: DoctestSettings) {
  const tally: Tally = { name, tried: 0, failed: 0 };
  let log = '';
  let options = settings.options;
  for (const [index, result] of results.entries()) {
    // doctest decides this before it reads the example's directives, so it is the previous example's that count.
    const quiet = options.REPORT_ONLY_FIRST_FAILURE && tally.failed > 0;
    options = { ...settings.options, ...source?.examples[index]?.options };
    if (result.verdict === 'skipped') continue;

    const passed = result.verdict === 'pass';
    tally.tried++;
    if (!passed) tally.failed++;
    if (!quiet && settings.verbose) {
      const expecting = result.want ? `Expecting:\n${indent(result.want)}` : 'Expecting nothing\n';
      log += `Trying:\n${indent(result.source)}${expecting}${passed ? 'ok\n' : ''}`;
    }
    if (!quiet && !passed) {
      log += `${DIVIDER}File "${path}", line ${result.line}, in ${name}\n${failureBlock(result, options)}`;
    }
    if (options.FAIL_FAST && tally.failed > 0) break;
  }
  return { log, tally };
}

function summary(tallies: Tally[], verbose: boolean): string {
  const column = (count: number) => String(count).padStart(3);
  const section = (title: string, belongs: (tally: Tally) => boolean, row: (tally: Tally) => string) => {
    const rows = tallies.filter(belongs).sort(byName).map(row);
    return rows.length > 0 ? `${rows.length} items ${title}:\n${rows.join('\n')}\n` : '';
  };
  const untested = section(
    'had no tests',
    ({ tried }) => tried === 0,
    ({ name }) => `    ${name}`,
  );
  const passes = section(
    'passed all tests',
    ({ tried, failed }) => tried > 0 && failed === 0,
    ({ name, tried }) => ` ${column(tried)} tests in ${name}`,
  );
  const failures = section(
    'had failures',
    ({ failed }) => failed > 0,
    ({ name, tried, failed }) => ` ${column(failed)} of ${column(tried)} in ${name}`,
  );
  const tried = tallies.reduce((sum, tally) => sum + tally.tried, 0);
  const failed = tallies.reduce((sum, tally) => sum + tally.failed, 0);
  const totals = `${tried} tests in ${tallies.length} items.\n${tried - failed} passed and ${failed} failed.\n`;
  if (failed === 0) return verbose ? `${untested}${passes}${totals}Test passed.\n` : '';
  const body = verbose ? `${untested}${passes}${DIVIDER}${failures}${totals}` : DIVIDER + failures;
  return `${body}***Test Failed*** ${failed} failures.\n`;
}
