import { createHash } from 'node:crypto';
import { createReadStream, existsSync, realpathSync, statSync } from 'node:fs';
import { join, parse } from 'node:path';
import { text } from 'node:stream/consumers';
import { InputError } from '../../support/index.ts';
import { unreadable } from '../../support/node/index.ts';

export const OUTPUT_FILES = {
  results: 'results.json',
  marks: 'marks.csv',
  feedback: 'feedback.zip',
  gradebook: 'index.html',
  worksheet: 'worksheet.csv',
};

/** What to do with the files of an earlier run, other than replace them. */
export interface Leftovers {
  /** Unchanged, and not written this time: beside new results they would mislead. */
  outdated: string[];
  /** About to be replaced, but perhaps edited by hand: the name that each is kept under. */
  edited: Map<string, string>;
}

/** `results.json` tells by its start that it is ours, and ends with the checksums of the files that go with it. */
const RESULTS_START = /^\{\s*"version":\s*\d+,\s*"students":/;
const GRADEBOOK_START = /<meta name="generator" content="docgrade">/;
const END_BYTES = 1024;

/** Throws if one of `toWrite` is there and no earlier run wrote it, or if it is the instructor's overrides file. */
export async function inspectOutput(folder: string, toWrite: string[], overrides?: string): Promise<Leftovers> {
  const record = await recordIn(join(folder, OUTPUT_FILES.results));
  const lostRecord = record === '' && (await startsAs(GRADEBOOK_START, join(folder, OUTPUT_FILES.gradebook)));
  const leftovers: Leftovers = { outdated: [], edited: new Map() };
  for (const name of Object.values(OUTPUT_FILES)) {
    const file = join(folder, name);
    if (!existsSync(file)) continue;
    if (overrides !== undefined && realpathSync(overrides) === realpathSync(file)) {
      throw new InputError('is written anew by each run, so it cannot hold your overrides. Use a file of your own.', {
        file,
      });
    }
    const unchanged = name === OUTPUT_FILES.results ? record !== '' : record.includes(await checksumOf(file));
    if (unchanged && !toWrite.includes(name)) leftovers.outdated.push(name);
    if (unchanged || !toWrite.includes(name)) continue;
    if (!lostRecord && !record.includes(`"${name}"`)) {
      throw new InputError("is not docgrade's, and would be overwritten. Move it, or choose another --out.", { file });
    }
    leftovers.edited.set(name, spareName(folder, name));
  }
  return leftovers;
}

/** `marks.previous-1.csv`, or the next that is free. */
function spareName(folder: string, file: string, number = 1): string {
  const { name, ext } = parse(file);
  const spare = `${name}.previous-${number}${ext}`;
  return existsSync(join(folder, spare)) ? spareName(folder, file, number + 1) : spare;
}

/** The end of our own `results.json`, and nothing for anyone else's. A large class's is too long to read whole. */
async function recordIn(file: string): Promise<string> {
  if (!(await startsAs(RESULTS_START, file))) return '';
  const end = await partOf(file, { start: Math.max(0, statSync(file).size - END_BYTES) });
  return /"sha256".*/s.exec(end)?.[0] ?? '';
}

async function startsAs(start: RegExp, file: string): Promise<boolean> {
  return existsSync(file) && start.test(await partOf(file, { end: END_BYTES }));
}

async function partOf(file: string, range: { start?: number; end?: number }): Promise<string> {
  try {
    return await text(createReadStream(file, range));
  } catch (error) {
    throw unreadable(file, error);
  }
}

async function checksumOf(file: string): Promise<string> {
  const hash = createHash('sha256');
  try {
    for await (const chunk of createReadStream(file)) hash.update(chunk);
  } catch (error) {
    throw unreadable(file, error);
  }
  return hash.digest('hex');
}
