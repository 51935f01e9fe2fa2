import type { Timeout } from '../../sandbox/deadline.ts';
import type { Machine } from '../../sandbox/machine.ts';
import type { Program } from '../../sandbox/program.ts';
import { itemAt } from '../item-at.ts';
import type { Part } from '../parts.ts';
import type { RunOptions, TranscriptRun } from '../run.ts';
import { Attempt, type Setbacks } from './attempt.ts';
import { Overruns } from './overruns.ts';

/** One student's run of the transcripts that share exercises, and so share an allowance of overruns. */
export class Task {
  readonly runs: TranscriptRun[] = [];
  private setbacks = firstSetbacks(new Overruns());
  private attempt?: Attempt;

  constructor(
    readonly part: Part,
    readonly program: Program,
    private readonly options: RunOptions,
  ) {}

  get isDone(): boolean {
    return this.runs.length === this.part.transcripts.length;
  }

  /** For the wall clock. */
  get seconds(): number {
    return this.part.module.limits.seconds * this.setbacks.patience;
  }

  get memoryMb(): number {
    return this.part.module.limits.memoryMb;
  }

  canUse(machine: Machine): boolean {
    return this.attempt !== undefined || machine.canServe(this.memoryMb);
  }

  /** Runs the next example. */
  step(machine: Machine): void {
    const { part, program, options } = this;
    const transcript = itemAt(part.transcripts, this.runs.length);
    this.attempt ??= new Attempt({ module: part.module, transcript, program, options, machine }, this.setbacks);
    this.attempt.step();
    this.review();
  }

  /** The wall clock has cut `step` short. */
  timeOut(timeout: Timeout): void {
    this.attempt?.timeOut(timeout);
    this.review();
  }

  private review(): void {
    const { attempt } = this;
    if (!attempt?.isOver) return;
    this.attempt = undefined;
    const run = attempt.result();
    // An overrun leaves the sandbox in no state to go on, so the transcript starts again without that example.
    if (!run) return;
    this.runs.push(run);
    this.setbacks = firstSetbacks(attempt.overruns);
  }
}

function firstSetbacks(earlier: Overruns): Setbacks {
  return { earlier, outcomes: new Map(), unloadable: false, patience: 1 };
}
