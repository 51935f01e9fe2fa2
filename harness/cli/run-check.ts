import type { PlannedModule } from '../course/index.ts';
import { shownPath, solutionFile } from '../course/index.ts';
import type { Assessment } from '../grading/index.ts';
import { assessPlan } from '../grading/index.ts';
import { startInThreadFirst } from '../pool/index.ts';
import type { Checked } from '../report/index.ts';
import {
  coloursFor,
  formatDoctest,
  formatGradescope,
  formatJson,
  formatJunit,
  formatText,
  terminalText,
} from '../report/index.ts';
import { type CheckFlags, doctestOptions } from './check-flags.ts';
import { complain } from './complain.ts';
import { rerunCommand } from './rerun-command.ts';

/** Checks these modules, prints the report, and gives the exit code. */
export async function runCheck(plan: PlannedModule[], flags: CheckFlags): Promise<number> {
  const options = doctestOptions(flags);
  // `--watch` runs solutions in a worker, so that this thread keeps hearing of saves.
  const start = flags.watch ? undefined : startInThreadFirst();
  const assessment = await assessPlan(plan, { doctest: options, starImport: flags.module }, start);
  const checked = { assessment, options, modules: plan.map(({ module }) => module) };
  process.stdout.write(REPORTS[flags.format](checked, flags, plan));
  if (options.SKIP) nameSkippedExercises(assessment);
  return exitCode(assessment);
}

/** An exercise whose examples were all skipped has no failure, so no report can say why it has no mark. */
function nameSkippedExercises({ exercises }: Assessment): void {
  for (const { name, examples } of exercises) {
    if (examples.every(({ verdict }) => verdict === 'skipped'))
      complain(`-o SKIP leaves no example of "${name}" to run.`);
  }
}

type Report = (checked: Checked, flags: CheckFlags, plan: PlannedModule[]) => string;

const REPORTS: Record<CheckFlags['format'], Report> = {
  text: textReport,
  doctest: doctestReport,
  json: ({ assessment }) => formatJson(assessment),
  junit: (checked) => formatJunit(checked),
  gradescope: (checked) => formatGradescope(checked),
};

function textReport(checked: Checked, flags: CheckFlags, plan: PlannedModule[]): string {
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

function doctestReport({ assessment, modules, options }: Checked, flags: CheckFlags): string {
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
