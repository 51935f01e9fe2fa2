import { linksIn } from './linking.ts';
import type { Program } from './program.ts';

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
