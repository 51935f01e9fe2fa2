import type { Evidence } from './evidence.ts';
import { nearMiss } from './near-miss.ts';

/** What a download adds to a name, and the extensions of source files. */
const DECORATION = /(?: ?\(\d+\)|-\d+| - copy| copy)?(?:\.[cm]?[jt]sx?|\.py)(?:\.ts|\.txt)?$/i;

/** The module has no file, perhaps because it is there under another name or in another language. */
export function missingFile({
  execution: { missingModule: name, interruption },
  program,
}: Evidence): string | undefined {
  if (name === undefined || interruption?.kind !== 'exception' || !interruption.exception.is('ImportError'))
    return undefined;
  const wanted = `${name.replaceAll('.', '/')}.ts`;
  const files = program.fileNames().filter((file) => DECORATION.test(file));
  const stemOf = (file: string) => file.replace(DECORATION, '');
  const stem = nearMiss(name, files.map(stemOf));
  const candidates = files.filter((file) => stemOf(file) === stem);
  const misnamed = candidates.find((file) => !file.endsWith('.py'));
  if (misnamed) return `There is no ${wanted}, but there is ${misnamed}. If that is your solution, rename it.`;
  if (candidates[0]) return `${candidates[0]} is Python. The solution must be written in TypeScript, in ${wanted}.`;
  return `There is no ${wanted}. The solution must be in a file of exactly that name.`;
}
