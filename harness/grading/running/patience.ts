/** The most that the wall clock is stretched for a busy machine. */
const MOST_PATIENCE = 10;
/** Shares of a processor. */
const BUSY_BELOW = 0.8;
const STALLED_BELOW = 0.05;
const MARGIN = 1.5;

/**
 * How many times longer to wait for an example that met the wall clock, or 1 if the clock was right. A busy machine
 * earns it a second run when the step limit can then decide, so that load changes as few results as it can.
 */
export function patienceFor(processorShare: number, shareOfSteps: number): number {
  const patience = Math.min(MOST_PATIENCE, MARGIN / processorShare);
  const stepsWillDecide = processorShare < BUSY_BELOW && shareOfSteps * patience > 1;
  return stepsWillDecide || processorShare < STALLED_BELOW ? patience : 1;
}
