import type { Node } from 'oxc-parser';
import { childrenOf, nodesAround, Program, unexported } from '../../sandbox/index.ts';
import { DEFAULT_LIMITS } from '../../support/index.ts';
import type { Documentation } from './documentation.ts';

const MARGIN = /^[ \t]*\*/;
/** A tag, or a fence of Markdown. */
const ENDS_OUTPUT = /^\s*(?:@\w|```|~~~)/;
const UP_TO_CODE = /(?:\s+|\/\/.*)*/y;

/** The doc comments of a TypeScript or JavaScript file that have a prompt in them. */
export function docCommentsIn(source: string, file: string): Documentation[] {
  if (!source.includes('>>>')) return [];
  // A file that does not parse still has its examples, and they fail with its syntax error.
  const program = new Program({ kind: 'files', files: new Map([[file, source]]), modules: new Map() }, DEFAULT_LIMITS);
  const syntax = program.file(file)?.syntax;
  const defines = syntax?.body.flatMap((statement) => nameOf(unexported(statement))) ?? [];
  const comments: Documentation[] = [];
  const opening = /\/\*\*(?!\/)/g;
  for (let match = opening.exec(source); match; match = opening.exec(source)) {
    const start = match.index;
    const end = source.indexOf('*/', start) + 2;
    if (end < start || !opensComment(start, source, syntax)) continue;
    opening.lastIndex = end;
    const comment = source.slice(start, end);
    if (!comment.includes('>>>')) continue;
    const around = syntax ? nodesAround(syntax, start) : [];
    UP_TO_CODE.lastIndex = end;
    const subject = nodeAt(end + (UP_TO_CODE.exec(source)?.[0].length ?? 0), around.at(-1));
    const name = [...new Set([...around, ...subject].flatMap(nameOf))].join('.');
    const linesAbove = source.slice(0, start).split('\n').length - 1;
    const lines = linesOf(comment).map((text, index) => ({ text, line: linesAbove + index + 1 }));
    comments.push({ name, lines, text: `${'\n'.repeat(linesAbove)}${comment}\n`, defines, imports: [], searched: [] });
  }
  const searched = comments.map(({ name }) => name);
  return comments.map((comment) => ({ ...comment, searched }));
}

function linesOf(comment: string): string[] {
  const [first = '', ...rest] = comment.replace(/^\/\*\*|[ \t]*\*+\/$/g, '').split('\n');
  // Where the lines have no stars of their own, one that starts with a star is output.
  const hasMargin = rest.every((line) => MARGIN.test(line) || line.trim() === '');
  return [first, ...rest.map((line) => (hasMargin ? line.replace(MARGIN, '') : line))]
    .map((line) => line.replace(/(?<=^\s*)@example\s+(?=>>>)/, ''))
    .map((line) => (ENDS_OUTPUT.test(line) ? '' : line));
}

/** Not in a string or after `//`. Without a syntax tree, only the start of a line is sure to be neither. */
function opensComment(offset: number, source: string, syntax?: Node): boolean {
  const lineStart = source.lastIndexOf('\n', offset) + 1;
  const before = source.slice(lineStart, offset);
  if (!syntax) return before.trim() === '';
  const isText = (at: number) => /^(Literal|TemplateElement)$/.test(nodesAround(syntax, at).at(-1)?.type ?? '');
  return !isText(offset) && [...before.matchAll(/\/\//g)].every(({ index }) => isText(lineStart + index));
}

function nodeAt(offset: number, parent?: Node): Node[] {
  const children = parent ? childrenOf(parent) : [];
  return children.filter(({ start }) => start === offset).map(unexported);
}

function nameOf(node: Node): string[] {
  if (node.type === 'VariableDeclaration') return node.declarations.slice(0, 1).flatMap(nameOf);
  const name = ('id' in node && node.id) || ('key' in node && node.key);
  return name && name.type === 'Identifier' ? [name.name] : [];
}
