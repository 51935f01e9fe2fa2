import { shownPath } from '../course/disk.ts';
import type { PlannedModule } from '../course/plan.ts';
import { solutionFile } from '../course/solution-sources.ts';
import { assessPlan } from '../grading/assess-plan.ts';
import { startHereFirst } from '../grading/pool/here.ts';
import type { Assessment } from '../grading/results.ts';
import type { Checked } from '../report/checked.ts';
import { terminalText } from '../report/terminal-text.ts';
import { type CheckFlags, doctestOptions } from './check-flags.ts';
import { complain } from './complain.ts';
import { rerunCommand } from './rerun-command.ts';

/** Checks these modules, prints the report, and gives the exit code. */
export async function runCheck(plan: PlannedModule[], flags: CheckFlags): Promise<number> {
  const options = doctestOptions(flags);
  // A watch has time for a thread, and must keep listening while a solution runs.
  const start = flags.watch ? undefined : startHereFirst();
  const assessment = await assessPlan(plan, { doctest: options, starImport: flags.module }, start);
  const checked = { assessment, options, modules: plan.map(({ module }) => module) };
  process.stdout.write(await REPORTS[flags.format](checked, flags, plan));
  if (options.SKIP) nameSkippedExercises(assessment);
  return exitCode(assessment);
}

/** No example of theirs went wrong, so no report can say why they have no mark. */
function nameSkippedExercises({ exercises }: Assessment): void {
  for (const { name, examples } of exercises) {
    if (examples.every(({ verdict }) => verdict === 'skipped'))
      complain(`-o SKIP leaves no example of "${name}" to run.`);
  }
}

type Report = (checked: Checked, flags: CheckFlags, plan: PlannedModule[]) => Promise<string>;

/** Each loads its own code, so that none slows the start of another. */
const REPORTS: Record<CheckFlags['format'], Report> = {
  text: textReport,
  doctest: doctestReport,
  json: async ({ assessment }) => (await import('../report/json.ts')).formatJson(assessment),
  junit: async (checked) => (await import('../report/junit.ts')).formatJunit(checked),
  gradescope: async (checked) => (await import('../report/gradescope.ts')).formatGradescope(checked),
};

async function textReport(checked: Checked, flags: CheckFlags, plan: PlannedModule[]): Promise<string> {
  const [{ formatText }, { coloursFor }] = await Promise.all([
    import('../report/text.ts'),
    import('../report/layout.ts'),
  ]);
  const solutionFiles = plan.flatMap(({ module, solutions }): [string, string][] => {
    const file = solutionFile(module.name, solutions.folders);
    return file ? [[module.name, shownPath(file)]] : [];
  });
  return formatText(checked, {
    colours: coloursFor(process.stdout),
    verbose: flags.verbose ?? false,
    solutionFiles: new Map(solutionFiles),
    rerunCommand: (exercise) => rerunCommand(exercise, plan, flags),
  });
}

async function doctestReport({ assessment, modules, options }: Checked, flags: CheckFlags): Promise<string> {
  const { formatDoctest } = await import('../report/doctest.ts');
  // doctest's report has no place for a rule, and the exit code needs its reason.
  for (const { name, brokenRules } of assessment.exercises) {
    for (const rule of brokenRules) complain(`${name}: ${rule}`);
  }
  const report = formatDoctest(assessment, modules, {
    verbose: flags.verbose ?? false,
    options,
    targets: flags.targets,
  });
  return process.stdout.isTTY ? terminalText(report) : report;
}

function exitCode({ exercises }: Assessment): number {
  if (exercises.some(({ verdict }) => verdict === 'error')) return 2;
  return exercises.some(({ verdict }) => verdict === 'fail') ? 1 : 0;
}
