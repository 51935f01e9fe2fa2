import { Command, CommanderError } from 'commander';
import { InputError } from '../input-error.ts';
import { unwritable } from '../unreadable.ts';
import { complain } from './complain.ts';

const COMMANDS = ['check', 'grade', 'emit', 'starter', 'audit'];
const EXIT_TROUBLE = 2;
const EXAMPLES = `
Examples:
  docgrade check fill_up.test      check a solution against one transcript
  docgrade grade submissions.zip   mark a class
  docgrade check --help            the options of a command`;

interface CommandFile {
  register(program: Command): void;
}

/** Runs the command line, and sets the exit code. The process ends by itself, so that no output is cut short. */
export async function runProgram(): Promise<void> {
  process.stdout.on('error', stopWriting);
  process.stderr.on('error', () => {});
  try {
    await (await programFor(process.argv[2])).parseAsync();
  } catch (error) {
    process.exitCode = exitCodeAfter(error);
  }
}

async function programFor(command: string | undefined): Promise<Command> {
  const program = new Command('docgrade')
    .description('Runs Python doctest transcripts against TypeScript solutions, and marks them.')
    .showHelpAfterError('Add --help for the options and examples.')
    .addHelpText('after', EXAMPLES)
    .exitOverride();
  // Loading only the command asked for keeps the start quick.
  for (const name of command !== undefined && COMMANDS.includes(command) ? [command] : COMMANDS) {
    const file: CommandFile = await import(`./${name}-command.ts`);
    file.register(program);
  }
  return program;
}

/** A reader that stops early, as `head` does, is no error. */
function stopWriting(error: NodeJS.ErrnoException): void {
  process.exit(error.code === 'EPIPE' ? process.exitCode : exitCodeAfter(unwritable('the report', error)));
}

function exitCodeAfter(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_TROUBLE;
  const message = error instanceof Error ? error.message : String(error);
  complain(error instanceof InputError ? message : `internal error, not a fault in your work: ${message}`);
  return EXIT_TROUBLE;
}
