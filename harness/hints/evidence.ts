import type { Node } from 'oxc-parser';
import { SolutionException, type Trace } from '../bridge/index.ts';
import { PySequence, type Value } from '../python/index.ts';
import type { Program } from '../sandbox/index.ts';
import type { Execution, Interruption, Session } from '../session/index.ts';
import type { Example, Outcome } from '../transcript/index.ts';
import type { Code } from './code.ts';
import type { History } from './history.ts';
import { nameOf, nodesOf } from './syntax.ts';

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
  session: Session;
  /** Of the example itself, or else of the one whose work it looks at. */
  trace: Trace;
  /** Of the example, and of every earlier call whose work it looks at. */
  traces: Trace[];
  /** What those calls can reach. */
  code: Code;
  /** The output, and any values or files that the example compared. */
  mismatches: Mismatch[];
}

/** A sentence for the student, or nothing where the evidence does not point to this mistake. */
export type Hint = (evidence: Evidence) => string | undefined;

/** The message of the exception that ended the example, if it is of this type. */
export function messageOf(interruption: Interruption | undefined, type: string): string | undefined {
  if (interruption?.kind !== 'exception' || interruption.exception.type.name !== type) return undefined;
  const [message] = interruption.exception.args;
  return typeof message === 'string' ? message : undefined;
}

export function undefinedName(interruption: Interruption | undefined): string | undefined {
  return /^name '(.+)' is not defined$/.exec(messageOf(interruption, 'NameError') ?? '')?.[1];
}

/** What the solution threw, as against an exception of the transcript's. */
export function thrownBySolution({ execution: { interruption } }: Evidence): SolutionException | undefined {
  const exception = interruption?.kind === 'exception' ? interruption.exception : undefined;
  return exception instanceof SolutionException ? exception : undefined;
}

/** Whether the solution ended in an error of JavaScript's own, rather than in one that it chose to throw. */
export function hasCrashed(evidence: Evidence): boolean {
  const { name = '' } = thrownBySolution(evidence)?.type ?? {};
  const makesIt = (node: Node) => node.type === 'ThrowStatement' || ('callee' in node && nameOf(node.callee) === name);
  const isThrown = () => nodesOnCrashLine(evidence).some(makesIt);
  return (
    /^(Type|Range|Reference|Syntax|Internal|Recursion|FileNotFound|ModuleNotFound)Error$/.test(name) && !isThrown()
  );
}

/** Those that have some part on the line where the solution crashed. */
export function nodesOnCrashLine({ outcome: { crash }, program }: Evidence): Node[] {
  const file = crash && program.opened(crash.file);
  if (!file) return [];
  const start = file.offsetOf({ line: crash.line, column: 1 });
  const end = start + (file.text.slice(start).split('\n', 1)[0]?.length ?? 0);
  return nodesOf(file).filter((node) => node.start < end && node.end > start);
}

export function argumentsOf({ trace }: Evidence): readonly (Value | undefined)[] {
  return trace.call?.args ?? [];
}

export function hasEmptyArgument(evidence: Evidence): boolean {
  return argumentsOf(evidence).some((value) => value instanceof PySequence && value.length() === 0);
}

/** Whether something that matches turned up more often than it was expected. */
export function turnedUp(pattern: RegExp, { mismatches }: Evidence): boolean {
  return mismatches.some(({ want, got }) => got.split(pattern).length > want.split(pattern).length);
}
