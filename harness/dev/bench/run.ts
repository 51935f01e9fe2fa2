// `npm run bench`: times docgrade and CPython's doctest side by side, and prints the figures as Markdown.
import { mkdtempSync, rmSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InvalidArgumentError, Option, program } from 'commander';
import { loadCourse } from '../../course/index.ts';
import { findPython } from './cpython.ts';
import { inTurns } from './measure.ts';
import { formatReport } from './report.ts';
import { type Row, rowsOf, type Sizes } from './rows.ts';

const ROWS = ['cold', 'class', 'files', 'scale', 'loops', 'linear'] as const;

const flags = program
  .name('npm run bench --')
  .addOption(new Option('--rows <names...>', 'the comparisons to make').choices(ROWS).default(ROWS))
  .option('--students <n>', 'the size of the class; "scale" takes ten times as many', count, 500)
  .option('--sample <n>', 'the students that get a CPython process for each file', count, 10)
  .option('--runs <n>', 'how often each class and each workload is timed', count, 3)
  .option('--starts <n>', 'how often each cold start is timed', count, 31)
  .parse()
  .opts<Sizes & { rows: (typeof ROWS)[number][] }>();

function count(value: string): number {
  if (/^[1-9]\d*$/.test(value)) return Number(value);
  throw new InvalidArgumentError('Give a whole number, 1 or more.');
}

const course = fileURLToPath(new URL('../../..', import.meta.url));
const python = findPython();
const scratch = mkdtempSync(join(tmpdir(), 'docgrade-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true, maxRetries: 3 }));
process.on('SIGINT', () => process.exit(128 + constants.signals.SIGINT));

const modules = await loadCourse(course, { hidden: true });
const all = rowsOf({ course, modules, scratch, python: python.binary }, flags);
const rows = flags.rows.flatMap<Row>((name) => all[name]);
const timings = await inTurns([...new Set(rows.flatMap(({ ours, against }) => [ours, against]))]);
console.log(formatReport(rows, timings, { modules, python: python.version }));
