#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { InputError } from '../input-error.ts';
import { complain } from './complain.ts';

const COMMANDS = ['check', 'grade', 'emit', 'starter', 'audit'];
const EXIT_TROUBLE = 2;

interface CommandFile {
  register(program: Command): void;
}

async function run(): Promise<void> {
  const program = new Command('docgrade')
    .description('Runs Python doctest transcripts against TypeScript solutions, and marks them.')
    .showHelpAfterError('Add --help for the options and examples.')
    .exitOverride();
  // Loading only the command asked for keeps the start quick.
  const asked = COMMANDS.filter((name) => name === process.argv[2]);
  for (const name of asked.length > 0 ? asked : COMMANDS) {
    const file: CommandFile = await import(`./${name}-command.ts`);
    file.register(program);
  }
  await program.parseAsync();
}

function exitCodeAfter(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_TROUBLE;
  const message = error instanceof Error ? error.message : String(error);
  const blame = error instanceof InputError ? '' : 'internal error, not a fault in your work: ';
  complain(blame + message);
  return EXIT_TROUBLE;
}

// A reader that stops early, as `head` does, is no error.
process.stdout.on('error', () => process.exit());
run().catch((error: unknown) => {
  process.exitCode = exitCodeAfter(error);
});
