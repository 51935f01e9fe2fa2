import { existsSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { encodedMappings, type SourceMapSegment, TraceMap } from '@jridgewell/trace-mapping';
import type { Plugin } from 'vitest/config';
import { globOf, testSource, transcriptLineOf } from '../authoring/index.ts';
import {
  chosenSolutions,
  isCourse,
  type PlanOptions,
  pathFrom,
  planFiles,
  readIfAllowed,
  requireCourse,
  resolveTargets,
  transcriptFile,
} from '../course/index.ts';
import { InputError } from '../support/index.ts';
import { builtFile } from '../support/node/index.ts';

/** As for `docgrade check`. Paths start from Vitest's root. */
export interface PluginOptions extends Omit<PlanOptions, 'docComments'> {
  /** Transcripts, folders, modules or exercises. None means every transcript under the root. */
  targets?: string[];
}

/** Makes each transcript a Vitest test file, without writing any. */
export default function docgrade(given: PluginOptions = {}): Plugin {
  let options: PlanOptions = {};
  let root = '.';
  // By their way from the root, since on Windows an id may spell the drive and the separators otherwise.
  let transcripts = new Set<string>();
  let configuredDir = '.';
  const isTranscript = (id: string) => transcripts.has(pathFrom(root, id));
  return {
    name: 'docgrade',
    // Before Vite takes a `.txt` file for an asset.
    enforce: 'pre',
    async config(config) {
      root = resolve(config.test?.root ?? config.root ?? '.');
      const targets = (given.targets ?? []).map((target) =>
        existsSync(resolve(root, target)) ? resolve(root, target) : target,
      );
      options = fromRoot(root, targets, given);
      const paths = await findTranscripts(root, targets, options);
      transcripts = new Set(paths.map((path) => pathFrom(root, path)));
      configuredDir = resolve(root, config.test?.dir ?? '.');
    },
    // Patterns start from `dir`, and only here is that of the command line known.
    configureVitest({ project: { config } }) {
      const dir = resolve(root, config.dir || '.');
      const paths = [...transcripts].map((path) => pathFrom(dir, resolve(root, path)));
      const wanted = paths.filter((path) => dir === configuredDir || !path.startsWith('../'));
      config.include = [...config.include, ...wanted.map(globOf)];
    },
    resolveId(id, importer) {
      if (id !== 'docgrade' || !importer || !isTranscript(importer)) return undefined;
      return builtFile('index.js').replaceAll(sep, '/');
    },
    load: (id) => (isTranscript(id) ? moduleFor(resolve(id), options) : undefined),
  };
}

function fromRoot(root: string, targets: string[], { course, solutions, ...rest }: PlanOptions): PlanOptions {
  const absolute = course && requireCourse(resolve(root, course));
  return {
    ...rest,
    course: absolute,
    solutions: chosenSolutions(targets, solutions && resolve(root, solutions), absolute),
  };
}

async function findTranscripts(root: string, targets: string[], { course, hidden = false }: PlanOptions) {
  const scope = { course: course ?? (isCourse(root) ? root : undefined), hidden };
  const chosen = await resolveTargets(targets.length > 0 ? targets : [course ?? root], scope);
  const commented = chosen.find(({ kind }) => kind === 'comments');
  if (!commented) return chosen.map(({ path }) => path);
  // As a test file, the solution could no longer be imported by the project's own tests.
  throw new InputError('the plugin does not run doc comments. Use docgrade emit for them.', { file: commented.path });
}

async function moduleFor(path: string, options: PlanOptions) {
  const [planned] = await planFiles([transcriptFile(path)], options);
  const [first, ...rest] = planned?.module.transcripts ?? [];
  if (!planned || !first) return undefined;
  const code = await testSource({ path, planned, transcripts: [first, ...rest], options });
  return { code, map: sourceMap(code, path, readIfAllowed(path) ?? '') };
}

/** With this, Vitest and editors point at a test's own line in the transcript. */
function sourceMap(code: string, path: string, text: string) {
  const segments = code.split('\n').map((line): SourceMapSegment[] => [[0, 0, (transcriptLineOf(line) ?? 1) - 1, 0]]);
  const map = { version: 3 as const, names: [], sources: [path], sourcesContent: [text] };
  return { ...map, mappings: encodedMappings(new TraceMap({ ...map, mappings: segments })) };
}
