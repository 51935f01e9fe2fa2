import { type Context, Unsupported } from '../python/index.ts';
import { LimitExceeded } from '../support/index.ts';
import { LARGE } from './mirrors.ts';

/** Fewer large copies than this are no loop. */
const REPEATED = 20;
/** The most steps that copying an item takes, with the transcript's own work on it. */
const STEPS_AN_ITEM = 32;

/**
 * Counts the large copies that the bridge makes in one example. Python shares a container where we copy it, so a loop
 * of the transcript's that runs out of time on those copies is our fault and not the solution's.
 */
export class CopyMeter {
  private copies = 0;
  private items = 0;
  private stepsAtLastCopy = 0;

  constructor(private readonly cx: Context) {}

  private get steps(): number {
    return this.cx.host.steps - this.cx.stepsLeft;
  }

  note(items: number): void {
    if (items < LARGE) return;
    this.copies++;
    this.items += items;
    this.stepsAtLastCopy = this.steps;
  }

  /** What ended the example, or a refusal in its place if it is a timeout that the copies explain. */
  blame(thrown: unknown): unknown {
    const isTimeout = thrown instanceof LimitExceeded && (thrown.limit === 'steps' || thrown.limit === 'seconds');
    const { copies, items, steps, stepsAtLastCopy } = this;
    const isCopying = copies >= REPEATED && items * STEPS_AN_ITEM >= steps && 2 * stepsAtLastCopy >= steps;
    if (!isTimeout || !isCopying) return thrown;
    return new Unsupported(
      'a loop that copies a large container between the transcript and the solution at every turn',
    );
  }
}
