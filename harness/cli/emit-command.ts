import type { Command } from 'commander';
import type { EmitOptions } from '../authoring/index.ts';
import { counted, terminalLine } from '../report/index.ts';
import { complain } from './complain.ts';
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
      const { paths, withPython } = await emit(targets, options);
      if (withPython.length > 0) {
        complain(
          `emit works with TypeScript only. For Python solutions of ${withPython.join(', ')}, use docgrade check.`,
        );
      }
      process.stdout.write(`Wrote ${counted(paths.length, 'test file')} to ${terminalLine(options.out)}\n`);
    });
}
