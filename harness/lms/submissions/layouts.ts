import { DOCTESTS, SOLUTIONS } from '../../course/index.ts';
import { type Entry, isArchive, isClutter, isSource, pointsOutside } from './entry.ts';

/** What one student, or one team, handed in. */
export interface Submission {
  /** The platform's number, or the name of the folder. Unique in a class. */
  id: string;
  name: string;
  /** Absent where each student has a folder or a zip. */
  platform?: 'Moodle' | 'Canvas';
  /** Canvas made up the id, and no row of its gradebook has it. */
  anonymous?: boolean;
  late?: boolean;
  draft?: boolean;
  /** Some of it was typed into the platform, and is no file. */
  onlineText?: boolean;
  /** The path by which the platform knows this student's page in the feedback zip. */
  feedbackPath: string;
  /** With paths as the student wrote them, without the platform's prefix. */
  entries: Entry[];
}

export interface Roll {
  /** By name, whatever the order of the download. */
  submissions: Submission[];
  /** Names at the top that belong to no student. */
  strays: string[];
}

interface Owner extends Pick<Submission, 'id' | 'name' | 'platform' | 'anonymous' | 'late' | 'onlineText'> {
  /** Absent for what is not a file of the student's, such as online text. */
  path?: string;
  /** What Canvas puts before the file's own name. */
  prefix?: string;
}

/** Whose an entry is. */
type Layout = (entry: Entry) => Owner | undefined;

/** Moodle's default team has no number. */
const MOODLE = /^([^/]*?)(?:_(\d+))?_assignsubmission_([a-z]+)(?:_?\/|_|$)(.*)$/s;
const CANVAS = /^([^/\s]+?)(_late)?_(\d+)_(?:(\d+)_([^/]+)|(?:text|link)\.html)$/i;
const CANVAS_ANONYMOUS = /^(LATE_)?(anon)_([A-Za-z\d]{5})_(?:(\d+)_([^/]+)|(?:text|link)\.html)$/;
/** What comes before the student's name in a path that points outside the download. */
const WAY_OUT = /^(\.\.\/|\/|[a-z]:\/)+/i;
/** What the top of one student's work may hold, and no student is called. */
const PROJECT_PARTS = new Set(['package.json', 'src', SOLUTIONS, DOCTESTS]);

const moodle: Layout = ({ path, kind }) => {
  const [, name, id, plugin, rest] = MOODLE.exec(path) ?? [];
  if (name === undefined) return undefined;
  const onlineText = plugin === 'onlinetext' && kind !== 'folder';
  return { id: id ?? name, name, platform: 'Moodle', onlineText, path: plugin === 'file' ? rest : undefined };
};

const canvas: Layout = ({ path, kind }) => {
  const anonymous = CANVAS_ANONYMOUS.exec(path);
  const [, first, second, id, attachment, file] = anonymous ?? CANVAS.exec(path) ?? [];
  const [name, late] = anonymous ? [second, first] : [first, second];
  if (!name || !id || kind === 'folder') return undefined;
  return {
    id,
    name: anonymous ? id : name,
    platform: 'Canvas',
    anonymous: anonymous !== null,
    late: late !== undefined,
    onlineText: file === undefined,
    path: file,
    prefix: `${name}_${id}_${attachment === undefined ? '' : `${attachment}_`}`,
  };
};

const folderEach: Layout = ({ path, kind }) => {
  const top = topOf(path);
  if (top !== path || kind === 'folder') return { id: top, name: top, path: path.slice(top.length + 1) };
  if (kind === 'file' && !isArchive(path)) return undefined;
  const name = kind === 'file' ? top.replace(/(\.tar)?\.\w+$/, '') : top;
  return { id: name, name, path };
};

/** Sorts the entries of a download by student. */
export function findSubmissions(download: Entry[], source: 'zip' | 'folder'): Roll {
  const entries = withoutWrapper(withoutClutter(download), source);
  const layout = platformOf(entries) ?? folderEach;
  const byId = new Map<string, Submission>();
  const strays = new Set<string>();
  for (const entry of entries.sort((a, b) => Number(a.path > b.path) - Number(a.path < b.path))) {
    const path = entry.path.replace(WAY_OUT, '');
    // Such a path names a student only if it has a platform's prefix: `/etc/passwd` is nobody's.
    const owner = layout === folderEach && path !== entry.path ? undefined : layout({ ...entry, path });
    if (!owner) {
      strays.add(path === entry.path ? topOf(path) : entry.path);
      continue;
    }
    const submission = byId.get(owner.id) ?? emptySubmission(owner);
    byId.set(owner.id, submission);
    submission.late ||= owner.late;
    submission.onlineText ||= owner.onlineText;
    if (pointsOutside(entry.path) || (owner.path === '' && entry.kind !== 'folder')) submission.entries.push(entry);
    else if (owner.path) submission.entries.push({ ...entry, path: owner.path });
  }
  return { submissions: inOrderOfName([...byId.values()]), strays: [...strays] };
}

export function inOrderOfName(submissions: Submission[]): Submission[] {
  const { compare } = new Intl.Collator('en', { numeric: true });
  return submissions.sort((a, b) => compare(a.name, b.name) || compare(a.id, b.id));
}

export function emptySubmission(owner: Owner): Submission {
  const { id, name, platform, anonymous } = owner;
  return { id, name, platform, anonymous, feedbackPath: feedbackPathOf(owner), entries: [] };
}

function feedbackPathOf({ id, name, platform, prefix }: Owner): string {
  const safe = (text: string) => text.replace(/[\\/:*?"<>|\p{Cc}]/gu, encodeURIComponent);
  if (platform === 'Canvas') return `${safe(prefix ?? `${id}_`)}feedback.html`;
  // Moodle finds the number after the first `_`. Without a number, the page is not going there.
  return `${safe(/^\d+$/.test(id) ? `${name.replaceAll('_', ' ')}_${id}_assignsubmission_file` : id)}/feedback.html`;
}

/** Moodle's team for the students who are in no group. It has no number. */
export function isDefaultGroup({ platform, id, name }: Submission): boolean {
  return platform === 'Moodle' && id === name && !/^\d+$/.test(id);
}

function platformOf(entries: Entry[]): Layout | undefined {
  if (entries.some(moodle)) return moodle;
  // A loose `notes_2025_01_final.txt` beside the students' folders does not make a Canvas download.
  return entries.filter(canvas).length > topFolders(entries).length ? canvas : undefined;
}

/** Only at the top: clutter inside a student's folder still shows that the student is there. */
function withoutClutter(entries: Entry[]): Entry[] {
  return entries.filter(({ path }) => path !== '' && !isClutter(topOf(path)));
}

/** Zipping a folder, or unzipping into one, puts the whole class one level down. */
function withoutWrapper(entries: Entry[], source: 'zip' | 'folder'): Entry[] {
  const [wrapper, ...others] = topFolders(entries);
  if (wrapper === undefined || others.length > 0 || platformOf(entries)) return entries;
  const inside = withoutClutter(
    entries.flatMap((entry) => (topOf(entry.path) === wrapper ? { ...entry, path: below(wrapper, entry) } : [])),
  );
  const students = new Set(inside.flatMap((entry) => folderEach(entry)?.id ?? []));
  const isProject = inside.some(
    ({ path }) => PROJECT_PARTS.has(topOf(path)) || (path === topOf(path) && isSource(path)),
  );
  const isClass = platformOf(inside) || (source === 'zip' && students.size > 1 && !isProject);
  const hasNeighbours = entries.some((entry) => (folderEach(entry)?.id ?? wrapper) !== wrapper);
  return isClass && !hasNeighbours ? inside : entries;
}

function topFolders(entries: Entry[]): string[] {
  const nested = entries.filter(({ path, kind }) => (kind === 'folder' || path.includes('/')) && !WAY_OUT.test(path));
  return [...new Set(nested.map(({ path }) => topOf(path)))];
}

function topOf(path: string): string {
  return path.split('/', 1)[0] ?? '';
}

function below(folder: string, { path }: Entry): string {
  return path.slice(folder.length + 1);
}
