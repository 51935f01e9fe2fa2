// `npm run oracle`: confirms every expected output of our transcripts with real CPython, so that none rests on docgrade.
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import glob from 'fast-glob';
import { type DoctestRun, runDoctest } from './cpython-doctest.ts';
import { agreesOnGeneratedCases } from './differential/index.ts';
import { confirmsRecordedReports } from './doctest-reports.ts';

process.chdir(fileURLToPath(new URL('../../..', import.meta.url)));

/** Finds its files without the course loader, whose faults it should not share. */
function courseRuns(): DoctestRun[] {
  return glob.sync('doctests/*/**/*.{test,txt,rst,md}').map((transcript) => {
    const [, module, folder] = transcript.split('/');
    const fixtures = glob.sync(`fixtures/${module}/*`);
    if (folder === 'hidden') fixtures.push(...glob.sync(`fixtures/${module}/hidden/*`));
    return { transcript, fixtures, modules: 'harness/dev/oracle/solutions' };
  });
}

function interpreterRuns(): DoctestRun[] {
  return glob.sync('harness/python/transcripts/**/*.test').map((transcript) => ({ transcript, fixtures: [] }));
}

const runs = [...courseRuns(), ...interpreterRuns()];
const waiting = runs.values();
let failed = 0;

async function work(): Promise<void> {
  for (const run of waiting) {
    const problem = await runDoctest(run);
    if (problem === undefined) continue;
    failed += 1;
    console.log(`FAIL ${run.transcript}\n${problem}`);
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, work));
console.log(`${runs.length - failed} passed, ${failed} failed`);
const confirms = confirmsRecordedReports();
const agrees = agreesOnGeneratedCases(Number(process.env.SEED ?? 1));
if (failed > 0 || !confirms || !agrees) process.exitCode = 1;
