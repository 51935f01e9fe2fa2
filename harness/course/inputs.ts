import { dirname, join, posix, resolve } from 'node:path';
import { isFile, isFolder } from '../support/node/index.ts';
import { importedNames, solutionImports } from './imports.ts';
import { doctestsFolder, fixturesFolder, HIDDEN } from './layout.ts';
import type { PlannedModule } from './plan.ts';
import { solutionSources } from './solution-sources.ts';

/** What the result of checking a module depends on. */
export interface Inputs {
  /** Plain data: while it stays deeply equal, so does the result. */
  content: unknown;
  /** The absolute folders in which a save can change it. */
  folders: string[];
}

export function inputsOf(planned: PlannedModule): Inputs {
  const { module, home, course, solutions } = planned;
  const sources = sourcesOf(planned);
  const code = [...module.transcripts.map(({ text }) => text), ...sources.values()].join('\n');
  const dataFolders = [...(course ? [fixturesFolder(course, module.name)] : []), home];
  // A neighbour that no code names may be the very file that the report is written to.
  const isData = (name: string) => code.includes(posix.parse(name).name) || !isFile(join(home, name));
  const data = [...new Set(module.transcripts.map(({ fixtures }) => fixtures))].flatMap((fixtures) =>
    [...fixtures].filter(([name]) => isData(name)),
  );
  const subfolders = new Set(['.', ...data.map(([name]) => posix.dirname(name))]);
  const folders = [
    ...solutions.folders,
    ...(course ? [doctestsFolder(course)] : []),
    ...[...sources.keys(), ...module.transcripts.map(({ path }) => resolve(path))].map((path) => dirname(path)),
    ...dataFolders.flatMap((root) => [...subfolders].flatMap((sub) => [join(root, sub), join(root, HIDDEN, sub)])),
  ];
  const transcripts = module.transcripts.map(({ path, text, docstring }) => [path, text, docstring]);
  return { content: [{ ...module, transcripts }, sources, data], folders: [...new Set(folders)].filter(isFolder) };
}

/** The text of the solution files that a module's transcripts reach, by absolute path. */
export function sourcesOf({ module, solutions }: PlannedModule): Map<string, string> {
  const names = [module.name, ...importedNames(module.transcripts), ...solutionImports(module).keys()];
  return solutionSources(names, solutions.folders, module.languages);
}
