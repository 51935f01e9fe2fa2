import type { OpenText } from '../support/index.ts';
import type { PyObject, Value } from './values/object.ts';

/** The folder that a transcript sees. Every write arrives at once. */
export interface HostFiles {
  read(path: string): string | undefined;
  write(path: string, text: string): void;
  append(path: string, text: string): void;
  remove(path: string): void;
  isFolder(path: string): boolean;
}

/** All that the interpreter knows of the world outside it. */
export interface Host {
  /** Set where the stack may end before Python's recursion limit. Its overflow then passes through. */
  smallStack?: true;
  /** Standard output. */
  write(text: OpenText): void;
  files: HostFiles;
  /** Asked before the interpreter's own library, at every `import`. */
  importModule(name: string): PyObject | undefined;
  /** What each example may spend on loop turns, calls and the work of built-ins. */
  steps: number;
  /** The size of the largest single value. */
  memoryBytes: number;
  overrun(limit: 'steps' | 'memoryMb'): never;
  /** A `==` or `!=` written in the transcript found its operands unequal. `x in (a, b)` that fails counts as `x == a`. */
  onUnequal?(left: Value, right: Value): void;
}
