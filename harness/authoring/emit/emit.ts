import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type PlannedModule, type PlanOptions, planCheck, readIfAllowed, shownPath } from '../../course/index.ts';
import { groupBy, InputError } from '../../support/index.ts';
import { unwritable } from '../../support/node/index.ts';
import { SIGNATURE, type TestFile, testSource } from './test-source.ts';

export interface EmitOptions extends PlanOptions {
  out: string;
}

/** Writes a Vitest file for each transcript, and gives their absolute paths. It replaces only what it wrote itself. */
export async function emit(targets: string[], options: EmitOptions): Promise<string[]> {
  const files = (await planCheck(targets, options)).flatMap((planned) => testFilesOf(planned, options));
  const foreign = files.find(({ path }) => existsSync(path) && !readIfAllowed(path)?.startsWith(SIGNATURE));
  if (foreign) {
    const problem = 'docgrade did not write this file, and will not replace it. Move it, or choose another --out.';
    throw new InputError(problem, { file: shownPath(foreign.path) });
  }
  for (const file of files) write(file.path, await testSource(file));
  return files.map(({ path }) => path);
}

function testFilesOf(planned: PlannedModule, options: EmitOptions): TestFile[] {
  const { name, transcripts } = planned.module;
  const folder = resolve(options.out, name.replace(/[\\/:]/g, '-'));
  // `sum.test` and `sum.txt` keep their extensions, so that neither takes the other's place.
  return [...groupBy(transcripts, ({ file }) => file.replace(/(-test)?\.[^./]*$/, ''))].flatMap(([stem, namesakes]) =>
    namesakes.map((transcript) => {
      const path = resolve(folder, `${namesakes.length > 1 ? transcript.file : stem}.test.ts`);
      return { path, planned, transcript, options };
    }),
  );
}

function write(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (error) {
    throw unwritable(shownPath(path), error);
  }
}
