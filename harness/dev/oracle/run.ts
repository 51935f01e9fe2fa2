// `npm run oracle`: confirms every expected output of our transcripts with real CPython, so that none rests on docgrade.
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import glob from 'fast-glob';
import pMap from 'p-map';
import { type DoctestRun, runDoctest } from './cpython-doctest.ts';
import { generateCases } from './differential/cases.ts';
import { agreesOn } from './differential/compare.ts';
import { agreesOnDocstrings } from './docstrings.ts';
import { confirmsRecordedReports } from './doctest-reports.ts';
import { type CPython, findPythons } from './pythons.ts';

const GENERATED_CASES = 20_000;

/** Finds its files without the course loader, whose faults it should not share. */
function courseRuns({ command }: CPython): DoctestRun[] {
  return glob.sync('doctests/*/**/*.{test,txt,rst,md}', { ignore: ['**/README.md'] }).map((transcript) => {
    const [, module, folder] = transcript.split('/');
    const fixtures = glob.sync(`fixtures/${module}/*`);
    if (folder === 'hidden') fixtures.push(...glob.sync(`fixtures/${module}/hidden/*`));
    return { python: command, transcript, fixtures, modules: 'harness/dev/oracle/solutions' };
  });
}

/** The interpreter's transcripts were recorded on 3.11, but for those in a folder named after a later version. */
function interpreterRuns({ command, version }: CPython): DoctestRun[] {
  const folder = `harness/python/transcripts${version === 11 ? '' : `/3.${version}`}`;
  return glob.sync(`${folder}/*.test`).map((transcript) => ({ python: command, transcript, fixtures: [] }));
}

async function passesTranscripts(python: CPython): Promise<boolean> {
  const runs = [...courseRuns(python), ...interpreterRuns(python)];
  const problems = await pMap(runs, runDoctest, { concurrency: availableParallelism() });
  const failures = runs.flatMap(({ transcript }, at) =>
    problems[at] === undefined ? [] : `FAIL ${transcript}\n${problems[at]}`,
  );
  console.log(
    [...failures, `${runs.length - failures.length} transcripts passed, ${failures.length} failed`].join('\n'),
  );
  return failures.length === 0;
}

process.chdir(fileURLToPath(new URL('../../..', import.meta.url)));
const pythons = findPythons();
if (pythons.length === 0) throw new Error('The oracle needs python3.11, python3.12 or python3.13 on the PATH.');
const cases = generateCases(Number(process.env.SEED ?? 1), GENERATED_CASES);

for (const python of pythons) {
  console.log(`\nPython 3.${python.version} (${python.command})`);
  const results = [
    await passesTranscripts(python),
    python.version !== 11 || confirmsRecordedReports(python.command),
    agreesOn(cases, python),
    agreesOnDocstrings(python.command),
  ];
  if (results.includes(false)) process.exitCode = 1;
}
