import { newTrace, type Trace } from '../bridge/index.ts';
import { namesIn } from '../python/syntax/index.ts';
import type { Execution } from '../session/index.ts';

/** An example that has been run. */
export interface PastExample extends Pick<Execution, 'trace' | 'unequal'> {
  source: string;
}

/** A step holds on to values, so only the latest are kept. */
const STEPS_KEPT = 8;

/** The latest examples that called the solution or compared. A wrong result is often looked at some examples later. */
export class History {
  /** The latest first. */
  private steps: PastExample[] = [];

  note(source: string, { trace, unequal }: Execution): void {
    if (!trace.call && !unequal && !source.includes('cmp(')) return;
    this.steps.unshift({ source, trace, unequal });
    if (this.steps.length > STEPS_KEPT) this.steps.pop();
  }

  get traces(): Trace[] {
    return this.steps.map(({ trace }) => trace);
  }

  /** The example that assigned a name that this one reads. */
  originOf(source: string, isWanted: (step: PastExample) => boolean = () => true): PastExample | undefined {
    const { reads } = namesIn(source);
    return this.steps.find((step) => isWanted(step) && [...namesIn(step.source).binds].some((name) => reads.has(name)));
  }

  /** What the solution did in this example, or else in the one whose work this one looks at. */
  traceFor(source: string, { trace }: Execution): Trace {
    if (trace.call) return trace;
    const hasCall = (step: PastExample) => step.trace.call !== undefined;
    const latest = this.steps.find(hasCall)?.trace;
    if (!latest?.call) return newTrace();
    // Unless it reads what an earlier step made, it looks at the call's effects and not at its result.
    if (!this.originOf(source)) return { ...latest, call: { ...latest.call, result: undefined } };
    return this.originOf(source, hasCall)?.trace ?? latest;
  }
}
