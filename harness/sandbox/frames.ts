import type { Program } from './program.ts';

/** A place in the student's own code. */
export interface Frame {
  file: string;
  line: number;
  function?: string;
}

const FRAME = /^ {4}at (?:(?<name>.*?) \()?(?<file>.*):(?<line>\d+):(?<column>\d+)\)?$/;
const MOST_FRAMES = 100;

/** The student's frames in a QuickJS stack trace, innermost first, at the lines where they were written. */
export function framesIn(stack: string, program: Program): Frame[] {
  return stack.split('\n', MOST_FRAMES).flatMap((text) => {
    const { name, file = '', line, column } = FRAME.exec(text.slice(0, 1000))?.groups ?? {};
    const position = program.opened(file)?.originalPosition({ line: Number(line), column: Number(column) });
    return position ? [{ file, line: position.line, function: name?.startsWith('<') ? undefined : name }] : [];
  });
}
