import { createHash } from 'node:crypto';
import { createReadStream, existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { InputError } from '../input-error.ts';
import { unreadable } from '../unreadable.ts';

export const OUTPUT_FILES = {
  results: 'results.json',
  marks: 'marks.csv',
  feedback: 'feedback.zip',
  gradebook: 'index.html',
  worksheet: 'worksheet.csv',
};

/** `results.json` tells by its start that it is ours, and ends with the checksums of the files that go with it. */
const OUR_START = /^\{\s*"version":\s*\d+,\s*"students":/;
const END_BYTES = 1024;

/**
 * Throws unless each of `toWrite` is absent or just as an earlier run left it. Gives the other files of that run which
 * are unchanged: beside new results they would mislead.
 */
export async function inspectOutput(folder: string, toWrite: string[]): Promise<string[]> {
  const present = Object.values(OUTPUT_FILES).filter((name) => existsSync(join(folder, name)));
  const record = present.includes(OUTPUT_FILES.results) ? await recordIn(join(folder, OUTPUT_FILES.results)) : '';
  const outdated: string[] = [];
  for (const name of present) {
    const file = join(folder, name);
    const isOurs = name === OUTPUT_FILES.results ? record !== '' : record.includes(await checksumOf(file));
    if (isOurs && !toWrite.includes(name)) outdated.push(name);
    if (isOurs || !toWrite.includes(name)) continue;
    const problem = record.includes(`"${name}"`) ? 'has been changed since docgrade wrote it' : "is not docgrade's";
    throw new InputError(`${problem}, and would be overwritten. Move it, or choose another --out.`, { file });
  }
  return outdated;
}

/** The end of our own `results.json`, and nothing for anyone else's. A large class's is too long to read whole. */
async function recordIn(file: string): Promise<string> {
  try {
    if (!OUR_START.test(await text(createReadStream(file, { end: END_BYTES })))) return '';
    return await text(createReadStream(file, { start: Math.max(0, statSync(file).size - END_BYTES) }));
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
