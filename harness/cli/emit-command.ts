import type { Command } from 'commander';
import type { EmitOptions } from '../authoring/index.ts';
import { counted, terminalLine } from '../report/index.ts';
import { withInputs } from './input-flags.ts';
import { typeScriptOnly } from './python-flags.ts';

const EXAMPLES = `
Examples:
  docgrade emit                    a file for each transcript here, in tests/
  docgrade emit tanks --out spec   one module, in another folder

Then run them with: npx vitest`;

export function register(program: Command): void {
  typeScriptOnly(withInputs(program.command('emit')))
    .description('write each transcript as a Vitest test file, for TypeScript solutions')
    .option('--out <dir>', 'the folder to write to', 'tests')
    .addHelpText('after', EXAMPLES)
    .action(async (targets: string[], options: EmitOptions) => {
      const { emit } = await import('../authoring/index.ts');
      const written = await emit(targets, options);
      process.stdout.write(`Wrote ${counted(written.length, 'test file')} to ${terminalLine(options.out)}\n`);
    });
}
