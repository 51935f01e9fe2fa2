import { readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Program as Syntax } from 'oxc-parser';
import type { Limits } from '../support/index.ts';
import { isFile, readText } from '../support/node/index.ts';
import type { CallRule } from './call-rules.ts';
import { type Compiled, compile } from './compile.ts';
import { DEEPEST_NESTING, fitsSmallStack, tooDeepAt } from './nesting.ts';
import { SourceFile } from './source-file.ts';

/** Where one student's code is. Plain data, so that it can go to a worker. */
export type Solutions = SolutionFolders | SolutionFiles;

/** On disk: a module is the file of its name in the first of these absolute folders that has one. */
export interface SolutionFolders {
  kind: 'folders';
  folders: string[];
}

/** In memory, as read from an archive or made by the audit. */
export interface SolutionFiles {
  kind: 'files';
  /** Decoded text by relative path with `/`. A solution's imports find its other files here. */
  files: Map<string, string>;
  /** The path in `files` of each module delivered, whatever the file is called. */
  modules: Map<string, string>;
}

/** In order of preference. */
export const SOLUTION_EXTENSIONS = ['.ts', '.mts', '.cts', '.js', '.mjs', '.cjs'];

export function withExtensions(stem: string): string[] {
  return SOLUTION_EXTENSIONS.map((extension) => stem + extension);
}

export interface ProgramOptions {
  /** The module's `mustCall` rules. With none, the code runs as it was compiled. */
  rules?: readonly CallRule[];
  /** The thread has an ordinary stack, so a file that oxc may need more for is not read: it gives `CannotRun`. */
  smallStack?: boolean;
}

/** One student's code: finds its files, and reads each only once. Paths are relative, with `/`. */
export class Program {
  /** What the student should know although it costs nothing, as sentences. */
  readonly notes = new Set<string>();
  /** Set when a file was left unread because of `smallStack`: the run must be repeated in a worker thread. */
  needsLargerStack = false;
  readonly rules: readonly CallRule[];
  private readonly smallStack: boolean;
  private readonly files = new Map<string, SourceFile | undefined>();

  constructor(
    readonly solutions: Solutions,
    private readonly limits: Limits,
    { rules = [], smallStack = false }: ProgramOptions = {},
  ) {
    this.rules = rules;
    this.smallStack = smallStack;
  }

  /** The file that Python's `import name` means. */
  findModule(name: string): string | undefined {
    const delivered = this.solutions.kind === 'files' ? this.solutions.modules.get(name) : undefined;
    return delivered ?? this.firstOf(withExtensions(name.replaceAll('.', '/')));
  }

  /** The file that a relative import means. */
  resolve(fromPath: string, specifier: string): string | undefined {
    const path = pathOfImport(fromPath, specifier);
    if (path === undefined) return undefined;
    const extension = SOLUTION_EXTENSIONS.find((candidate) => path.endsWith(candidate));
    const stem = extension ? path.slice(0, -extension.length) : path;
    const asWritten = extension ? [path.replace(/js$/, 'ts'), path] : [];
    const candidates = [...asWritten, ...withExtensions(stem), ...withExtensions(posix.join(stem, 'index'))];
    // A module that was handed in under another name, as `tanks (1).ts`, is still `./tanks` to its neighbours.
    const renamed = this.solutions.kind === 'files' ? this.solutions.modules.get(posix.basename(stem)) : undefined;
    const found = this.firstOf(candidates) ?? renamed;
    if (found !== undefined) return found;
    // Windows and macOS ignore letter case, so this import worked for the student.
    const other = this.firstOf(candidates.flatMap((candidate) => this.inAnyCase(candidate)));
    if (other)
      this.notes.add(
        `${fromPath} imports '${specifier}', and the file is ${other}. On Linux the letter case must match.`,
      );
    return other;
  }

  /** Whether an import may mean a JSON file of the student's. Of an archive, only the code is kept. */
  mayHaveJson(fromPath: string, specifier: string): boolean {
    const path = pathOfImport(fromPath, specifier);
    if (!path?.endsWith('.json')) return false;
    return this.solutions.kind === 'files' || this.firstOf([path]) !== undefined;
  }

  file(path: string): SourceFile | undefined {
    if (!this.files.has(path)) {
      const text = this.read(path);
      this.files.set(path, text === undefined ? undefined : new SourceFile(path, text, this.compile(path, text)));
    }
    return this.files.get(path);
  }

  /** Like `file`, for a path that comes from the guest: it opens nothing new. */
  opened(path: string): SourceFile | undefined {
    return this.files.get(path);
  }

  openedFiles(): SourceFile[] {
    return [...this.files.values()].filter((file) => file !== undefined);
  }

  /** Whether any file that has been opened holds this text, at least so many times. */
  mentions(text: string, times = 1): boolean {
    return this.openedFiles().some((file) => file.text.split(text, times + 1).length > times);
  }

  /** What there is in the places where modules are looked for. */
  fileNames(): string[] {
    if (this.solutions.kind === 'files') return [...this.solutions.files.keys()].map((path) => posix.basename(path));
    return this.solutions.folders.flatMap(namesInFolder);
  }

  /** Undefined if the file does not parse. */
  syntaxOf(path: string): Syntax | undefined {
    return this.file(path)?.syntax;
  }

  private compile(path: string, text: string): Compiled {
    const { sourceKb } = this.limits;
    if (Buffer.byteLength(text) > sourceKb * 1024) {
      return { kind: 'broken', message: `the file is larger than the source size limit of ${sourceKb} KB`, line: 1 };
    }
    if (this.smallStack && !fitsSmallStack(text)) {
      this.needsLargerStack = true;
      return { kind: 'broken', message: 'the file is too long for this thread', line: 1 };
    }
    const tooDeep = tooDeepAt(text);
    if (tooDeep === undefined) return compile(path, text);
    const message = `the code is nested too deeply: the nesting limit is ${DEEPEST_NESTING} levels`;
    return { kind: 'broken', message, line: text.slice(0, tooDeep).split('\n').length };
  }

  /** The paths that exist and differ from this one at most in letter case. */
  private inAnyCase(path: string): string[] {
    const { solutions } = this;
    const isLike = (name: string) => (other: string) => other.toLowerCase() === name.toLowerCase();
    if (solutions.kind === 'files') return [...solutions.files.keys()].filter(isLike(path));
    return solutions.folders.flatMap((folder) =>
      path.split('/').reduce(
        (parents, name) =>
          parents.flatMap((parent) =>
            namesInFolder(join(folder, parent))
              .filter(isLike(name))
              .map((found) => posix.join(parent, found)),
          ),
        [''],
      ),
    );
  }

  private firstOf(paths: string[]): string | undefined {
    if (this.solutions.kind === 'files') return paths.find((path) => this.file(path));
    for (const folder of this.solutions.folders) {
      const found = paths.find((path) => isFile(join(folder, path)));
      if (found) return found;
    }
    return undefined;
  }

  private read(path: string): string | undefined {
    if (this.solutions.kind === 'files') return this.solutions.files.get(path);
    const found = this.solutions.folders.map((folder) => join(folder, path)).find(isFile);
    return found && readText(found);
  }
}

/** Nothing for an import that leaves the student's folder: the answers may be next door. */
function pathOfImport(fromPath: string, specifier: string): string | undefined {
  if (!/^\.\.?(\/|$)/.test(specifier) || specifier.includes('\\')) return undefined;
  const path = posix.join(posix.dirname(fromPath), specifier);
  return path.split('/')[0] === '..' ? undefined : path;
}

function namesInFolder(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}
