import { Machine, runWithin } from '../sandbox/index.ts';
import { DEFAULT_LIMITS } from '../support/index.ts';
import type { GroupRunner } from './group-runner.ts';

/** Arming the wall clock costs more than most transcripts, so examples that start within this time share one alarm. */
const SHARED_ALARM_MS = 250;

/** Carries out runners under the wall clock, one example at a time. It needs a thread with a large stack. */
export class Watchdog {
  private constructor(
    private machine: Machine,
    private readonly onAlarm: (seconds: number) => void,
  ) {}

  /** `onAlarm` is told how long the watchdog may be busy before it is called again. */
  static async start(onAlarm: (seconds: number) => void): Promise<Watchdog> {
    return new Watchdog(await Machine.start(DEFAULT_LIMITS.memoryMb), onAlarm);
  }

  async finish(runners: GroupRunner[]): Promise<void> {
    const queue = [...runners];
    for (let runner = nextIn(queue); runner; runner = nextIn(queue)) {
      if (!runner.canUse(this.machine)) this.machine = await Machine.start(runner.memoryMb);
      const { seconds } = runner;
      this.onAlarm(seconds);
      const timeout = runWithin(seconds * 1000 + SHARED_ALARM_MS, () => this.runForAWhile(queue, seconds));
      if (timeout) nextIn(queue)?.timeOut(timeout);
    }
  }

  private runForAWhile(queue: GroupRunner[], seconds: number): void {
    const until = performance.now() + SHARED_ALARM_MS;
    for (
      let runner = nextIn(queue);
      runner?.seconds === seconds && runner.canUse(this.machine);
      runner = nextIn(queue)
    ) {
      runner.step(this.machine);
      if (performance.now() > until) return;
    }
  }
}

function nextIn(queue: GroupRunner[]): GroupRunner | undefined {
  while (queue[0]?.isDone) queue.shift();
  return queue[0];
}

/** The most that the wall clock is stretched for a busy machine. */
const LARGEST_TIMEOUT_FACTOR = 10;
/** Shares of a processor. */
const BUSY_BELOW = 0.8;
const STALLED_BELOW = 0.05;
const MARGIN = 1.5;

/**
 * How many times longer to wait for an example that met the wall clock, or 1 if the clock was right. A busy machine
 * earns it a second run when the step limit can then decide, so that load changes as few results as it can.
 */
export function timeoutFactorFor(processorShare: number, shareOfSteps: number): number {
  const timeoutFactor = Math.min(LARGEST_TIMEOUT_FACTOR, MARGIN / processorShare);
  const stepsWillDecide = processorShare < BUSY_BELOW && shareOfSteps * timeoutFactor > 1;
  return stepsWillDecide || processorShare < STALLED_BELOW ? timeoutFactor : 1;
}
