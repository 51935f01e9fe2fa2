import { realpathSync } from 'node:fs';
import { basename, dirname, extname, join, parse } from 'node:path';
import { InputError } from '../support/index.ts';
import { readText, statOf } from '../support/node/index.ts';
import { entriesOf, isClutter, pathFrom, shownPath } from './disk.ts';
import { DOCTESTS, doctestsFolder, HIDDEN, isCourse } from './layout.ts';

const PROSE_EXTENSIONS = ['.txt', '.rst', '.md'];
/** Outside a course, a larger text file is taken for data without being read. */
const LARGEST_SEARCHED_BYTES = 2 ** 20;

/** A transcript on disk, not yet read. Paths are absolute. */
export interface TranscriptFile {
  path: string;
  /** Without its extension or a final `-test`. */
  name: string;
  hidden: boolean;
  /** Its module's folder in a course, else the folder that it (or its `hidden/` folder) is in. */
  home: string;
  /** The course whose `doctests/` holds it. */
  course?: string;
  /** Absent for a loose transcript: one that is in no module's folder. */
  module?: string;
}

export function transcriptFile(path: string): TranscriptFile {
  const name = parse(path).name.replace(/(?<=.)-test$/, '');
  const course = courseHolding(path);
  const folders = course ? pathFrom(doctestsFolder(course), path).split('/').slice(0, -1) : [];
  const [module] = folders;
  if (course && module && module !== HIDDEN) {
    return { path, name, hidden: folders.includes(HIDDEN), home: join(doctestsFolder(course), module), course, module };
  }
  const folder = dirname(path);
  const hidden = basename(folder) === HIDDEN && folder !== process.cwd();
  return { path, name, hidden, home: hidden ? dirname(folder) : folder, course };
}

function courseHolding(path: string): string | undefined {
  const parent = dirname(path);
  if (basename(path) === DOCTESTS) return parent;
  return parent === path ? undefined : courseHolding(parent);
}

/** Every transcript under an absolute folder, hidden ones included. Of a course, only `doctests/` is searched. */
export function transcriptsUnder(folder: string, visited = new Set<string>()): TranscriptFile[] {
  if (isCourse(folder)) return transcriptsUnder(doctestsFolder(folder), visited);
  const entries = entriesOf(folder).filter((entry) => !isClutter(entry));
  // A link can lead back up the tree.
  if (entries.length === 0 || visited.has(realpathSync(folder))) return [];
  visited.add(realpathSync(folder));
  return entries.flatMap((entry) => {
    try {
      if (entry.isFolder) return transcriptsUnder(entry.path, visited);
      return isTranscript(entry.path) ? [transcriptFile(entry.path)] : [];
    } catch (error) {
      // A course must be read whole, but elsewhere what we may not open is not meant for us.
      if (error instanceof InputError && !courseHolding(entry.path)) return [];
      throw error;
    }
  });
}

/** A `.test` file always is one, so that an empty one is refused rather than overlooked. */
function isTranscript(path: string): boolean {
  const extension = extname(path).toLowerCase();
  if (!PROSE_EXTENSIONS.includes(extension)) return extension === '.test';
  if (!courseHolding(path) && (statOf(path)?.size ?? 0) > LARGEST_SEARCHED_BYTES) return false;
  return hasPrompt(readText(path, shownPath(path)));
}

export function hasPrompt(text: string): boolean {
  return text.includes('>>>') && /^[ \t]*>>>(?!>)/m.test(text);
}

/** Its name and its tags. It is not parsed, so that a fault in it stops no other check. */
export function exercisesIn({ name, path }: TranscriptFile): string[] {
  const tags = readText(path, shownPath(path)).matchAll(/\+TAG\s*=\s*([^\s,]+)/g);
  return [name, ...[...tags].flatMap(([, tag]) => tag ?? [])];
}

export function holdsExercise(file: TranscriptFile, exercise: string): boolean {
  return file.name === exercise || exercisesIn(file).includes(exercise);
}
