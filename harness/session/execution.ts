import type { Trace } from '../bridge/index.ts';
import type { PyException, Value } from '../python/index.ts';
import type { CallRecord, Frame } from '../sandbox/index.ts';
import type { LimitName, OpenText } from '../support/index.ts';
import type { Output } from './output.ts';

/** What one example did, before it is judged. */
export interface Execution {
  output: Output;
  trace: Trace;
  /** Absent if it ran to its end. */
  interruption?: Interruption;
  /** Of its comparisons with `==` or `!=` that found their operands unequal. */
  unequal?: { first: Operands; last: Operands };
  /** A solution module that it imported and that has no file. */
  missingModule?: string;
  steps?: number;
  calls?: CallRecord[];
}

export type Operands = [left: Value, right: Value];

/** A summary is the last part of a traceback. Frames are the solution's, innermost first. */
export type Interruption =
  | { kind: 'exception'; exception: PyException; summary: OpenText; frames: () => Frame[] }
  /** With no limit, the solution broke its sandbox. */
  | { kind: 'overrun'; limit?: LimitName; summary: string; frames: () => Frame[] }
  | { kind: 'problem'; sentence: string; line: number };
