/** Why a file does not parse. It has no syntax tree, so these read its text. */
import { type Evidence, messageOf } from '../evidence.ts';

const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//;
const STRING = /'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\[\s\S]|[^`\\])*`/;
const REGEXP = /(?<=(?:[(,=+:!&|?>]|return) ?)\/(?:\\.|[^/\\\n])+\//;
const DECLARATION = /\b(function|class)\*?\s+([\w$]+)|\b(?:const|let|var)\s+([\w$]+)/;
const METHOD = /^\s*(?:\w+\s+)*([\w$#]+)\s*\(/;

/** The patterns below are not made for longer ones. */
const LONGEST_LINE = 300;

/** What follows "In TypeScript, " for each piece of Python. The first that matches is given. */
const PYTHON: [pattern: RegExp, python: string, advice: string][] = [
  [/^\s*def\s+\w+\s*\(/, 'def', 'write: export function name(a, b) { ... }'],
  [/^\s*#(\s|$)|[;{]\s*#\s/, 'A comment with #', 'a comment begins with //'],
  [/\belif\b/, 'elif', 'write: else if'],
  [/\bnot\s+in\s/, 'not in', 'write !xs.includes(x) for an array or a string, and !xs.has(x) for a Map or a Set'],
  [/[\w)\]]\s+is\s+(not|None|null)\b/, 'is', 'write === or !=='],
  [/(^|[\w)\]'])\s*\band\b\s*($|[\w(!'[-])/, 'and', 'write && for and, || for or, and ! for not'],
  [/(^|[\w)\]'])\s*\bor\b\s*($|[\w(!'[-])/, 'or', 'write || for or, && for and, and ! for not'],
  [/(?<!\.)\bnot\s+[\w(]/, 'not', 'write ! for not, && for and, and || for or'],
  [/\S.*\bfor\s+[\w, ]+\s+in\s.*[\])]/, 'A comprehension', 'write: xs.filter((x) => ...).map((x) => ...)'],
  [/^\s*for\s+[\w, ]+\s+in\s/, 'This for', 'write: for (const x of xs) { ... }'],
  [/^[\s}]*((else\s+)?if|while)\s+[^\s(]/, 'A condition without brackets', 'write: if (condition) { ... }'],
  [/[\w)\]]\[[\w .+-]*:[\w .:+-]*\]/, 'A slice with a colon', 'write: xs.slice(start, end)'],
  [/\bf'/, 'An f-string', `write it between backticks: \`total: \${total}\``],
  [/\braise\s+\w/, 'raise', 'write: throw new ValueError(message)'],
  [/\blambda\b.*:/, 'lambda', 'write: (x) => ...'],
];

interface BrokenFile {
  path: string;
  /** Of the error, from 1. */
  line?: number;
  lines: string[];
}

interface Block {
  /** From 0, as is `end`. */
  start: number;
  /** Undefined if it is never closed. */
  end?: number;
  depth: number;
}

export function pythonSyntax(evidence: Evidence): string | undefined {
  const { lines, line = 0 } = brokenFile(evidence) ?? {};
  const text = lines?.[line - 1]?.slice(0, LONGEST_LINE) ?? '';
  const [, python, advice] = PYTHON.find(([pattern]) => pattern.test(text)) ?? [];
  return python && `${python} is Python. In TypeScript, ${advice}`;
}

/** The parser complains far below, where the next function begins or the file ends. */
export function unclosedBrace(evidence: Evidence): string | undefined {
  const { lines = [], line = 0, path } = brokenFile(evidence) ?? {};
  const blocks = blocksOf(lines);
  const unclosed = blocks.find(({ end }) => end === undefined);
  if (!unclosed || line <= unclosed.start) return undefined;
  // A block that took the closing brace of the one around it ends further left than it began.
  const indentOf = (index: number) => lines[index]?.search(/\S/) ?? 0;
  const misaligned = blocks.filter(
    ({ start, end }) =>
      end !== undefined && start > unclosed.start && /^\s*\}/.test(lines[end] ?? '') && indentOf(end) < indentOf(start),
  );
  const outer = ownerOf(unclosed, lines);
  const method = outer.name.startsWith('class ') ? misaligned.find(({ depth }) => depth === 1) : undefined;
  const methodName = method && METHOD.exec(lines[method.start] ?? '')?.[1];
  const { name, start } = method && methodName ? { name: `method ${methodName}`, start: method.start } : outer;
  const [innermost] = misaligned.toSorted((a, b) => (a.end ?? 0) - (b.end ?? 0));
  const where = innermost ? ` By the indentation, the { of line ${innermost.start + 1} is never closed.` : '';
  return `A closing brace } is missing in ${name}, which begins at ${path}:${start + 1}.${where}`;
}

/** The declaration that a top-level block belongs to. Its parameters may take several lines. */
function ownerOf(block: Block, lines: string[]): { name: string; start: number } {
  const start = lines.findLastIndex((text, index) => index <= block.start && DECLARATION.test(text));
  const isItsBody = start === block.start || /^\s*[{)]/.test(lines[block.start] ?? '');
  if (start < 0 || !isItsBody) return { name: 'the block', start: block.start };
  const [, keyword, declared, variable = ''] = DECLARATION.exec(lines[start] ?? '') ?? [];
  if (keyword) return { name: `${keyword} ${declared}`, start };
  const holdsFunction = /=>|\bfunction\b/.test(lines.slice(start, block.start + 1).join());
  return { name: holdsFunction ? `function ${variable}` : variable, start };
}

function blocksOf(lines: string[]): Block[] {
  const blocks: Block[] = [];
  const open: Block[] = [];
  for (const [index, text] of lines.entries()) {
    for (const brace of text.match(/[{}]/g) ?? []) {
      if (brace === '{') {
        const block = { start: index, depth: open.length };
        blocks.push(block);
        open.push(block);
      } else {
        const block = open.pop();
        if (block) block.end = index;
      }
    }
  }
  return blocks;
}

/** The lines of the file that did not parse, without what its comments, strings and patterns hold. */
function brokenFile({ execution, outcome: { crash }, program }: Evidence): BrokenFile | undefined {
  const file = crash && program.opened(crash.file);
  if (file?.compiled.kind !== 'broken' || messageOf(execution.interruption, 'SyntaxError') === undefined)
    return undefined;
  const literals = new RegExp([COMMENT, STRING, REGEXP].map(({ source }) => source).join('|'), 'g');
  const code = file.text.replace(literals, (text) => (/^\/[/*]/.test(text) ? '' : "''") + text.replace(/[^\n]/g, ''));
  return { path: file.path, line: crash?.line, lines: code.split('\n') };
}
