import type { Trace } from '../bridge/index.ts';
import type { Program } from '../sandbox/index.ts';
import type { Execution, Interruption } from '../session/index.ts';
import type { Example, Outcome } from '../transcript/index.ts';
import type { History } from './history.ts';

export interface FailedExample {
  example: Example;
  execution: Execution;
  outcome: Outcome;
  program: Program;
  /** All those of its transcript. */
  examples: readonly Example[];
  history: History;
}

/** Two texts that should have been the same. */
export interface Mismatch {
  want: string;
  got: string;
}

/** All that is known about a failed example. */
export interface Evidence extends FailedExample {
  /** Of the example itself, or else of the one whose work it looks at. */
  trace: Trace;
  /** The output, and any values or files that the example compared. */
  mismatches: Mismatch[];
  /** The solution modules that the transcript imports. */
  modules: string[];
}

/** A sentence for the student, or nothing where the evidence does not point to this mistake. */
export type Hint = (evidence: Evidence) => string | undefined;

/** The message of the exception that ended the example, if it is of this type. */
export function messageOf(interruption: Interruption | undefined, type: string): string | undefined {
  if (interruption?.kind !== 'exception' || interruption.exception.type.name !== type) return undefined;
  const [message] = interruption.exception.args;
  return typeof message === 'string' ? message : undefined;
}

export function crashLine({ crash }: Outcome): string {
  return crash?.excerpt.find(({ line }) => line === crash.line)?.text ?? '';
}

/** The source of the function that the transcript called. */
export function calledText({ call }: Trace): string {
  const { file, node } = call?.declaration ?? {};
  return file?.text.slice(node?.start, node?.end) ?? '';
}

export function undefinedName(interruption: Interruption | undefined): string | undefined {
  return /^name '(.+)' is not defined$/.exec(messageOf(interruption, 'NameError') ?? '')?.[1];
}
