import { runWithin } from '../sandbox/deadline.ts';
import { DEFAULT_LIMITS } from '../sandbox/limits.ts';
import { Machine } from '../sandbox/machine.ts';
import type { Task } from './running/task.ts';

/** Arming the wall clock costs more than most transcripts, so examples that start within this time share one alarm. */
const SHARED_ALARM_MS = 250;

/** Carries out tasks under the wall clock, one example at a time. It needs a thread with a large stack. */
export class Engine {
  private constructor(
    private machine: Machine,
    private readonly onAlarm: (seconds: number) => void,
  ) {}

  /** `onAlarm` is told how long the engine may be busy before it is called again. */
  static async start(onAlarm: (seconds: number) => void): Promise<Engine> {
    return new Engine(await Machine.start(DEFAULT_LIMITS.memoryMb), onAlarm);
  }

  async finish(tasks: Task[]): Promise<void> {
    const queue = [...tasks];
    for (let task = nextIn(queue); task; task = nextIn(queue)) {
      if (!task.canUse(this.machine)) this.machine = await Machine.start(task.memoryMb);
      const { seconds } = task;
      this.onAlarm(seconds);
      const timeout = runWithin(seconds * 1000 + SHARED_ALARM_MS, () => this.runForAWhile(queue, seconds));
      if (timeout) nextIn(queue)?.timeOut(timeout);
    }
  }

  private runForAWhile(queue: Task[], seconds: number): void {
    const until = performance.now() + SHARED_ALARM_MS;
    for (let task = nextIn(queue); task?.seconds === seconds && task.canUse(this.machine); task = nextIn(queue)) {
      task.step(this.machine);
      if (performance.now() > until) return;
    }
  }
}

function nextIn(queue: Task[]): Task | undefined {
  while (queue[0]?.isDone) queue.shift();
  return queue[0];
}
