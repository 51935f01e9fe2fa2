import type { CourseExample, Transcript } from '../../course/index.ts';

/** Examples in a row that become one statement of a test file. */
export interface Piece {
  /** `set-up` is counted but earns nothing, as an import does. `uncounted` has no tag where others have one. */
  role: 'case' | 'set-up' | 'uncounted';
  examples: [CourseExample, ...CourseExample[]];
}

/** Every example of the transcript, once and in order. `cases` holds the indexes of each case's examples. */
export function piecesOf({ examples }: Transcript, cases: number[][]): Piece[] {
  const starts = new Set(cases.map(([first]) => first));
  const inCase = new Set(cases.flat());
  const pieces: Piece[] = [];
  for (const [index, example] of examples.entries()) {
    const role = inCase.has(index) ? 'case' : example.countsFor.length > 0 ? 'set-up' : 'uncounted';
    const last = pieces.at(-1);
    // Outside the cases, each example that expects output ends a test.
    const isNew = starts.has(index) || (role === 'set-up' && examples[index - 1]?.want !== '');
    if (last?.role === role && !isNew) last.examples.push(example);
    else pieces.push({ role, examples: [example] });
  }
  return pieces;
}

/** The piece as a transcript of its own, line for line, with the prose between its examples if the lines are given. */
export function pieceLines({ examples }: Piece, transcriptLines: string[]): string[] {
  return examples.flatMap(({ line, endLine, source, want }, index) => {
    const code = withoutLastNewline(source).map((text, row) =>
      `${row === 0 ? '>>>' : '...'} ${text}`.replace(/^\.\.\. $/, '...'),
    );
    const output = withoutLastNewline(want);
    const rows = code.length + output.length;
    // A block may be closed with a bare `...`, which the source does not keep.
    const closing = endLine - line + 1 > rows && transcriptLines.length > 0 ? ['...'] : [];
    const firstAfter = line + rows + closing.length;
    const length = Math.max(0, (examples[index + 1]?.line ?? 0) - firstAfter);
    const between = Array.from({ length }, (_, row) => asProse(transcriptLines[firstAfter + row - 1] ?? ''));
    return [...code, ...closing, ...output, ...between];
  });
}

const withoutLastNewline = (text: string): string[] => text.split('\n').slice(0, -1);

/** Outside Markdown, a closing fence would be read as expected output. */
const asProse = (line: string): string => (/^\s*(```|~~~|>>>)/.test(line) ? '' : line.trim());
