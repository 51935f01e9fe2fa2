// `npm run oracle`: confirms every expected output of our transcripts with real CPython, so that none rests on docgrade.
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import glob from 'fast-glob';
import { type DoctestJob, runDoctest } from './cpython-doctest.ts';
import { agreesOnGeneratedCases } from './differential/index.ts';
import { confirmsRecordedReports } from './doctest-reports.ts';

process.chdir(fileURLToPath(new URL('../../..', import.meta.url)));

/** Finds its files without the course loader, whose faults it should not share. */
function courseJobs(): DoctestJob[] {
  return glob.sync('doctests/*/**/*.{test,txt,rst,md}').map((transcript) => {
    const [, module, folder] = transcript.split('/');
    const fixtures = glob.sync(`fixtures/${module}/*`);
    if (folder === 'hidden') fixtures.push(...glob.sync(`fixtures/${module}/hidden/*`));
    return { transcript, fixtures, modules: 'harness/dev/oracle/solutions' };
  });
}

function interpreterJobs(): DoctestJob[] {
  return glob.sync('harness/python/transcripts/**/*.test').map((transcript) => ({ transcript, fixtures: [] }));
}

const jobs = [...courseJobs(), ...interpreterJobs()];
const waiting = jobs.values();
let failed = 0;

async function work(): Promise<void> {
  for (const job of waiting) {
    const problem = await runDoctest(job);
    if (problem === undefined) continue;
    failed += 1;
    console.log(`FAIL ${job.transcript}\n${problem}`);
  }
}

await Promise.all(Array.from({ length: availableParallelism() }, work));
console.log(`${jobs.length - failed} passed, ${failed} failed`);
const confirms = confirmsRecordedReports();
const agrees = agreesOnGeneratedCases(Number(process.env.SEED ?? 1));
if (failed > 0 || !confirms || !agrees) process.exitCode = 1;
