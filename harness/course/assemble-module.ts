import { DEFAULT_LIMITS, InputError } from '../support/index.ts';
import type { Fixtures } from './fixtures.ts';
import type { Grading } from './grading-schema.ts';
import type { Helpers } from './helpers.ts';
import type { CourseModule, Exercise } from './model.ts';
import { type ParsedTranscript, withHiddenInPlace } from './read-transcripts.ts';

interface ModuleContents extends Partial<Helpers> {
  name: string;
  transcripts: ParsedTranscript[];
  readFixtures(hidden: boolean): Fixtures;
  grading: Grading;
  courseModules: string[];
}

export function assembleModule(contents: ModuleContents): CourseModule {
  const {
    name,
    transcripts,
    readFixtures,
    grading,
    courseModules,
    helpers = new Map(),
    unknownImports = [],
  } = contents;
  const published = readFixtures(false);
  const hidden = transcripts.some((transcript) => transcript.hidden) ? readFixtures(true) : published;
  const ordered = withHiddenInPlace(transcripts);
  requireSomethingToRun(ordered);
  return {
    name,
    weight: grading.weight ?? 1,
    credit: grading.credit ?? 'all-or-nothing',
    limits: { ...DEFAULT_LIMITS, ...grading.limits },
    languages: grading.languages ?? ['typescript'],
    exercises: exerciseNames(ordered).map((exercise) => exerciseOf(exercise, grading)),
    transcripts: ordered.map((transcript) => ({ ...transcript, fixtures: transcript.hidden ? hidden : published })),
    courseModules,
    helpers,
    unknownImports,
  };
}

export function exerciseNames(transcripts: ParsedTranscript[]): string[] {
  return [...new Set(transcripts.flatMap(({ examples }) => examples.flatMap(({ countsFor }) => countsFor)))];
}

function exerciseOf(name: string, grading: Grading): Exercise {
  const mustReturn = grading.mustReturn ?? false;
  return { name, weight: 1, function: name, mustCall: [], mustReturn, ...grading.exercises?.get(name) };
}

/** An exercise that runs nothing would be a free mark. */
function requireSomethingToRun(transcripts: ParsedTranscript[]): void {
  const examples = transcripts.flatMap(({ path, examples }) => examples.map((example) => ({ path, example })));
  const run = new Set(examples.flatMap(({ example }) => (example.options.SKIP ? [] : example.countsFor)));
  const [first] = examples;
  if (first && examples.every(({ example }) => example.countsFor.length === 0)) {
    throw new InputError('no examples to run: every one is +SKIP.', { file: first.path, line: first.example.line });
  }
  for (const { path, example } of examples) {
    const idle = example.countsFor.find((name) => !run.has(name));
    if (idle === undefined) continue;
    throw new InputError(`no examples to run: every example of "${idle}" is +SKIP.`, {
      file: path,
      line: example.line,
    });
  }
}
