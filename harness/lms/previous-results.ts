import { createHash } from 'node:crypto';
import { closeSync, existsSync, openSync, readFileSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../input-error.ts';
import { unreadable } from '../unreadable.ts';

export const OUTPUT_FILES = {
  results: 'results.json',
  marks: 'marks.csv',
  feedback: 'feedback.zip',
  gradebook: 'index.html',
  worksheet: 'worksheet.csv',
};

/** `results.json` is written in parts. Its start says that the folder is ours; its end, which worksheet goes with it. */
export const RESULTS_START = '{"version":1,"students":[\n';

export function resultsEnd(worksheet?: string): string {
  return worksheet === undefined ? '\n]}\n' : `\n],"worksheetSha256":"${sha256(worksheet)}"}\n`;
}

/** The `worksheet.csv` in the output folder: none, ours as we wrote it, or one with someone else's work in it. */
export type OldWorksheet = 'none' | 'ours' | 'theirs';

/** Throws if the run would overwrite a file that docgrade did not write. */
export function inspectOutput(folder: string, writesWorksheet: boolean): OldWorksheet {
  const { results, marks, feedback, gradebook, worksheet } = OUTPUT_FILES;
  const exists = (name: string) => existsSync(join(folder, name));
  try {
    const ends = exists(results) ? endsOf(join(folder, results)) : '';
    const hasOurResults = /^\{\s*"version":\s*1,\s*"students":/.test(ends);
    const recorded = hasOurResults ? /"worksheetSha256":\s*"(\w+)"\s*\}\s*$/.exec(ends)?.[1] : undefined;
    const atRisk = [
      ...(hasOurResults ? [] : [results, marks, feedback, gradebook]),
      ...(writesWorksheet && !recorded ? [worksheet] : []),
    ].find(exists);
    if (atRisk) {
      const problem =
        'is not from an earlier run of docgrade, and would be overwritten. Move it, or choose another --out.';
      throw new InputError(problem, { file: join(folder, atRisk) });
    }
    if (!exists(worksheet)) return 'none';
    return sha256(readFileSync(join(folder, worksheet))) === recorded ? 'ours' : 'theirs';
  } catch (error) {
    throw error instanceof InputError ? error : unreadable(folder, error);
  }
}

/** The first and last bytes: a large class's results are too many to read for this. */
function endsOf(file: string): string {
  const descriptor = openSync(file, 'r');
  try {
    const part = Buffer.alloc(128);
    const readAt = (position: number) => part.toString('utf8', 0, readSync(descriptor, part, { position }));
    return readAt(0) + readAt(Math.max(0, statSync(file).size - part.length));
  } finally {
    closeSync(descriptor);
  }
}

function sha256(data: string | Buffer): string {
  return createHash('sha256').update(data).digest('hex');
}
