/** Why a file does not parse. It has no syntax tree, so these read its text. */
import { type Evidence, messageOf } from '../evidence.ts';

const COMMENT = /\/\/.*|\/\*[\s\S]*?\*\//;
const STRING = /'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"|`(?:\\[\s\S]|[^`\\])*`/;
const REGEXP = /(?<=(?:[(,=+:!&|?>]|return) ?)\/(?:\\.|[^/\\\n])+\//;
const DECLARATION = /\b(function|class)\*?\s+([\w$]+)|\b(?:const|let|var)\s+([\w$]+)/;
const METHOD = /^\s*(?:\w+\s+)*([\w$#]+)\s*\(/;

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

interface Block {
  /** From 0, as is `end`. */
  start: number;
  /** Undefined if it is never closed. */
  end?: number;
  depth: number;
}

export function pythonSyntax(evidence: Evidence): string | undefined {
  const { lines, line = 0 } = brokenFile(evidence) ?? {};
  const [, python, advice] = PYTHON.find(([pattern]) => pattern.test(lines?.[line - 1] ?? '')) ?? [];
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
  const heading = lines.findLastIndex((text, index) => index <= unclosed.start && DECLARATION.test(text));
  const [, keyword = 'function', declared, variable] = DECLARATION.exec(lines[heading] ?? '') ?? [];
  const method = keyword === 'class' ? misaligned.find(({ depth }) => depth === 1) : undefined;
  const methodName = method && METHOD.exec(lines[method.start] ?? '')?.[1];
  const isItsOwn = heading === unclosed.start || /^\s*[{)]/.test(lines[unclosed.start] ?? '');
  const isValue = variable !== undefined && !/=>|\bfunction\b/.test(lines.slice(heading, unclosed.start + 1).join());
  const name = isItsOwn ? `${isValue ? '' : `${keyword} `}${declared ?? variable}` : 'the block';
  const owner = methodName ? `method ${methodName}` : name;
  const innermost = misaligned.toSorted((a, b) => (a.end ?? 0) - (b.end ?? 0))[0];
  const where = innermost ? ` By the indentation, the { of line ${innermost.start + 1} is never closed.` : '';
  return `A closing brace } is missing in ${owner}, which begins at ${path}:${(methodName ? method.start : isItsOwn ? heading : unclosed.start) + 1}.${where}`;
}

function blocksOf(lines: string[]): Block[] {
  const [blocks, open]: [Block[], Block[]] = [[], []];
  for (const [index, text] of lines.entries()) {
    for (const brace of text.match(/[{}]/g) ?? []) {
      const block = brace === '{' ? { start: index, depth: open.length } : open.pop();
      if (brace === '{' && block) {
        blocks.push(block);
        open.push(block);
      } else if (block) Object.assign(block, { end: index });
    }
  }
  return blocks;
}

/** The lines of the file that did not parse, without what its comments, strings and patterns hold. */
function brokenFile({ execution, outcome: { crash }, program }: Evidence) {
  const file = crash && program.opened(crash.file);
  if (file?.compiled.kind !== 'broken' || messageOf(execution.interruption, 'SyntaxError') === undefined)
    return undefined;
  const literals = new RegExp([COMMENT, STRING, REGEXP].map(({ source }) => source).join('|'), 'g');
  const code = file.text.replace(literals, (text) => (/^\/[/*]/.test(text) ? '' : "''") + text.replace(/[^\n]/g, ''));
  return { path: file.path, line: crash?.line, lines: code.split('\n').map((text) => text.slice(0, 300)) };
}
