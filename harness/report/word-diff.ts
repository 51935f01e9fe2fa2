import { diffArrays } from 'diff/lib/diff/array.js';
import type { Options } from '../transcript/index.ts';
import { type Colours, counted, linesOf, TEXT_WIDTH } from './layout.ts';
import { escapeCharacter } from './terminal-text.ts';

/** A number, a word, or any other single character. */
const TOKEN = /\d+(?:\.\d+)?(?:e[+-]\d+)?|[\p{L}\p{N}_]+|./gsu;
const INVISIBLE = /[\p{C}\p{Z}\p{Mn}]/gu;
const SHOWN_LINES = 4;
/** Past this many edits two texts have little in common, and comparing them gets slow. */
const MOST_EDITS = 200;
const WINDOW = { width: TEXT_WIDTH - 8, before: 24 };

/** A line of the expected output and what came instead. One of the two may be absent. */
interface ChangedLine {
  number: number;
  want?: string;
  got?: string;
}

/** What goes in one column of the screen. */
interface Cell {
  character: string;
  changed: boolean;
}

/** The lines that differ, with a mark under each word that does. Nothing where the two outputs say it all. */
export function wordDiff(want: string, got: string, options: Options, colours: Colours): string[] {
  if (want === '' || got === '' || (options.ELLIPSIS && want.includes('...'))) return [];
  const wantLines = comparable(options.DONT_ACCEPT_BLANKLINE ? want : want.replace(/^<BLANKLINE> *$/gm, ''), options);
  const gotLines = comparable(got, options);
  const isOneLine = wantLines.length === 1 && gotLines.length === 1;
  if (isOneLine && [want, got].every((text) => /^[\w.-]{1,8}\n$/.test(text))) return [];

  const changes = changedLines(wantLines, gotLines);
  const shown = changes
    .slice(0, SHOWN_LINES)
    .flatMap((change) => [...(isOneLine ? [] : [colours.dim(`line ${change.number}:`)]), ...compare(change, colours)]);
  const rest = changes.length - SHOWN_LINES;
  return rest > 0 ? [...shown, colours.dim(`[${counted(rest, 'more line')}]`)] : shown;
}

function comparable(text: string, options: Options): string[] {
  return options.NORMALIZE_WHITESPACE ? [text.trim().replace(/\s+/g, ' ')] : linesOf(text);
}

/** Runs of items that are in both, only in `want` (removed) or only in `got` (added). */
function edits(want: string[], got: string[]): { value: string[]; added?: boolean; removed?: boolean }[] {
  const found = diffArrays(want, got, { maxEditLength: MOST_EDITS });
  if (found) return found;
  const differing = want.findIndex((item, index) => item !== got[index]);
  const same = differing < 0 ? want.length : differing;
  return [
    { value: want.slice(0, same) },
    { value: want.slice(same), removed: true },
    { value: got.slice(same), added: true },
  ];
}

function changedLines(want: string[], got: string[]): ChangedLine[] {
  const changes: ChangedLine[] = [];
  let number = 1;
  let unpaired = 0;
  for (const { value: lines, added, removed } of edits(want, got)) {
    if (added) {
      for (const line of lines) {
        const partner = changes[unpaired++];
        if (partner) partner.got = line;
        else changes.push({ number, got: line });
      }
    } else if (removed) {
      for (const line of lines) changes.push({ number: number++, want: line });
    } else {
      number += lines.length;
      unpaired = changes.length;
    }
  }
  return changes;
}

function compare({ want, got }: ChangedLine, { red, green }: Colours): string[] {
  if (got === undefined) return [red(`- ${wholeLine(want ?? '')}`)];
  if (want === undefined) return [green(`+ ${wholeLine(got)}`)];
  const runs = edits(want.match(TOKEN) ?? [], got.match(TOKEN) ?? []);
  const side = (other: 'added' | 'removed') =>
    runs.filter((run) => !run[other]).flatMap((run) => cells(run.value.join(''), Boolean(run.added || run.removed)));
  const [wantCells, gotCells] = [side('added'), side('removed')];
  const firstChange = wantCells.findIndex((cell, index) => cell.changed || gotCells[index]?.changed);
  const fits = Math.max(wantCells.length, gotCells.length) <= WINDOW.width;
  const start = fits ? 0 : Math.max(0, (firstChange < 0 ? wantCells.length : firstChange) - WINDOW.before);
  return [...marked('-', windowOf(wantCells, start), red), ...marked('+', windowOf(gotCells, start), green)];
}

function wholeLine(line: string): string {
  const shown = windowOf(cells(line.slice(0, 2 * WINDOW.width), true), 0);
  return line === '' ? '<BLANKLINE>' : shown.map(({ character }) => character).join('');
}

/** Where it is part of the change, a blank that is easy to miss shows as `·`. */
function cells(text: string, changed: boolean): Cell[] {
  const spelt = text.replace(INVISIBLE, (character) => (character === ' ' ? character : escapeCharacter(character)));
  const visible = changed ? spelt.replace(/^ +| +$| {2,}/g, (blanks) => '·'.repeat(blanks.length)) : spelt;
  return Array.from(visible, (character) => ({ character, changed }));
}

function windowOf(line: Cell[], start: number): Cell[] {
  const more = (isCut: boolean) => (isCut ? [{ character: '…', changed: false }] : []);
  const end = start + WINDOW.width;
  return [...more(start > 0), ...line.slice(start, end), ...more(end < line.length)];
}

function marked(sign: string, line: Cell[], colour: (text: string) => string): string[] {
  const marks = line.map(({ changed }) => (changed ? '^' : ' ')).join('');
  const text = `${colour(sign)} ${line.map(({ character }) => character).join('')}`;
  return marks.includes('^') ? [text, `  ${colour(marks.trimEnd())}`] : [text];
}
