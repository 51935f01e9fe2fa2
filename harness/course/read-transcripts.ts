import { groupBy, InputError } from '../support/index.ts';
import { readText } from '../support/node/index.ts';
import { type Example, parseTranscript } from '../transcript/index.ts';
import { orElse, pathFrom, readIfAllowed, shownPath } from './disk.ts';
import {
  type Documentation,
  docCommentsIn,
  docstringsIn,
  examplesOf,
  importsIn,
  readPython,
  wordsIn,
} from './docstrings/index.ts';
import { importedNames, packagesOf, promptedSources } from './imports.ts';
import type { CourseExample, Transcript } from './model.ts';
import type { TranscriptFile } from './transcript-files.ts';

export type ParsedTranscript = Omit<Transcript, 'fixtures'>;

const NO_EXAMPLES = {
  transcript: 'no examples found. An example starts with ">>> ".',
  docstrings:
    'no examples found. An example starts with ">>> ", in the docstring of the module, a class or a function.',
  comments: 'no examples found. An example starts with ">>> ", in a /** ... */ comment.',
};

/** The transcript that a file is, or one for each of its docstrings. Those test `module`, or else its namesake. */
export function readTranscripts(file: TranscriptFile, module?: string): ParsedTranscript[] {
  const { name, kind, hidden, home } = file;
  const path = shownPath(file.path);
  const place = { file: pathFrom(home, file.path), path, hidden };
  const read = () => {
    const text = readText(file.path, path);
    return [{ name, text, examples: withExercises(parseTranscript(text, path), name) }];
  };
  const tested = (kind === 'docstrings' && module) || name;
  const found = kind === 'transcript' ? read() : documentationIn(file).map((item) => parsed(item, path, tested, name));
  const transcripts = found.filter(({ examples }) => examples.length > 0).map((item) => ({ ...item, ...place }));
  if (transcripts.length === 0) throw new InputError(NO_EXAMPLES[kind], { file: path, line: 1 });
  return transcripts;
}

function documentationIn({ kind, path }: TranscriptFile): Documentation[] {
  const shown = shownPath(path);
  return kind === 'comments'
    ? docCommentsIn(readText(path, shown), shown)
    : docstringsIn(readPython(path, shown), shown);
}

function parsed(documentation: Documentation, path: string, module: string, fileName: string) {
  const { text, defines, imports, searched } = documentation;
  const name = documentation.name || fileName;
  const inFull = (qualified: string) => (qualified ? `${fileName}.${qualified}` : fileName);
  const examples = examplesOf(documentation, path);
  const mentioned = wordsIn(examples.map(({ source }) => source).join(''));
  // A docstring that only illustrates is no exercise, and no reason to refuse the rest of its file.
  const isIdle = examples.every(({ options }) => options.SKIP);
  return {
    name,
    text,
    examples: isIdle ? examples.map((example) => ({ ...example, countsFor: [] })) : withExercises(examples, name),
    docstring: {
      module,
      fullName: inFull(documentation.name),
      defines,
      imports: imports.filter((item) => item.name === '*' || mentioned.has(item.name)),
      searched: searched.map(inFull),
    },
  };
}

/** Says what each example of the transcript of this name counts for. */
export function withExercises(examples: Example[], name: string): CourseExample[] {
  const tagged = examples.some((example) => example.tags.length > 0);
  return examples.map((example) => ({ ...example, countsFor: tagged ? example.tags : [name] }));
}

/** Keeps the order of the published transcripts, and puts each hidden one straight after its namesake. */
export function withHiddenInPlace<T extends Pick<Transcript, 'name' | 'hidden'>>(transcripts: T[]): T[] {
  const publishedFirst = transcripts.toSorted((a, b) => Number(a.hidden) - Number(b.hidden));
  return [...groupBy(publishedFirst, (transcript) => transcript.name).values()].flat();
}

/** The names of a file's transcripts, and its tags. A fault in it is passed over, so that it stops no other check. */
export function exercisesIn(file: TranscriptFile): string[] {
  const transcripts =
    file.kind === 'transcript'
      ? [{ name: file.name, text: readText(file.path, shownPath(file.path)) }]
      : orElse([], () => documentationIn(file));
  return transcripts.flatMap(({ name, text }) => [
    name || file.name,
    ...(text.match(/(?<=\+TAG\s*=\s*)[^\s,'"]+/g) ?? []),
  ]);
}

/** The modules that a file's examples import or test, even if it is malformed. */
export function modulesImportedBy(file: TranscriptFile): string[] {
  if (file.kind !== 'transcript') return orElse([file.name], () => importedNames(readTranscripts(file)));
  return packagesOf(promptedSources(readIfAllowed(file.path) ?? '').flatMap(importsIn));
}
