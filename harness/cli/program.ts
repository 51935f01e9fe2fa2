import { existsSync, readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { InputError } from '../support/index.ts';
import { builtFile, describeFault, unwritable } from '../support/node/index.ts';
import { complain } from './complain.ts';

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
export async function runProgram(commands: Record<string, CommandFile>): Promise<void> {
  process.stdout.on('error', stopWriting);
  process.stderr.on('error', () => {});
  process.on('uncaughtException', (error) => process.exit(exitCodeAfter(error)));
  try {
    await programFor(process.argv[2], commands).parseAsync();
  } catch (error) {
    process.exitCode = exitCodeAfter(error);
  }
}

function programFor(command: string | undefined, commands: Record<string, CommandFile>): Command {
  if (command !== undefined && !Object.hasOwn(commands, command) && existsSync(command)) {
    throw new InputError(`this is not a command. Did you mean: docgrade check ${command}`, { file: command });
  }
  const { version }: { version: string } = JSON.parse(readFileSync(builtFile('../package.json'), 'utf8'));
  const program = new Command('docgrade')
    .version(version)
    .description('Runs and marks Python doctests against TypeScript or Python solutions.')
    .configureOutput({ outputError: (text) => complain(text.replace(/^error: /, '').trimEnd()) })
    .showHelpAfterError('Add --help for the options and examples.')
    .addHelpText('after', EXAMPLES)
    .exitOverride();
  for (const file of Object.values(commands)) file.register(program);
  return program;
}

/** A reader that stops early, as `head` does, is no error. A check that is under way goes on, for its exit code. */
function stopWriting(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') process.exit(exitCodeAfter(unwritable('the report', error)));
  if (process.exitCode !== undefined) process.exit();
}

function exitCodeAfter(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_TROUBLE;
  complain(messageFor(error));
  return EXIT_TROUBLE;
}

function messageFor(error: unknown): string {
  if (error instanceof InputError) return error.message;
  const syscall = (error as NodeJS.ErrnoException | undefined)?.syscall;
  if (syscall === 'uv_cwd') return 'the current folder no longer exists. Go to it again with cd.';
  return `internal error, not a fault in your work: ${describeFault(error)}`;
}
