import type { Value } from '../python/index.ts';
import type { FunctionDeclaration } from './declarations/declarations.ts';
import type { Pitfall } from './wire.ts';

/** What the bridge saw the solution do in one example. Hints are made from it, and no verdict is. */
export interface Trace {
  /** Whether any of the solution's code ran. */
  ran: boolean;
  /** The last call that the transcript made. It has no result if it did not return. */
  call?: {
    name: string;
    /** Reading it may parse the solution, so it is for use after a failure. */
    readonly declaration?: FunctionDeclaration;
    /** In the order of the parameters. Undefined stands for one that took its default. */
    args: readonly (Value | undefined)[];
    result?: Value;
  };
  /** A function that could not be called with the transcript's arguments. */
  unfitting?: FunctionDeclaration;
  /** The last name that the transcript wanted from a solution module that does not export it. */
  missingExport?: { path: string; name: string };
  /** The keys that spell a number, in the plain objects that the solution handed over. */
  integerKeys?: Set<string>;
  pitfalls?: Set<Pitfall>;
}

export function newTrace(): Trace {
  return { ran: false };
}
