import { Machine, type Program, runWithin, type Timeout } from '../sandbox/index.ts';
import { Session } from '../session/index.ts';
import { DEFAULT_LIMITS, LimitExceeded } from '../support/index.ts';
import type { GroupRunner } from './group-runner.ts';

export interface SandboxWork {
  runner: GroupRunner<Session>;
  program: Program;
}

/** Arming the wall clock costs more than most transcripts, so examples that start within this time share one alarm. */
const SHARED_ALARM_MS = 250;

/** Executes examples in this thread's QuickJS under the wall clock, and replaces an instance that one has cut short. */
export class Watchdog {
  private constructor(
    private machine: Machine,
    readonly onAlarm: (seconds: number) => void,
  ) {}

  /** `onAlarm` is told how long this thread may be busy before it is called again. */
  static async start(onAlarm: (seconds: number) => void): Promise<Watchdog> {
    return new Watchdog(await Machine.start(DEFAULT_LIMITS.memoryMb), onAlarm);
  }

  async finish(all: SandboxWork[]): Promise<void> {
    const queue = [...all];
    for (let work = nextIn(queue); work; work = nextIn(queue)) {
      if (!this.canRun(work)) this.machine = await Machine.start(work.runner.group.module.limits.memoryMb);
      const seconds = secondsFor(work);
      this.onAlarm(seconds);
      const timeout = runWithin(seconds * 1000 + SHARED_ALARM_MS, () => this.runForAWhile(queue, seconds));
      const stopped = timeout && nextIn(queue);
      if (stopped) timeOut(stopped.runner, timeout);
    }
  }

  private runForAWhile(queue: SandboxWork[], seconds: number): void {
    const until = performance.now() + SHARED_ALARM_MS;
    for (let work = nextIn(queue); work && secondsFor(work) === seconds && this.canRun(work); work = nextIn(queue)) {
      const { runner, program } = work;
      const pass = runner.resume((inputs) => new Session({ ...inputs, program, machine: this.machine }));
      const example = pass.next();
      if (example) pass.conclude(example, pass.session.execute(example.source));
      runner.review();
      if (performance.now() > until) return;
    }
  }

  private canRun({ runner }: SandboxWork): boolean {
    return runner.current !== undefined || this.machine.canServe(runner.group.module.limits.memoryMb);
  }
}

function nextIn(queue: SandboxWork[]): SandboxWork | undefined {
  while (queue[0]?.runner.isDone) queue.shift();
  return queue[0];
}

function secondsFor({ runner }: SandboxWork): number {
  return runner.group.module.limits.seconds * runner.replay.timeoutFactor;
}

/** The wall clock has cut an example short. */
function timeOut(runner: GroupRunner<Session>, { processorShare }: Timeout): void {
  const { current: pass, replay, group } = runner;
  const example = pass?.next();
  if (pass && example) {
    const factor = timeoutFactorFor(processorShare, pass.session.stepsSpent / group.module.limits.steps);
    if (replay.timeoutFactor === 1 && factor > 1) {
      replay.timeoutFactor = factor;
      pass.abandon();
    } else pass.conclude(example, pass.session.interrupted(new LimitExceeded('seconds')));
  }
  runner.review();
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
