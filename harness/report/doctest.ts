import { basename, resolve } from 'node:path';
import type { CourseModule } from '../course/index.ts';
import type { Assessment, ExampleResult, TranscriptResult } from '../grading/index.ts';
import type { Example, Options } from '../transcript/index.ts';
import { failureBlock, indent } from './doctest-block.ts';

export interface DoctestSettings {
  verbose: boolean;
  /** Those of `-o`, and `FAIL_FAST` for `-f`. */
  options: Options;
  /** The arguments of the command, as they were typed. */
  targets: string[];
}

interface Tally {
  tried: number;
  failed: number;
}

const DIVIDER = `${'*'.repeat(70)}\n`;

/** What `python3 -m doctest` prints for these transcripts. Like it, this stops after the first file that fails. */
export function formatDoctest(assessment: Assessment, modules: CourseModule[], settings: DoctestSettings): string {
  const examplesByPath = new Map(
    modules.flatMap((module) => module.transcripts).map(({ path, examples }) => [path, examples]),
  );
  let report = '';
  for (const { path, transcript } of asTyped(assessment.transcripts, settings.targets)) {
    const { log, tally } = logExamples(path, transcript.examples, examplesByPath.get(transcript.path) ?? [], settings);
    report += log + summary(basename(path), tally, settings.verbose);
    if (tally.failed > 0) break;
  }
  return report;
}

/** Files that were named come first, in that order and by that path, as doctest takes its arguments. */
function asTyped(transcripts: TranscriptResult[], targets: string[]) {
  const byPath = new Map(transcripts.map((transcript) => [resolve(transcript.path), transcript]));
  const named = targets.flatMap((path) => {
    const transcript = byPath.get(resolve(path));
    return transcript ? [{ path, transcript }] : [];
  });
  for (const path of targets) byPath.delete(resolve(path));
  return [...named, ...[...byPath.values()].map((transcript) => ({ path: transcript.path, transcript }))];
}

function logExamples(path: string, results: ExampleResult[], examples: Example[], settings: DoctestSettings) {
  const tally: Tally = { tried: 0, failed: 0 };
  let log = '';
  let options = settings.options;
  for (const [index, result] of results.entries()) {
    // doctest decides this before it reads the example's directives, so it is the previous example's that count.
    const quiet = options.REPORT_ONLY_FIRST_FAILURE && tally.failed > 0;
    options = { ...settings.options, ...examples[index]?.options };
    if (result.verdict === 'skipped') continue;

    const passed = result.verdict === 'pass';
    tally.tried++;
    if (!passed) tally.failed++;
    if (!quiet && settings.verbose) {
      const expecting = result.want ? `Expecting:\n${indent(result.want)}` : 'Expecting nothing\n';
      log += `Trying:\n${indent(result.source)}${expecting}${passed ? 'ok\n' : ''}`;
    }
    if (!quiet && !passed) {
      log += `${DIVIDER}File "${path}", line ${result.line}, in ${basename(path)}\n${failureBlock(result, options)}`;
    }
    if (options.FAIL_FAST && tally.failed > 0) break;
  }
  return { log, tally };
}

function summary(name: string, { tried, failed }: Tally, verbose: boolean): string {
  const column = (count: number) => String(count).padStart(3);
  const totals = verbose ? `${tried} tests in 1 items.\n${tried - failed} passed and ${failed} failed.\n` : '';
  if (failed > 0) {
    const failures = `1 items had failures:\n ${column(failed)} of ${column(tried)} in ${name}\n`;
    return `${DIVIDER}${failures}${totals}***Test Failed*** ${failed} failures.\n`;
  }
  if (!verbose) return '';
  const outcome =
    tried === 0
      ? `1 items had no tests:\n    ${name}\n`
      : `1 items passed all tests:\n ${column(tried)} tests in ${name}\n`;
  return `${outcome}${totals}Test passed.\n`;
}
