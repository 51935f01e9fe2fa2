import type { Node } from 'oxc-parser';
import { linksIn } from './linking.ts';
import type { Program } from './program.ts';
import { descendantsOf, isFunction, isLoop, nodesAround } from './syntax-tree.ts';

/** A place in the student's own code. */
export interface Frame {
  file: string;
  line: number;
  column?: number;
  function?: string;
}

const FRAME = /^ {4}at (?:(?<name>.*?) \()?(?<file>.*):(?<line>\d+):(?<column>\d+)\)?$/;
const MOST_FRAMES = 100;

/** The student's frames in a QuickJS stack trace, innermost first, at the lines where they were written. */
export function framesIn(stack: string, program: Program): Frame[] {
  return stack.split('\n', MOST_FRAMES).flatMap((text) => {
    const { name, file = '', line, column } = FRAME.exec(text.slice(0, 1000))?.groups ?? {};
    const position = program.opened(file)?.originalPosition({ line: Number(line), column: Number(column) });
    return position ? [{ file, ...position, function: name?.startsWith('<') ? undefined : name }] : [];
  });
}

/**
 * The frames of a solution that was stopped, from the loop that most likely never ends: the innermost that does not
 * plainly count towards an end. Where it happened to be in that loop, or in what the loop calls, would mislead.
 */
export function fromEndlessLoop(frames: Frame[], program: Program): Frame[] {
  const candidates = frames.flatMap((frame, depth) => {
    const file = program.opened(frame.file);
    if (!file?.syntax) return [];
    const offset = file.offsetOf({ line: frame.line, column: frame.column ?? 1 });
    return loopsAt(nodesAround(file.syntax, offset), offset).map((loop) => ({
      loop,
      frames: [{ ...frame, line: file.lineOf(loop.start), column: undefined }, ...frames.slice(depth + 1)],
    }));
  });
  return (candidates.find(({ loop }) => !isCounted(loop)) ?? candidates[0])?.frames ?? frames;
}

/** Innermost first. QuickJS has no position for the head of `while (true)`, and gives the last one before it. */
function loopsAt(around: Node[], offset: number): Node[] {
  // The position of a call may fall on the callback that it is given.
  const start = around.findLastIndex((node, index) => isFunction(node) && around[index - 1]?.type !== 'CallExpression');
  const [owner, ...inside] = around.slice(Math.max(0, start));
  const next = (owner ? descendantsOf(owner, (node) => node !== owner && isFunction(node)) : [])
    .filter((node) => isLoop(node) && node.start >= offset)
    .sort((a, b) => a.start - b.start)[0];
  const isBare = next && 'test' in next && (!next.test || next.test.type === 'Literal');
  return [...inside.filter(isLoop).reverse(), ...(isBare ? [next] : [])];
}

function isCounted(loop: Node): boolean {
  if (loop.type !== 'ForStatement') return loop.type === 'ForOfStatement' || loop.type === 'ForInStatement';
  const { test, update } = loop;
  if (test?.type !== 'BinaryExpression' || update?.type !== 'UpdateExpression') return false;
  const { argument, operator } = update;
  const isCounter = (node: Node) => node.type === 'Identifier' && 'name' in argument && node.name === argument.name;
  return descendantsOf(test.left).some(isCounter) && test.operator.startsWith(operator === '++' ? '<' : '>');
}

/** QuickJS gives no stack for the import of a name that a CommonJS file or a module of Node's does not export. */
export function framesOfBadImport(message: string, program: Program): Frame[] {
  const [, name, from] = /^Could not find export '(.+)' in module '(.+)'/.exec(message) ?? [];
  if (name === undefined) return [];
  const frames = program.openedFiles().flatMap((file) =>
    linksIn(file.syntax)
      .filter((link) => link.name === name)
      .filter(({ specifier }) => [program.resolve(file.path, specifier), specifier, `node:${specifier}`].includes(from))
      .map(({ node }) => ({ file: file.path, line: file.lineOf(node.start) })),
  );
  return frames.slice(0, 1);
}
