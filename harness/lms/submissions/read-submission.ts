import type { CourseModule } from '../../course/index.ts';
import type { MarkedStudent, Note } from '../../grading/index.ts';
import type { SolutionFiles } from '../../sandbox/index.ts';
import { groupBy, listOf } from '../../support/index.ts';
import { isBlankStarter } from './blank-starter.ts';
import { type Choice, chooseFiles } from './choose-files.ts';
import { folderEntries } from './download.ts';
import type { Entry } from './entry.ts';
import { intendedNames } from './entry.ts';
import type { ArchiveLimits } from './unpack.ts';
import { DEFAULT_ARCHIVE_LIMITS, type Delivery, Refusal, unpack } from './unpack.ts';
import { type WantedModule, wantedModules } from './wanted-modules.ts';

export interface Expectations {
  wanted: WantedModule[];
  courseModules: string[];
  limits: ArchiveLimits;
}

/** A submission, ready to be run. */
export interface Work extends Pick<MarkedStudent, 'notes' | 'missing' | 'sources'> {
  solutions: SolutionFiles;
  /** Those whose file we cannot be sure of. What needs them gets no mark, rather than a guess or a 0. */
  inDoubt: WantedModule[];
}

export function expectationsOf(modules: CourseModule[], limits: ArchiveLimits): Expectations {
  return { wanted: wantedModules(modules), courseModules: modules[0]?.courseModules ?? [], limits };
}

/** One student's folder, with the files chosen as they are for a class. */
export async function readSubmissionFolder(folder: string, modules: CourseModule[]): Promise<Work> {
  return readSubmission(folderEntries(folder), expectationsOf(modules, DEFAULT_ARCHIVE_LIMITS));
}

export async function readSubmission(entries: Entry[], { wanted, courseModules, limits }: Expectations): Promise<Work> {
  try {
    const delivery = await unpack(entries, limits);
    return assemble(delivery, chooseFiles(delivery.sources, wanted, courseModules));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const notes = [{ text: `Refused: ${error.message}.`, flag: 'refused' }];
    const solutions: SolutionFiles = { kind: 'files', files: new Map(), modules: new Map() };
    return { solutions, inDoubt: wanted, notes, missing: [], sources: [] };
  }
}

function assemble(delivery: Delivery, choices: Map<WantedModule, Choice>): Work {
  const notes: Note[] = delivery.unopened.map((why) => ({ text: `Not opened: ${why}.`, flag: 'unopened archive' }));
  const mayBeInArchive = notes.length > 0;
  const files = new Map(delivery.sources.map(({ path, text }) => [path, text]));
  const modules = helpersByIntendedName(delivery);
  const inDoubt: WantedModule[] = [];
  const missing: string[] = [];
  const sources: Work['sources'] = [];
  const others = new Set(delivery.sources);

  for (const [module, choice] of choices) {
    if (choice.kind === 'unclear') {
      const paths = listOf(choice.candidates.map(({ path }) => path));
      notes.push({ text: `Several files that differ could be ${module.name}: ${paths}.`, flag: 'several files' });
      inDoubt.push(module);
    } else if (mayBeInArchive && (choice.kind === 'missing' || isBlankStarter(choice.file.text))) {
      inDoubt.push(module);
    } else if (choice.kind === 'missing') {
      missing.push(module.name);
    } else {
      for (const { path } of choice.setAside) files.delete(path);
      files.set(choice.file.path, choice.file.text);
      modules.set(module.name, choice.file.path);
      notes.push(...choice.notes);
      sources.push({ ...choice.file, module: module.neededBy[0] });
      others.delete(choice.file);
    }
  }
  if (missing.length > 0)
    notes.push(
      missingNote(
        missing,
        [...others].map(({ path }) => path),
        delivery.others,
      ),
    );
  return { solutions: { kind: 'files', files, modules }, inDoubt, notes, missing, sources: [...sources, ...others] };
}

/** Canvas renames a file handed in again to `helpers-1.ts`. To the student's other files it is still `./helpers`. */
function helpersByIntendedName({ sources }: Delivery): Map<string, string> {
  const copies = sources.flatMap(({ path }) =>
    intendedNames(path)
      .slice(1, 2)
      .map((name) => ({ name, path })),
  );
  const byName = [...groupBy(copies, ({ name }) => name).values()];
  return new Map(byName.filter((same) => same.length === 1).map(([{ name, path }]) => [name, path]));
}

function missingNote(modules: string[], unusedCode: string[], otherFiles: string[]): Note {
  const paths = [...unusedCode, ...otherFiles];
  const instead = paths.length > 0 ? ` The submission has ${listOf(paths)}.` : '';
  const files = listOf(modules.map((name) => `${name}.ts`));
  return { text: `Nothing was delivered as ${files}.${instead}`, flag: 'missing file' };
}
