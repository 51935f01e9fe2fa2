import { realpathSync } from 'node:fs';
import { basename, dirname, extname, join, parse } from 'node:path';
import { isBuiltinName } from '../python/index.ts';
import { InvalidPython, namesIn, parse as parsePython, Unsupported } from '../python/syntax/index.ts';
import { SOLUTION_EXTENSIONS } from '../sandbox/index.ts';
import { groupBy } from '../support/index.ts';
import { readText, statOf } from '../support/node/index.ts';
import { entriesOf, isClutter, orElse, pathFrom, readIfAllowed, shownPath } from './disk.ts';
import { docCommentsIn, docstringsIn, importsIn, readPython } from './docstrings/index.ts';
import { packagesOf, promptedSources } from './imports.ts';
import { DOCTESTS, doctestsFolder, GRADING_FILE, HIDDEN, isCourse, moduleNames } from './layout.ts';
import { isCourseSolution, languageOf } from './solution-sources.ts';

const PROSE_EXTENSIONS = ['.txt', '.rst', '.md'];
/** Outside a course, a larger text file is taken for data without being read. */
const LARGEST_SEARCHED_BYTES = 2 ** 20;

/** A file with examples, not yet read. Paths are absolute. */
export interface TranscriptFile {
  path: string;
  /** Where its examples are: all over it, in Python's docstrings, or in TypeScript's doc comments. */
  kind: 'transcript' | 'docstrings' | 'comments';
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
  const kind = kindOf(path);
  const folder = dirname(path);
  if (kind === 'comments') return { path, kind, name: parse(path).name, hidden: false, home: folder };
  const name = parse(path).name.replace(/(?<=.)-test$/, '');
  const course = courseHolding(path);
  const folders = course ? pathFrom(doctestsFolder(course), path).split('/').slice(0, -1) : [];
  const [module] = folders;
  if (course && module && module !== HIDDEN) {
    const home = join(doctestsFolder(course), module);
    return { path, kind, name, hidden: folders.includes(HIDDEN), home, course, module };
  }
  const hidden = basename(folder) === HIDDEN && folder !== process.cwd();
  return { path, kind, name, hidden, home: hidden ? dirname(folder) : folder, course };
}

export const isCode = (path: string): boolean =>
  languageOf(path) === 'python' || SOLUTION_EXTENSIONS.includes(extname(path));

/** A transcript may have any extension, that of code too. */
function kindOf(path: string): TranscriptFile['kind'] {
  if (!isCode(path)) return 'transcript';
  const text = readIfAllowed(path) ?? '';
  if (languageOf(path) === 'python') return /^\s*>>>/.test(text) ? 'transcript' : 'docstrings';
  return hasPrompt(text) && docCommentsIn(text, path).length === 0 ? 'transcript' : 'comments';
}

export function courseHolding(path: string): string | undefined {
  const parent = dirname(path);
  if (basename(path) === DOCTESTS) return parent;
  return parent === path ? undefined : courseHolding(parent);
}

/** Every file of examples under an absolute folder, hidden ones included. Of a course, only `doctests/` is searched. */
export function transcriptsUnder(folder: string): TranscriptFile[] {
  const found = filesUnder(folder, mayHoldExamples).map(transcriptFile);
  const inDoubt = found.filter((file) => file.kind === 'docstrings' || mayBeStatement(file));
  const rejected = [...groupBy(inDoubt, ({ home }) => home).values()].flatMap((files) => {
    const kept = countedAmong(filesBeside(files[0]));
    return files.filter((file) => !kept.some(({ path }) => path === file.path));
  });
  return found.filter((file) => !rejected.includes(file));
}

/** The TypeScript and JavaScript files under an absolute folder that have examples in their doc comments. */
export function commentedFilesUnder(folder: string): TranscriptFile[] {
  const isCommented = (path: string) =>
    SOLUTION_EXTENSIONS.includes(extname(path)) && hasExamples(transcriptFile(path));
  return filesUnder(folder, isCommented).map(transcriptFile);
}

function filesUnder(folder: string, wanted: (path: string) => boolean, visited = new Set<string>()): string[] {
  if (isCourse(folder)) return filesUnder(doctestsFolder(folder), wanted, visited);
  const entries = entriesOf(folder).filter((entry) => !isClutter(entry));
  // A link can lead back up the tree.
  if (entries.length === 0 || visited.has(realpathSync(folder))) return [];
  visited.add(realpathSync(folder));
  return entries.flatMap(({ path, isFolder }) => {
    const search = () => (isFolder ? filesUnder(path, wanted, visited) : [path].filter(wanted));
    // A course must be read whole, but elsewhere what we may not open is not meant for us.
    return courseHolding(path) ? search() : orElse([], search);
  });
}

/** A `.test` file always does, so that an empty one is refused rather than overlooked. */
function mayHoldExamples(path: string): boolean {
  const extension = extname(path).toLowerCase();
  if (![...PROSE_EXTENSIONS, '.py'].includes(extension)) return extension === '.test';
  if (!courseHolding(path) && (statOf(path)?.size ?? 0) > LARGEST_SEARCHED_BYTES) return false;
  if (extension === '.py') return kindOf(path) === 'docstrings' && readIfAllowed(path)?.includes('>>>') !== false;
  return isTranscriptText(path, readText(path, shownPath(path)));
}

/** Whether the text of a file of any extension is a transcript, and not data such as a quoted mail. */
export function isTranscriptText(path: string, text: string): boolean {
  if (!hasPrompt(text)) return false;
  if (courseHolding(path)) return true;
  const sources = promptedSources(text);
  if (sources.some((source) => importsIn(source).length > 0)) return true;
  return sources.some(isPython) && !isOpenedByNeighbour(path);
}

const hasPrompt = (text: string): boolean => text.includes('>>>') && /^[ \t]*>>>(?!>)/m.test(text);

/** A lone word is a name to Python, but more likely just a word. */
function isPython(source: string): boolean {
  try {
    return !/^\p{L}[\p{L}\p{N}_]*$/u.test(source.trim()) && parsePython(source).length > 0;
  } catch (error) {
    if (error instanceof InvalidPython || error instanceof Unsupported) return /[(=]/.test(source);
    throw error;
  }
}

/** Only a transcript's word counts: a solution must not turn expected output into data by naming it. */
function isOpenedByNeighbour(path: string): boolean {
  const literals = [`'${basename(path)}'`, `"${basename(path)}"`];
  return entriesOf(dirname(path))
    .filter((entry) => entry.path !== path && [...PROSE_EXTENSIONS, '.test', '.py'].includes(extname(entry.name)))
    .filter((entry) => (statOf(entry.path)?.size ?? 0) <= LARGEST_SEARCHED_BYTES)
    .flatMap((entry) => promptedSources(readIfAllowed(entry.path) ?? ''))
    .some((source) => literals.some((literal) => source.includes(literal)));
}

/** Code that cannot be read counts as having some, so that it is refused rather than overlooked. */
export function hasExamples({ kind, path }: TranscriptFile): boolean {
  if (kind === 'transcript') return true;
  return orElse(true, () => {
    const source = kind === 'comments' ? readText(path) : readPython(path, path);
    if (!source.includes('>>>')) return false;
    const found = kind === 'comments' ? docCommentsIn(source, path) : docstringsIn(source, path);
    return found.some(({ lines }) => lines.some(({ text }) => hasPrompt(text)));
  });
}

/** All that may hold examples in the same module, or else in the same folder. The file itself is among them. */
function filesBeside({ home, module, course }: TranscriptFile): TranscriptFile[] {
  // A Python file straight in doctests/ has the modules for neighbours.
  if (module !== undefined || (course && moduleNames(course).length > 0)) {
    return filesUnder(home, mayHoldExamples).map(transcriptFile);
  }
  return [...entriesOf(home), ...entriesOf(join(home, HIDDEN))]
    .filter((entry) => !entry.isFolder && !isClutter(entry) && orElse(false, () => mayHoldExamples(entry.path)))
    .map(({ path }) => transcriptFile(path));
}

/** Docstrings count only where no transcript is published, and a statement's examples only where nothing else does. */
function countedAmong(files: TranscriptFile[]): TranscriptFile[] {
  const statements = files.filter(mayBeStatement);
  const transcripts = files.filter((file) => file.kind === 'transcript' && !statements.includes(file));
  if (transcripts.some(({ hidden }) => !hidden)) return transcripts;
  const python = files.filter((file) => file.kind === 'docstrings' && hasExamples(file));
  const docstrings = python.filter((file) => !isHelperOf(python, file));
  if (docstrings.some(({ hidden }) => !hidden)) return [...transcripts, ...docstrings];
  return [...transcripts, ...statements, ...(transcripts.length + statements.length === 0 ? docstrings : [])];
}

function isHelperOf(others: TranscriptFile[], { name, course }: TranscriptFile): boolean {
  if (!course || isCourseSolution(name, course)) return false;
  return others.some((other) => {
    const text = readIfAllowed(other.path) ?? '';
    return other.name !== name && packagesOf([text, ...promptedSources(text)].flatMap(importsIn)).includes(name);
  });
}

/** A module's README whose examples only illustrate: they use names that they never import, so they could not pass. */
function mayBeStatement({ path, home, module }: TranscriptFile): boolean {
  if (module === undefined || dirname(path) !== home || !/^readme\.md$/i.test(basename(path))) return false;
  if (readIfAllowed(join(home, GRADING_FILE))?.includes(`"${parse(path).name}"`)) return false;
  const sources = promptedSources(readIfAllowed(path) ?? '');
  if (sources.some((source) => importsIn(source).length > 0)) return false;
  const names = sources.map(namesIn);
  const isKnown = (name: string) => isBuiltinName(name) || names.some(({ binds }) => binds.has(name));
  return !sources.every(isPython) || names.some(({ reads }) => ![...reads].every(isKnown));
}
