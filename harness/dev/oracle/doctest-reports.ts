/** Reports of `python3 -m doctest`, recorded so that `--format doctest` can be tested without Python. */
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const REPORTS_FOLDER = fileURLToPath(new URL('../../report/golden/doctest', import.meta.url));
const FRAMES = /^ {6}File ".*doctest\.py".*\n(?: {6}.*\n)*/gm;

/** The first line of each file holds the arguments. The rest is the report, without traceback frames. */
export function recordedReports(): { name: string; args: string[]; report: string }[] {
  const names = readdirSync(REPORTS_FOLDER).filter((name) => name.endsWith('.report'));
  return names.map((name) => {
    const [args = '', ...lines] = readFileSync(join(REPORTS_FOLDER, name), 'utf8').split('\n');
    return { name, args: args.split(' '), report: lines.join('\n') };
  });
}

/** Prints the outcome, and says whether CPython still writes every one of them. */
export function confirmsRecordedReports(python: string): boolean {
  const recorded = recordedReports();
  const different = recorded.filter(({ args, report }) => cpythonReport(python, args) !== report);
  for (const { name } of different) console.log(`DIFFERENT ${name}`);
  console.log(`${recorded.length} recorded doctest reports, ${different.length} different`);
  return different.length === 0;
}

function cpythonReport(python: string, args: string[]): string | undefined {
  const options = { cwd: REPORTS_FOLDER, encoding: 'utf8' } as const;
  return spawnSync(python, ['-B', '-X', 'utf8', '-m', 'doctest', ...args], options)
    .stdout?.replace(FRAMES, '')
    .replaceAll(REPORTS_FOLDER, '.');
}
