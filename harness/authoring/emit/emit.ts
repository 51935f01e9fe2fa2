import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { type PlannedModule, type PlanOptions, planCheck, readIfAllowed, shownPath } from '../../course/index.ts';
import { groupBy, InputError } from '../../support/index.ts';
import { unwritable } from '../../support/node/index.ts';
import { SIGNATURE, type TestFile, testSource } from './test-source.ts';

export interface EmitOptions extends PlanOptions {
  out: string;
}

export interface Emitted {
  /** Absolute. */
  paths: string[];
  /** The modules that take Python too. Their tests do not. */
  withPython: string[];
}

/** Writes a Vitest file for each file of examples. It replaces only what it wrote itself. */
export async function emit(targets: string[], options: EmitOptions): Promise<Emitted> {
  const plan = await planCheck(targets, options);
  const withPython = plan.filter(({ module }) => module.languages.includes('python')).map(({ module }) => module.name);
  const files = plan.flatMap((planned) =>
    testFilesOf(planned, withPython.includes(planned.module.name) ? { ...options, language: ['typescript'] } : options),
  );
  const foreign = files.find(({ path }) => existsSync(path) && !readIfAllowed(path)?.startsWith(SIGNATURE));
  if (foreign) {
    const problem = 'docgrade did not write this file, and will not replace it. Move it, or choose another --out.';
    throw new InputError(problem, { file: shownPath(foreign.path) });
  }
  for (const file of files) write(file.path, await testSource(file));
  return { paths: files.map(({ path }) => path), withPython };
}

function testFilesOf(planned: PlannedModule, options: EmitOptions): TestFile[] {
  const { name, transcripts } = planned.module;
  const folder = resolve(options.out, name.replace(/[\\/:]/g, '-'));
  const files = [...groupBy(transcripts, ({ file }) => file).values()];
  // `sum.test` and `sum.txt` keep their extensions, so that neither takes the other's place.
  return [...groupBy(files, ([{ file }]) => file.replace(/(-test)?\.[^./]*$/, ''))].flatMap(([stem, namesakes]) =>
    namesakes.map((ofFile) => {
      const path = resolve(folder, `${namesakes.length > 1 ? ofFile[0].file : stem}.test.ts`);
      return { path, planned, transcripts: ofFile, options };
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
