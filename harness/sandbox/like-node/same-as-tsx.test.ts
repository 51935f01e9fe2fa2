import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { tempFolder } from '../../dev/docgrade.test-support.ts';
import { sessionOn } from '../sandbox.test-support.ts';

const MAIN = "import { run } from './m'; export const answer = async () => JSON.stringify(await run());";

/** Each program is `m.ts` under a `=== title`, and then its other files, each under `--- path`. */
const programs = readFileSync(new URL('typescript.programs', import.meta.url), 'utf8')
  .split(/^=== /m)
  .slice(1)
  .map((section) => {
    const [first, ...others] = section.split(/^--- /m).map((part) => part.split(/(?<=^.*)\r?\n/));
    return { title: first[0], files: { 'main.ts': MAIN, 'm.ts': first[1], ...Object.fromEntries(others) } };
  });

function answersOfTsx() {
  const files = programs.flatMap(({ files }, i) => Object.entries(files).map(([path, text]) => [`${i}/${path}`, text]));
  const script = `(async () => {
    for (let i = 0; i < ${programs.length}; i++) console.log(await require('./' + i + '/main.ts').answer());
  })()`;
  const cwd = tempFolder({ ...Object.fromEntries(files), 'package.json': '{}', 'all.cjs': script });
  const tsx = createRequire(import.meta.url).resolve('tsx/cjs');
  return execFileSync(process.execPath, ['--require', tsx, 'all.cjs'], { cwd, encoding: 'utf8' }).split('\n');
}

test('a program gives what it gives under tsx, with calls recorded or not', () => {
  const wanted = answersOfTsx();
  for (const [i, { title, files }] of programs.entries()) {
    for (const rules of [[], [{ caller: 'run', callee: 'map' }]]) {
      const { run, session } = sessionOn(files, { rules });
      const { interruption } = run('import main; got = main.answer()');
      expect
        .soft(interruption?.summary ?? interruption?.sentence ?? session.interpreter.globals.get('got'), title)
        .toBe(wanted[i]);
    }
  }
});
