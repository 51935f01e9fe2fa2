import { existsSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { encodedMappings, type SourceMapSegment, TraceMap } from '@jridgewell/trace-mapping';
import { configDefaults, type Plugin } from 'vitest/config';
import { globOf, testSource, transcriptLineOf } from '../authoring/index.ts';
import {
  chosenSolutions,
  isCourse,
  type PlanOptions,
  pathFrom,
  planFiles,
  requireCourse,
  resolveTargets,
  transcriptFile,
} from '../course/index.ts';
import { builtFile } from '../support/node/index.ts';

/** As for `docgrade check`. Paths start from Vitest's root. */
export interface PluginOptions extends PlanOptions {
  /** Transcripts, folders, modules or exercises. None means every transcript under the root. */
  targets?: string[];
}

/** Makes each transcript a Vitest test file, without writing any. */
export default function docgrade(given: PluginOptions = {}): Plugin {
  let options: PlanOptions = {};
  let root = '.';
  // By their way from the root, since on Windows an id may spell the drive and the separators otherwise.
  let transcripts = new Set<string>();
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
      const ours = paths.map((path) => globOf(pathFrom(resolve(root, config.test?.dir ?? '.'), path)));
      return { test: { include: config.test?.include ? ours : [...configDefaults.include, ...ours] } };
    },
    resolveId(id, importer) {
      if (id !== 'docgrade' || !importer || !isTranscript(importer)) return undefined;
      return builtFile('index.js').replaceAll(sep, '/');
    },
    load: (id) => (isTranscript(id) ? moduleFor(resolve(id), options) : undefined),
  };
}

function fromRoot(root: string, targets: string[], { course, solutions, module, hidden }: PlanOptions): PlanOptions {
  return {
    course: course && requireCourse(resolve(root, course)),
    solutions: chosenSolutions(targets, solutions && resolve(root, solutions)),
    module,
    hidden,
  };
}

async function findTranscripts(root: string, targets: string[], { course, hidden = false }: PlanOptions) {
  const scope = { course: course ?? (isCourse(root) ? root : undefined), hidden };
  const chosen = await resolveTargets(targets.length > 0 ? targets : [course ?? root], scope);
  return chosen.map(({ path }) => path);
}

async function moduleFor(path: string, options: PlanOptions) {
  const [planned] = await planFiles([transcriptFile(path)], options);
  const transcript = planned?.module.transcripts[0];
  if (!planned || !transcript) return undefined;
  const code = await testSource({ path, planned, transcript, options });
  return { code, map: sourceMap(code, path, transcript.text) };
}

/** With this, Vitest and editors point at a test's own line in the transcript. */
function sourceMap(code: string, path: string, text: string) {
  const segments = code.split('\n').map((line): SourceMapSegment[] => [[0, 0, (transcriptLineOf(line) ?? 1) - 1, 0]]);
  const map = { version: 3 as const, names: [], sources: [path], sourcesContent: [text] };
  return { ...map, mappings: encodedMappings(new TraceMap({ ...map, mappings: segments })) };
}
