/** One thing in a zip or in a folder. Nothing is read until it is asked for. */
export type Entry = FileEntry | { kind: 'folder' | 'link' | 'unreadable'; path: string };

export interface FileEntry {
  kind: 'file';
  /** With `/`, in composed Unicode. It is only a name: it may point anywhere, and is never opened as a path. */
  path: string;
  /** In bytes. `read` never gives more. */
  size: number;
  read(): Buffer;
}

/** Left by a system or a tool: hidden files, `.git`, installed packages, macOS's resource forks. */
const CLUTTER = /(^|\/)(\.(?!\.?(\/|$))|(__MACOSX|__pycache__|node_modules|venv|Thumbs\.db|desktop\.ini)(\/|$))/i;

export function isClutter(path: string): boolean {
  return CLUTTER.test(path);
}

export function pointsOutside(path: string): boolean {
  return /^(\/|[a-z]:)|(^|\/)\.\.(\/|$)/i.test(path);
}
