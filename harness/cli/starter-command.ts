import { join, resolve } from 'node:path';
import type { Command } from 'commander';
import { DOCTESTS, FIXTURES, loadCourse, pathFrom, SOLUTIONS, shownPath, solutionsFolder } from '../course/index.ts';
import { counted, terminalText } from '../report/index.ts';
import { InputError } from '../support/index.ts';
import { complain } from './complain.ts';
import { chosenCourse } from './input-flags.ts';
import { typeScriptOnly } from './python-flags.ts';

const EXAMPLES = `
Examples:
  docgrade starter --out handout           the whole course
  docgrade starter tanks bus --out exam    two modules

The handout has each solution's exported signatures with bodies that throw, the
statements, the published transcripts, fixtures and rules, and docgrade itself:
students run npm install and npm test. No file is ever overwritten.
Starters are in TypeScript or JavaScript, never in Python.`;

interface StarterFlags {
  course?: string;
  out: string;
}

export function register(program: Command): void {
  typeScriptOnly(program.command('starter'))
    .description('make the handout that students start from')
    .argument('[modules...]', 'the modules to hand out (default: all)')
    .requiredOption('--out <dir>', 'where the handout goes')
    .option('--course <dir>', 'the folder that holds doctests/ (default: the course you are in)')
    .addHelpText('after', EXAMPLES)
    .action(starter);
}

async function starter(only: string[], flags: StarterFlags): Promise<void> {
  const course = chosenCourse(flags.course);
  requireOutsideMaterial(flags.out, course);
  const modules = await loadCourse(course, { only, hidden: true });
  const { flawsOf, makeHandout, writeHandout } = await import('../authoring/index.ts');
  const handout = await makeHandout(course, modules);
  const { newFiles, kept } = writeHandout(handout, resolve(flags.out));
  const starters = [...handout.starters.files.keys()].map(
    (path) => `  ${shownPath(join(solutionsFolder(flags.out), path))}\n`,
  );
  process.stdout.write(
    terminalText(`Wrote ${counted(newFiles, 'new file')} in ${flags.out}. Students fill in:\n${starters.join('')}`),
  );
  if (kept.length > 0) {
    complain(`warning: kept the earlier handout's ${kept.join(', ')}. To renew one, delete it and run this again.`);
  }
  for (const flaw of await flawsOf(handout)) complain(`warning: ${flaw}`);
}

/** Inside the course's material, the handout's files would be taken for the course's own. */
function requireOutsideMaterial(out: string, course: string): void {
  const [top = ''] = pathFrom(course, resolve(out)).split('/');
  if (![DOCTESTS, FIXTURES, SOLUTIONS].includes(top)) return;
  throw new InputError(`is in the course's ${top}/ folder: choose another --out.`, { file: out });
}
