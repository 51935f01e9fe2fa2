import { InputError } from '../../support/index.ts';
import { type Example, parseTranscript } from '../../transcript/index.ts';
import type { Docstring } from '../model.ts';

/** A docstring or doc comment, before its examples are parsed. */
export interface Documentation extends Omit<Docstring, 'module' | 'fullName'> {
  /** Qualified. That of the whole file is empty. */
  name: string;
  /** What is searched for examples, each line with its number in the file. */
  lines: { text: string; line: number }[];
  /** Line for line as in the file, with all else left blank. */
  text: string;
}

const NAMED_ESCAPE = /(?<!\\)\\N\{/;
const NOT_RAW = /^\s*u?['"]/i;

/** A malformed example is an `InputError` with its line in the file. */
export function examplesOf({ lines, text }: Documentation, file: string): Example[] {
  const value = lines.map((row) => row.text).join('\n');
  const examples = parseTranscript(value, file, (line) => lines[line - 1]?.line ?? line);
  const undecoded =
    NOT_RAW.test(text) && NAMED_ESCAPE.test(text) && examples.find(({ want }) => NAMED_ESCAPE.test(want));
  if (!undecoded) return examples;
  const problem = 'docgrade does not know characters by name. In expected output, write the character for \\N{...}.';
  throw new InputError(problem, { file, line: undecoded.line });
}

/** Every word of some Python, in its strings too: all the names that it could use. */
export function wordsIn(text: string): Set<string> {
  return new Set(text.match(/\p{ID_Continue}+/gu));
}
