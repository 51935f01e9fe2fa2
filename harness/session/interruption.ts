import { SolutionException, summaryOf } from '../bridge/index.ts';
import { type Context, Raised, Unsupported } from '../python/index.ts';
import type { Frame } from '../sandbox/index.ts';
import { CannotRun, GuestDamaged } from '../sandbox/index.ts';
import { LimitExceeded, type LimitName, type Limits, plainText } from '../support/index.ts';
import { describeFault } from '../support/node/index.ts';
import type { Interruption } from './execution.ts';

const count = (n: number) => String(n).replace(/\B(?=(\d{3})+$)/g, ',');

const OVERRUNS: Record<LimitName, (value: number) => string> = {
  steps: (steps) => `TimeoutError: still running after the limit of ${count(steps)} steps`,
  seconds: (seconds) => `TimeoutError: still running after the time limit of ${seconds} seconds`,
  memoryMb: (size) => `MemoryError: over the memory limit of ${count(size)} MB`,
  outputKb: (size) => `OverflowError: over the output limit of ${count(size)} KB`,
  filesKb: (size) => `OverflowError: over the file size limit of ${count(size)} KB`,
  sourceKb: (size) => `OverflowError: over the source size limit of ${count(size)} KB`,
  valueItems: (items) => `OverflowError: a value is too large: over the size limit of ${count(items)} items`,
};

export function overrun(limit: LimitName, limits: Limits, frames: () => Frame[]): Interruption {
  return { kind: 'overrun', limit, summary: `${OVERRUNS[limit](limits[limit])}\n`, frames };
}

/** What it means that an example threw this. `frames` are where the solution was when it was stopped. */
export function interruptionOf(thrown: unknown, cx: Context, limits: Limits, frames: () => Frame[]): Interruption {
  if (thrown instanceof Raised) {
    const { exception } = thrown;
    try {
      const own = exception instanceof SolutionException ? exception.frames : () => [];
      const summary = summaryOf(cx, exception);
      if (plainText(summary).length > limits.outputKb * 1024) throw new LimitExceeded('outputKb');
      return { kind: 'exception', exception, summary, frames: own };
    } catch (second) {
      if (!(second instanceof Raised)) return interruptionOf(second, cx, limits, frames);
      return { kind: 'exception', exception, summary: `${exception.type.name}: <exception str() failed>\n`, frames };
    }
  }
  if (thrown instanceof LimitExceeded) return overrun(thrown.limit, limits, frames);
  if (thrown instanceof GuestDamaged) {
    return { kind: 'overrun', summary: `RuntimeError: the solution cannot go on: ${thrown.message}\n`, frames };
  }
  if (thrown instanceof CannotRun) return { kind: 'problem', sentence: thrown.message, line: cx.line };
  if (thrown instanceof Unsupported) return { kind: 'problem', sentence: thrown.message, line: thrown.line ?? cx.line };
  return { kind: 'problem', sentence: `docgrade itself failed: ${describeFault(thrown)}`, line: cx.line };
}
