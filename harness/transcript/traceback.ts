const HEADER = /^Traceback \((most recent call last|innermost last)\):\s*?\n/;
/** Frames are indented or elided with dots, so the exception is the first line that starts with a word. */
const EXCEPTION = /\n([\p{L}\p{N}_].*)/su;

/** The exception that expected output asks for, if it is a traceback: `ValueError: full\n`. */
export function exceptionIn(want: string): string | undefined {
  return HEADER.test(want) ? EXCEPTION.exec(want)?.[1] : undefined;
}
