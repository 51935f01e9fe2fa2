import { availableParallelism } from 'node:os';
import { type Command, InvalidArgumentError } from 'commander';
import type { ModuleAudit } from '../authoring/index.ts';
import { loadCourse } from '../course/index.ts';
import { coloursFor } from '../report/index.ts';
import { chosenCourse } from './input-flags.ts';
import { typeScriptOnly } from './python-flags.ts';

const DEFAULT_LEAST = 90;

const EXAMPLES = `
Examples:
  docgrade audit                  the whole course, hidden transcripts included
  docgrade audit tanks --min 100  one module, and no variant may survive

It changes reference solutions in TypeScript or JavaScript, never in Python.
It also says which exercises need "mustReturn", and what step limit would do.

Exit code: 1 if a reference solution fails, an empty function passes an
exercise, or an exercise catches less than --min. 2 if something could not run.`;

interface AuditFlags {
  course?: string;
  min: number;
  published?: boolean;
}

export function register(program: Command): void {
  typeScriptOnly(program.command('audit'))
    .description('find the wrong answers that the transcripts would let pass')
    .argument('[modules...]', 'the modules to audit (default: all)')
    .option('--course <dir>', 'the folder that holds doctests/ (default: the course you are in)')
    .option('--min <percent>', 'the share of variants that each exercise must catch', percentage, DEFAULT_LEAST)
    .option('--published', 'leave out the hidden transcripts, to find rules that no student can see')
    .addHelpText('after', EXAMPLES)
    .action(audit);
}

async function audit(only: string[], flags: AuditFlags): Promise<void> {
  const course = chosenCourse(flags.course);
  const modules = await loadCourse(course, { only, hidden: !flags.published });
  const { auditCourse, exitCodeOf, formatModule, formatSummary } = await import('../authoring/index.ts');
  const settings = { modules, least: flags.min, colours: coloursFor(process.stdout) };
  const audits: ModuleAudit[] = [];
  for await (const result of auditCourse(course, modules, availableParallelism())) {
    audits.push(result);
    process.stdout.write(formatModule(result, settings));
  }
  process.stdout.write(formatSummary(audits, settings));
  process.exitCode = exitCodeOf(audits, flags.min);
}

/** 0.9 is refused: whoever writes it means 90, and would get an audit that cannot fail. */
function percentage(value: string): number {
  const share = /^\d+(\.\d+)?%?$/.test(value) ? Number.parseFloat(value) : Number.NaN;
  if (share === 0 || (share >= 1 && share <= 100)) return share;
  throw new InvalidArgumentError('Give a percentage up to 100, such as 90.');
}
