import { groupBy, InputError } from '../support/index.ts';
import { readText } from '../support/node/index.ts';
import type { Example } from '../transcript/index.ts';
import { parseTranscript } from '../transcript/index.ts';
import { pathFrom, shownPath } from './disk.ts';
import type { CourseExample, Transcript } from './model.ts';
import type { TranscriptFile } from './transcript-files.ts';

export type ParsedTranscript = Omit<Transcript, 'fixtures'>;

export function readTranscript({ path: absolute, name, hidden, home }: TranscriptFile): ParsedTranscript {
  const path = shownPath(absolute);
  const text = readText(absolute, path);
  const parsed = parseTranscript(text, path);
  if (parsed.length === 0) {
    throw new InputError('no examples found. An example starts with ">>> ".', { file: path, line: 1 });
  }
  return { name, file: pathFrom(home, absolute), path, hidden, text, examples: withExercises(parsed, name) };
}

/** Says what each example of the transcript of this name counts for. */
export function withExercises(examples: Example[], name: string): CourseExample[] {
  const tagged = examples.some((example) => example.tags.length > 0);
  return examples.map((example) => ({ ...example, countsFor: tagged ? example.tags : [name] }));
}

/** Keeps the order of the published transcripts, and puts each hidden one straight after its twin. */
export function withTwinsTogether<T extends Pick<Transcript, 'name' | 'hidden'>>(transcripts: T[]): T[] {
  const publishedFirst = transcripts.toSorted((a, b) => Number(a.hidden) - Number(b.hidden));
  return [...groupBy(publishedFirst, (transcript) => transcript.name).values()].flat();
}
