// `npm run bench`: times docgrade, its release and CPython's doctest side by side, and prints the figures as Markdown.
import { mkdtempSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InvalidArgumentError, Option, program } from 'commander';
import { loadCourse } from '../../course/index.ts';
import { builtFile } from '../../support/node/index.ts';
import { findPython } from './cpython.ts';
import { inTurns } from './measure.ts';
import { formatReport } from './report.ts';
import { type Repeats, ROWS, rowsOf } from './rows.ts';
import { buildRelease, type Setting } from './setting.ts';

const flags = program
  .name('npm run bench --')
  .addOption(new Option('--rows <names...>', 'the comparisons to make').choices(ROWS).default(ROWS))
  .option('--runs <n>', 'how often each class and each workload is timed', count, 3)
  .option('--starts <n>', 'how often each cold start is timed', count, 31)
  .option('--release <dir>', 'a built copy of the release (default: build one)')
  .parse()
  .opts<Repeats & { release?: string; rows: (typeof ROWS)[number][] }>();

function count(value: string): number {
  if (/^[1-9]\d*$/.test(value)) return Number(value);
  throw new InvalidArgumentError('Give a whole number, 1 or more.');
}

const course = fileURLToPath(new URL('../../..', import.meta.url));
const python = findPython();
const scratch = mkdtempSync(join(tmpdir(), 'docgrade-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));
process.on('SIGINT', () => process.exit(128 + constants.signals.SIGINT));

const today: Setting = {
  cli: builtFile('cli.js'),
  course,
  modules: await loadCourse(course, { hidden: true }),
  pythonAnswers: join(course, 'harness/dev/oracle/solutions'),
  scratch,
  python: python.binary,
};

let release: Setting | undefined;
async function released(): Promise<Setting> {
  if (release) return release;
  const folder = flags.release ? resolve(flags.release) : buildRelease(course, scratch);
  const modules = await loadCourse(folder, { hidden: true });
  release = { ...today, cli: join(folder, 'dist/cli.js'), course: folder, modules };
  return release;
}

const all = rowsOf(today, released, flags);
const rows = flags.rows.flatMap((name) => all[name]);
const timings = await inTurns([...new Set(rows.flatMap(({ ours, against }) => [ours, against]))]);
console.log(formatReport(rows, timings, { modules: today.modules, python: python.version }));
