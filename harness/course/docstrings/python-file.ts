import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { decodeEscapes } from '../../python/syntax/index.ts';
import { readText } from '../../support/node/index.ts';
import type { Documentation } from './documentation.ts';
import { importsAmong, outlineOf, searchedIn } from './outline.ts';
import { notPython, type Token } from './tokens.ts';

const CODING_LINE = /^(?:[ \t\f]*(?:#.*)?\n)?[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)/;

/** As `readText`, but a file that is not in UTF-8 is read as its coding line says. */
export function readPython(path: string, shownAs: string): string {
  const text = readText(path, shownAs);
  const [, coding] = CODING_LINE.exec(text) ?? [];
  // `readText` knows the Western encodings, and better than some versions of Node do.
  if (!coding || /^(utf|ascii|latin[-_]?1$|iso[-_]?8859[-_]1$|(cp|windows-)1252)/i.test(coding)) return text;
  const bytes = readFileSync(path);
  if (isUtf8(bytes) || bytes.includes(0)) return text;
  try {
    return new TextDecoder(coding.replaceAll('_', '-')).decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    throw notPython(`the encoding "${coding}" is not known here; save the file as UTF-8`, shownAs, 1);
  }
}

/** The docstrings with a prompt in them, of those that doctest would search, in the order of the file. */
export function docstringsIn(source: string, file: string): Documentation[] {
  const module = outlineOf(source, file);
  const imports = importsAmong(module.members);
  const defines = [...module.members].flatMap(([name, { kind }]) => (kind === 'import' ? [] : name));
  const found = searchedIn(module);
  const searched = [...found.values()];
  return [...found]
    .filter(([{ docstring }]) => docstring.some(({ text }) => text.includes('>>>')))
    .sort(([a], [b]) => (a.docstring[0]?.offset ?? 0) - (b.docstring[0]?.offset ?? 0))
    .map(([{ docstring }, name]) => {
      const lines = dedented(linesOf(docstring, file));
      return { name, lines, text: inPlace(docstring, source), defines, imports, searched };
    });
}

/** An escape can join the file's lines or part them. A line of the value is where its first visible character is. */
function linesOf(literals: Token[], file: string): Documentation['lines'] {
  const lines: Documentation['lines'] = [];
  let last = { text: '', line: 0 };
  for (const literal of literals) {
    const [opening = '', prefix = '', quote = ''] = /^(\w?)('''|"""|.)/.exec(literal.text) ?? [];
    const rows = literal.text.slice(opening.length, -quote.length).split(/(?<=\n)/);
    for (const [index, row] of rows.entries()) {
      const line = literal.line + index;
      const value = /r/i.test(prefix) ? row : unescaped(row, file, line);
      for (const [position, text] of value.split('\n').entries()) {
        if (position > 0) {
          lines.push(last);
          last = { text: '', line };
        }
        last = { text: last.text + text, line: last.text.trim() === '' ? line : last.line };
      }
    }
  }
  return [...lines, last];
}

function unescaped(text: string, file: string, line: number): string {
  const fail = (message: string): never => {
    throw notPython(`${message.replace(/.*: /, '')}; a raw docstring, r"""...""", keeps its backslashes`, file, line);
  };
  // What the interpreter lacks, such as `\N{...}`, does no harm in prose.
  return decodeEscapes({ fail, refuse: () => {} }, text);
}

/** Python 3.13 strips a docstring's margin, which lines up an example just after the quotes with its output below. */
function dedented(lines: Documentation['lines']): Documentation['lines'] {
  const [first, ...rest] = lines;
  if (!first || !/^ *>>>/.test(first.text)) return lines;
  const indents = rest.map(({ text }) => text.search(/\S/)).filter((indent) => indent >= 0);
  const margin = indents.reduce((least, indent) => Math.min(least, indent), Infinity);
  return [{ ...first, text: first.text.trimStart() }, ...rest.map((row) => ({ ...row, text: row.text.slice(margin) }))];
}

function inPlace(literals: Token[], source: string): string {
  let text = '';
  let line = 1;
  for (const literal of literals) {
    const before = source.slice(source.lastIndexOf('\n', literal.offset) + 1, literal.offset);
    text += '\n'.repeat(literal.line - line) + (/^\s*$/.test(before) ? before : ' ') + literal.text;
    line = literal.line + literal.text.split('\n').length - 1;
  }
  return `${text}\n`;
}
