import type { PlannedModule } from '../course/index.ts';
import { shownPath, solutionFile } from '../course/index.ts';
import type { Assessment, ExerciseResult } from '../grading/index.ts';
import { addDiagnostics, anticipateDiagnostics, assessPlan } from '../grading/index.ts';
import { startInThreadFirst } from '../pool/index.ts';
import type { Checked } from '../report/index.ts';
import {
  coloursFor,
  formatDoctest,
  formatGradescope,
  formatJson,
  formatJunit,
  TextReport,
  terminalText,
} from '../report/index.ts';
import { type CheckFlags, doctestOptions } from './check-flags.ts';
import { complain } from './complain.ts';
import { pythonForCheck } from './python-flags.ts';
import { rerunCommand } from './rerun-command.ts';

const write = (text: string) => void process.stdout.write(text);

/** Checks these modules, prints the report, and gives the exit code. */
export async function runCheck(plan: PlannedModule[], flags: CheckFlags): Promise<number> {
  const run = { modules: plan.map(({ module }) => module), options: doctestOptions(flags), starImport: flags.module };
  const options = { doctest: run.options, starImport: flags.module };
  if (flags.format === 'gradescope' && flags.solutions !== undefined) {
    const { assessSubmission } = await import('./gradescope.ts');
    const { assessment, notes } = await assessSubmission(flags.solutions, plan, options, flags);
    write(formatGradescope({ ...run, assessment }, notes));
    return exitCode(assessment);
  }
  const python = pythonForCheck(flags, plan);
  const report = flags.format === 'text' ? textReport(run, plan, flags) : undefined;
  // `--watch` runs solutions in a worker, so that this thread keeps hearing of saves.
  const start = flags.watch ? undefined : startInThreadFirst();
  const onExercise = (exercise: ExerciseResult, soFar: Assessment) => {
    report?.add(exercise, soFar);
    if (flags.types) anticipateDiagnostics(exercise, soFar);
  };
  const assessment = await assessPlan(plan, { ...options, python }, start, report && onExercise);
  if (flags.format === 'text') await report?.end(assessment);
  else write(FORMATTERS[flags.format]({ ...run, assessment }, flags));
  if (run.options.SKIP) nameSkippedExercises(assessment);
  return exitCode(assessment);
}

/** An exercise whose examples were all skipped has no failure, so no report can say why it has no mark. */
function nameSkippedExercises({ exercises }: Assessment): void {
  for (const { name, examples } of exercises) {
    if (examples.every(({ verdict }) => verdict === 'skipped'))
      complain(`-o SKIP leaves no example of "${name}" to run.`);
  }
}

/** The reports that are written whole, once the run has ended. */
const FORMATTERS: Record<Exclude<CheckFlags['format'], 'text'>, (checked: Checked, flags: CheckFlags) => string> = {
  doctest: doctestReport,
  json: ({ assessment }) => formatJson(assessment),
  junit: (checked) => formatJunit(checked),
  gradescope: (checked) => formatGradescope(checked),
};

function textReport(run: Omit<Checked, 'assessment'>, plan: PlannedModule[], flags: CheckFlags): TextReport {
  const solutionFiles = plan.flatMap(({ module, solutions }): [string, string][] => {
    const name = module.transcripts[0]?.docstring?.module ?? module.name;
    const file = solutionFile(name, solutions.folders, module.languages);
    return file ? [[module.name, shownPath(file)]] : [];
  });
  return new TextReport(run, {
    write,
    colours: coloursFor(process.stdout),
    verbose: flags.verbose ?? false,
    brief: flags.watch ?? false,
    solutionFiles: new Map(solutionFiles),
    rerunCommand: (exercise) => rerunCommand(exercise, plan, flags),
    diagnose: flags.types ? (assessment) => addDiagnostics(assessment, plan) : undefined,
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
