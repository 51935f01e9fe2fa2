import { existsSync } from 'node:fs';
import { resolve, sep } from 'node:path';
import { encodedMappings, type SourceMapSegment, TraceMap } from '@jridgewell/trace-mapping';
import { configDefaults, type Plugin } from 'vitest/config';
import { builtFile } from '../built-file.ts';
import { pathFrom } from '../course/disk.ts';
import { isCourse, requireCourse } from '../course/layout.ts';
import { type PlanOptions, planFiles } from '../course/plan.ts';
import { resolveTargets } from '../course/targets.ts';
import { transcriptFile } from '../course/transcript-files.ts';
import { globOf } from './emit/literals.ts';
import { testSource, transcriptLineOf } from './emit/test-source.ts';

/** As for `docgrade check`. Paths start from Vitest's root. */
export interface PluginOptions extends PlanOptions {
  /** Transcripts, folders, modules or exercises. None means every transcript under the root. */
  targets?: string[];
}

/** Makes each transcript a Vitest test file, without writing any. */
export default function docgrade(given: PluginOptions = {}): Plugin {
  let options: PlanOptions = {};
  let transcripts = new Set<string>();
  const isTranscript = (id: string) => transcripts.has(resolve(id));
  return {
    name: 'docgrade',
    // Before Vite takes a `.txt` file for an asset.
    enforce: 'pre',
    async config(config) {
      const root = resolve(config.test?.root ?? config.root ?? '.');
      options = fromRoot(root, given);
      transcripts = await findTranscripts(root, given.targets ?? [], options);
      const ours = [...transcripts].map((path) => globOf(pathFrom(resolve(root, config.test?.dir ?? '.'), path)));
      return { test: { include: config.test?.include ? ours : [...configDefaults.include, ...ours] } };
    },
    resolveId(id, importer) {
      if (id !== 'docgrade' || !importer || !isTranscript(importer)) return undefined;
      return builtFile('index.js').replaceAll(sep, '/');
    },
    load: (id) => (isTranscript(id) ? moduleFor(resolve(id), options) : undefined),
  };
}

function fromRoot(root: string, { course, solutions, module, hidden }: PlanOptions): PlanOptions {
  return {
    course: course && requireCourse(resolve(root, course)),
    solutions: solutions && resolve(root, solutions),
    module,
    hidden,
  };
}

async function findTranscripts(root: string, targets: string[], { course, hidden = false }: PlanOptions) {
  const rooted = targets.map((target) => (existsSync(resolve(root, target)) ? resolve(root, target) : target));
  const scope = { course: course ?? (isCourse(root) ? root : undefined), hidden };
  const chosen = await resolveTargets(rooted.length > 0 ? rooted : [course ?? root], scope);
  return new Set(chosen.map(({ path }) => path));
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
