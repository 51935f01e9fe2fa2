import { InputError } from '../support/index.ts';
import { optionsIn, tagsIn } from './directives.ts';
import type { Example } from './example.ts';

const PROMPT = /^ *>>>/;
const CONTINUATION = /^ *\.\.\./;
const BLANK = /^ *$/;
const BLANK_OR_COMMENT = /^ *(#[^\n]*)?\n$/;
const PROMPT_WIDTH = '>>> '.length;
const TAB_WIDTH = 8;
const TRACEBACK_HEADER = /^Traceback \((most recent call last|innermost last)\):\s*?\n/;
/** Frames are indented or elided with dots, so the exception is the first line that starts with a word. */
const EXCEPTION = /\n([\p{L}\p{N}_].*)/su;

/** In characters, and in examples. A transcript past either would take minutes, for every student. */
const LONGEST_TRANSCRIPT = 16_000_000;
const MOST_EXAMPLES = 100_000;

/**
 * The examples of a transcript, as doctest finds them. `text` is clean: no byte-order mark, and `\n` ends a line.
 * Where it is a part of its file, `lineOf` gives the file's line for each of its own, from 1.
 */
export function parseTranscript(text: string, file: string, lineOf = (line: number) => line): Example[] {
  const tooLarge = (most: number, unit: string, line: number) =>
    new InputError(`a transcript may have at most ${most.toLocaleString('en')} ${unit}; split this one`, {
      file,
      line,
    });
  if (text.length > LONGEST_TRANSCRIPT) throw tooLarge(LONGEST_TRANSCRIPT, 'characters', lineOf(1));
  const lines = text.split('\n').map(expandTabs);
  const isMarkdown = /\.(md|markdown)$/i.test(file);
  const examples: Example[] = [];
  let fence: Fence | undefined;
  let next = 0;

  const endsOutput = (line: string) => BLANK.test(line) || PROMPT.test(line) || (fence && closes(line, fence));
  const takeWhile = (belongs: (line: string) => boolean) => {
    const start = next;
    while (next < lines.length && belongs(lines[next] ?? '')) next++;
    return lines.slice(start, next);
  };

  while (next < lines.length) {
    const first = lines[next++] ?? '';
    if (PROMPT.test(first)) {
      const line = next;
      const sourceLines = [first, ...takeWhile((other) => CONTINUATION.test(other))];
      const wantLines = takeWhile((other) => !endsOutput(other));
      const example = readExample(sourceLines, wantLines, file, (offset) => lineOf(line + offset));
      if (example && examples.push(example) > MOST_EXAMPLES) throw tooLarge(MOST_EXAMPLES, 'examples', example.line);
    } else if (fence) {
      if (closes(first, fence)) fence = undefined;
    } else if (isMarkdown) {
      fence = openingFence(first);
    }
  }
  return examples;
}

/** Gives nothing for a prompt that is followed by a comment alone, or by nothing. */
function readExample(
  sourceLines: string[],
  wantLines: string[],
  file: string,
  lineAt: (offset: number) => number,
): Example | undefined {
  const indent = sourceLines[0]?.indexOf('>') ?? 0;
  const refuse = (problem: string, offset: number): never => {
    throw new InputError(problem, { file, line: lineAt(offset) });
  };

  sourceLines.forEach((line, offset) => {
    const prompt = offset === 0 ? '>>>' : '...';
    if (line.indexOf(prompt) !== indent) refuse(`'...' must line up with the '>>>' above it`, offset);
    const after = line[indent + prompt.length] ?? ' ';
    if (after !== ' ') refuse(`a space must follow '${prompt}'${lookalikeNote(after)}`, offset);
  });
  const outdented = wantLines.findIndex((line) => line.search(/[^ ]/) < indent);
  if (outdented >= 0) {
    const problem = `expected output must be indented as far as its '>>>'; if this is prose, put a blank line before it`;
    refuse(problem, sourceLines.length + outdented);
  }

  const code = sourceLines.map((line) => line.slice(indent + PROMPT_WIDTH)).join('\n');
  const source = code.endsWith('\n') ? code : `${code}\n`;
  const options = optionsIn(source, refuse);
  const tags = tagsIn(source, refuse);
  if (BLANK_OR_COMMENT.test(source)) {
    if (Object.keys(options).length + tags.length > 0) refuse('a directive must be on a line of an example', 0);
    return undefined;
  }

  const want = wantLines.map((line) => `${line.slice(indent)}\n`).join('');
  const wantedException = exceptionIn(want);
  return {
    line: lineAt(0),
    endLine: lineAt(sourceLines.length + wantLines.length - 1),
    source,
    want,
    ...(wantedException && { wantedException }),
    options,
    tags,
  };
}

/** The exception that expected output asks for, if it is a traceback: `ValueError: full\n`. */
export function exceptionIn(want: string): string | undefined {
  return TRACEBACK_HEADER.test(want) ? EXCEPTION.exec(want)?.[1] : undefined;
}

/** Text copied from a web page often has a no-break space, which nobody can see. */
function lookalikeNote(character: string): string {
  const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return /[\s\p{Cf}]/u.test(character)
    ? `; this is the invisible character U+${code}, so type a space in its place`
    : '';
}

function expandTabs(line: string): string {
  if (!line.includes('\t')) return line;
  return line
    .split('\t')
    .map((cell, index, cells) =>
      index === cells.length - 1 ? cell : cell + ' '.repeat(TAB_WIDTH - ([...cell].length % TAB_WIDTH)),
    )
    .join('');
}

/** The line that opened a Markdown code block. */
interface Fence {
  /** Three or more backticks or tildes. */
  marker: string;
  column: number;
}

const OPENING_FENCE = /^( *(?:(?:[-*+]|\d+[.)]) +)?)(`{3,}(?!.*`)|~{3,})/;
const CLOSING_FENCE = /^( *)(`{3,}|~{3,}) *$/;
/** Further in than this, a fence is the block's own text. */
const MAX_EXTRA_INDENT = 3;

function openingFence(line: string): Fence | undefined {
  const [, lead = '', marker] = OPENING_FENCE.exec(line) ?? [];
  return marker ? { marker, column: lead.length } : undefined;
}

function closes(line: string, fence: Fence): boolean {
  const [, lead = '', marker = ''] = CLOSING_FENCE.exec(line) ?? [];
  return marker.startsWith(fence.marker) && lead.length <= fence.column + MAX_EXTRA_INDENT;
}
