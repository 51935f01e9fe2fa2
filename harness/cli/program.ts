import { existsSync, readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { builtFile } from '../built-file.ts';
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
  process.on('uncaughtException', (error) => process.exit(exitCodeAfter(error)));
  try {
    await (await programFor(process.argv[2])).parseAsync();
  } catch (error) {
    process.exitCode = exitCodeAfter(error);
  }
}

async function programFor(command: string | undefined): Promise<Command> {
  const isKnown = command !== undefined && COMMANDS.includes(command);
  if (command !== undefined && !isKnown && existsSync(command)) {
    throw new InputError(`this is not a command. Did you mean: docgrade check ${command}`, { file: command });
  }
  const { version }: { version: string } = JSON.parse(readFileSync(builtFile('../package.json'), 'utf8'));
  const program = new Command('docgrade')
    .version(version)
    .description('Runs Python doctest transcripts against TypeScript solutions, and marks them.')
    .configureOutput({ outputError: (text) => complain(text.replace(/^error: /, '').trimEnd()) })
    .showHelpAfterError('Add --help for the options and examples.')
    .addHelpText('after', EXAMPLES)
    .exitOverride();
  // Loading only the command asked for keeps the start quick.
  for (const name of isKnown ? [command] : COMMANDS) {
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
  complain(messageFor(error));
  return EXIT_TROUBLE;
}

function messageFor(error: unknown): string {
  if (error instanceof InputError) return error.message;
  const { message, syscall }: NodeJS.ErrnoException = error instanceof Error ? error : new Error(String(error));
  if (syscall === 'uv_cwd') return 'the current folder no longer exists. Go to it again with cd.';
  return `internal error, not a fault in your work: ${message}`;
}
