import type { OpenText } from '../support/index.ts';
import type { PyObject, Value } from './values/object.ts';

/** The folder that a transcript sees. Every write arrives at once. */
export interface HostFiles {
  /** Unless `decoding` says otherwise, a data file is decoded as it was saved, and its lines end with `\n`. */
  read(path: string, decoding?: { encoding?: 'latin1'; keepLineEnds?: boolean }): string | undefined;
  write(path: string, text: string): void;
  append(path: string, text: string, encoding?: 'latin1'): void;
  /** Whether both are files, and hold the same. */
  match(first: string, second: string): boolean;
  remove(path: string): void;
  isFolder(path: string): boolean;
}

/** The minor version of a CPython 3 that the interpreter can stand for. */
export type PythonVersion = 11 | 12 | 13;

/** All that the interpreter knows of the world outside it. */
export interface Host {
  /** Whose answers to give where the versions differ: 3.11's, unless set. See `Context.laterPython`. */
  python?: PythonVersion;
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
  /** Whether any example has this pattern in its source or its expected output. See `Context.refuseIfMeant`. */
  mentions?(sign: RegExp): boolean;
  /** A `==` or `!=` written in the transcript found its operands unequal. `x in (a, b)` that fails counts as `x == a`. */
  onUnequal?(left: Value, right: Value): void;
}
