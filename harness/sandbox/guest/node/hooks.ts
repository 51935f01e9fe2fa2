export type Stream = 'out' | 'err';

/** What the Node globals need from the machine that they run in. */
export interface Hooks {
  /** Prints values as Python's `print` does. */
  print(stream: Stream, values: unknown[]): void;
  write(stream: Stream, text: string): void;
  exit(code: unknown): never;
}

/** Filled in when the globals are installed, which is before any solution runs. */
export const hooks = {} as Hooks;
