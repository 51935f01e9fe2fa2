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
