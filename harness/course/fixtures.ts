import { extname, join } from 'node:path';
import { SOLUTION_EXTENSIONS } from '../sandbox/index.ts';
import { readText, statOf } from '../support/node/index.ts';
import { type Entry, entriesOf, isClutter, pathFrom, readIfAllowed, shownPath } from './disk.ts';
import { DOCTESTS, GRADING_FILE, HIDDEN } from './layout.ts';
import { hasPrompt } from './transcript-files.ts';

/** Clean text by relative path. */
export type Fixtures = Map<string, string>;

const NEVER_DATA = new Set([...SOLUTION_EXTENSIONS, '.tsx', '.jsx', '.py', '.pyc', '.test']);
const MB = 2 ** 20;
const LARGEST_NAMED_FILE = 64 * MB;
/** For the neighbours that no code names. They may be someone's whole Downloads folder. */
const UNNAMED = { files: 500, bytes: 4 * MB };
const DEEPEST = 8;

/** What a published or a hidden transcript starts with: for a hidden one, `hidden/` goes over the rest. */
export function fixturesFor(hidden: boolean, folder: string, read: (folder: string) => Fixtures): Fixtures {
  return hidden ? new Map([...read(folder), ...read(join(folder, HIDDEN))]) : read(folder);
}

/** All the text files of a course's fixtures folder. */
export function readFixtures(folder: string): Fixtures {
  const files = filesUnder(folder, (entry) => !isClutter(entry) && extname(entry.name) !== '.test');
  return textFiles(folder, files, (path) => readText(path, shownPath(path)));
}

/**
 * The data files beside a loose transcript. Those that `code` (the transcript and the solution) names are always
 * taken, also from subfolders that it names; of the others, the smallest, for names that are put together as it runs.
 */
export function readNeighbours(folder: string, code: string): Fixtures {
  const names = new Set(code.split(/['"`/\\\n]/));
  const isNamed = ({ name }: Entry) => names.has(composed(name));
  const files = filesUnder(folder, (entry) => isNamed(entry) || !(entry.isFolder || isClutter(entry))).filter(
    ({ name }) => name !== GRADING_FILE && !NEVER_DATA.has(extname(name).toLowerCase()),
  );
  const named = files.filter((file) => isNamed(file) && sizeOf(file) <= LARGEST_NAMED_FILE);
  const unnamed = smallest(files.filter((file) => !isNamed(file)));
  return textFiles(folder, [...named, ...unnamed], readIfData);
}

function filesUnder(folder: string, wanted: (entry: Entry) => boolean, depth = 0): Entry[] {
  return entriesOf(folder)
    .filter(wanted)
    .flatMap((entry) => {
      if (!entry.isFolder) return [entry];
      const closed = depth === DEEPEST || [HIDDEN, DOCTESTS, 'node_modules'].includes(entry.name);
      return closed ? [] : filesUnder(entry.path, wanted, depth + 1);
    });
}

const sizeOf = ({ path }: Entry): number => statOf(path)?.size ?? 0;

function smallest(files: Entry[]): Entry[] {
  let room = UNNAMED.bytes;
  return files
    .slice(0, UNNAMED.files)
    .map((file) => ({ ...file, size: sizeOf(file) }))
    .sort((a, b) => a.size - b.size)
    .filter(({ size }) => {
      room -= size;
      return room >= 0;
    });
}

/** Nothing for a transcript, whatever its extension, or for a file that we may not open. */
function readIfData(path: string): string | undefined {
  const text = readIfAllowed(path);
  return text && extname(path) !== '.ref' && hasPrompt(text) ? undefined : text;
}

function textFiles(folder: string, files: Entry[], read: (path: string) => string | undefined): Fixtures {
  const fixtures: Fixtures = new Map();
  for (const { path } of files) {
    const text = read(path);
    if (text !== undefined && !isBinary(text)) fixtures.set(composed(pathFrom(folder, path)), text);
  }
  return fixtures;
}

/** A stray NUL alone does not make a file binary. */
const isBinary = (text: string): boolean => text.includes('\0') && text.includes('\x01');

/** macOS may store `ú` in a file's name as `u` and an accent, and code has it as one character. */
const composed = (name: string): string => name.normalize('NFC');
