import { readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { type Fixture, fixtureOf, fixtureText, isBinary, SOLUTION_EXTENSIONS } from '../sandbox/index.ts';
import { statOf, unreadable } from '../support/node/index.ts';
import { type Entry, entriesOf, isClutter, pathFrom, shownPath } from './disk.ts';
import { DOCTESTS, GRADING_FILE, HIDDEN } from './layout.ts';
import { isTranscriptText } from './transcript-files.ts';

/** By relative path. */
export type Fixtures = Map<string, Fixture>;

/** Code and transcripts, which may hold the answers. */
const NEVER_DATA = new Set([...SOLUTION_EXTENSIONS, '.tsx', '.jsx', '.py', '.pyc', '.pyi', '.pyw', '.ipynb', '.test']);
const BACKUP = /(~|\.(bak|old|orig|save|swp))+$/i;
const MB = 2 ** 20;
const LARGEST_NAMED_FILE = 64 * MB;
/** For the neighbours that no code names. They may be someone's whole Downloads folder. */
const UNNAMED = { files: 500, bytes: 4 * MB };
const DEEPEST = 8;

/** What a published or a hidden transcript starts with: for a hidden one, `hidden/` goes over the rest. */
export function fixturesFor(hidden: boolean, folder: string, read: (folder: string) => Fixtures): Fixtures {
  return hidden ? new Map([...read(folder), ...read(join(folder, HIDDEN))]) : read(folder);
}

/** All the files of a course's fixtures folder. */
export function readFixtures(folder: string): Fixtures {
  const files = filesUnder(folder, (entry) => !isClutter(entry) && extname(entry.name) !== '.test');
  return fixturesFrom(folder, files, readFixture);
}

/**
 * The data files beside a loose transcript. Those that `code` (the transcript and the solution) names are always
 * taken, also from subfolders that it names; of the others, the smallest, for names that are put together as it runs.
 * No transcript is among them, whatever its extension.
 */
export function readNeighbours(folder: string, code: string): Fixtures {
  const names = new Set(code.split(/['"`/\\\n]/));
  const isNamed = ({ name }: Entry) => names.has(composed(name));
  const files = filesUnder(folder, (entry) => isNamed(entry) || !(entry.isFolder || isClutter(entry))).filter(
    ({ name }) => name !== GRADING_FILE && !NEVER_DATA.has(extname(name.replace(BACKUP, '')).toLowerCase()),
  );
  const named = files.filter((file) => isNamed(file) && sizeOf(file) <= LARGEST_NAMED_FILE);
  const unnamed = smallest(files.filter((file) => !isNamed(file) && file.name !== 'README.md'));
  return fixturesFrom(folder, [...named, ...unnamed], (file) => {
    const fixture = readIfAllowed(file);
    if (fixture === undefined || isBinary(fixture)) return isNamed(file) ? fixture : undefined;
    return extname(file.name) !== '.ref' && isTranscriptText(file.path, fixtureText(fixture)) ? undefined : fixture;
  });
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

function readFixture({ path }: Entry): Fixture {
  try {
    return fixtureOf(readFileSync(path));
  } catch (error) {
    throw unreadable(shownPath(path), error);
  }
}

function readIfAllowed(file: Entry): Fixture | undefined {
  try {
    return readFixture(file);
  } catch {
    return undefined;
  }
}

function fixturesFrom(folder: string, files: Entry[], read: (file: Entry) => Fixture | undefined): Fixtures {
  const fixtures: Fixtures = new Map();
  for (const file of files) {
    const fixture = read(file);
    if (fixture !== undefined) fixtures.set(composed(pathFrom(folder, file.path)), fixture);
  }
  return fixtures;
}

/** macOS may store `ú` in a file's name as `u` and an accent, and code has it as one character. */
const composed = (name: string): string => name.normalize('NFC');
