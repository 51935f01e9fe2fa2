import picocolors from 'picocolors';
import { clip } from '../support/index.ts';

export type Colours = ReturnType<typeof picocolors.createColors>;

export const NO_COLOURS = picocolors.createColors(false);

/** Colour is for a terminal, and only if its user has not asked for none. */
export function coloursFor(stream: { isTTY?: boolean }, env = process.env): Colours {
  return picocolors.createColors(Boolean(stream.isTTY) && !env.NO_COLOR && env.TERM !== 'dumb');
}

/** What is left of 80 columns beside the deepest indentation. */
export const TEXT_WIDTH = 76;
const LONGEST_LINE = 400;
const LONGEST_PARAGRAPH = 1600;
const KEPT = { firstLines: 15, lastLines: 5 };

/** A word, or a piece in quotes; a number or `(1)` stays with the word before it, as in `line 3`. */
const UNBREAKABLE = /(?:`[^`\n]{1,60}`|"[^"\n]{1,60}"|\S| (?=\(?\d+\b[^,]))+/g;

/** Prose in lines that fit, those after the first one indented a little. */
export function wrap(text: string, hanging = '  '): string[] {
  return text.split('\n').flatMap((paragraph) => {
    if (paragraph.length <= TEXT_WIDTH) return [paragraph];
    const lines: string[] = [];
    for (const word of clip(paragraph, LONGEST_PARAGRAPH, 'line').match(UNBREAKABLE) ?? []) {
      const last = lines.at(-1);
      if (last !== undefined && last.length + word.length < TEXT_WIDTH) lines[lines.length - 1] = `${last} ${word}`;
      else lines.push(last === undefined ? word : hanging + word);
    }
    return lines;
  });
}

export function indented(lines: string[], columns = 4): string[] {
  return lines.map((line) => (line === '' ? line : ' '.repeat(columns) + line));
}

/** The start and the end of a long output. */
export function clipLines(lines: string[], margin = ''): string[] {
  const omitted = lines.length - KEPT.firstLines - KEPT.lastLines;
  const kept =
    omitted < 2
      ? lines
      : [...lines.slice(0, KEPT.firstLines), `${margin}[${omitted} more lines]`, ...lines.slice(-KEPT.lastLines)];
  return kept.map((line) => clip(line, LONGEST_LINE, 'line'));
}

export function linesOf(text: string): string[] {
  return text === '' ? [] : text.replace(/\n$/, '').split('\n');
}

/** `1 example`, `2 examples`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}
