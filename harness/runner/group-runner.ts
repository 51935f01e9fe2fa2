import type { Machine, Program, Timeout } from '../sandbox/index.ts';
import type { RunOptions } from '../session/index.ts';
import { itemAt } from '../support/index.ts';
import { Overruns } from './overruns.ts';
import type { TranscriptGroup, TranscriptRun } from './transcript-group.ts';
import { type ReplayState, TranscriptRunner } from './transcript-runner.ts';

/** One student's run of the transcripts that share exercises, and so share an allowance of overruns. */
export class GroupRunner {
  readonly runs: TranscriptRun[] = [];
  private replay = firstReplay(new Overruns());
  private attempt?: TranscriptRunner;

  constructor(
    readonly group: TranscriptGroup,
    readonly program: Program,
    private readonly options: RunOptions,
  ) {}

  get isDone(): boolean {
    return this.runs.length === this.group.transcripts.length;
  }

  /** For the wall clock. */
  get seconds(): number {
    return this.group.module.limits.seconds * this.replay.timeoutFactor;
  }

  get memoryMb(): number {
    return this.group.module.limits.memoryMb;
  }

  canUse(machine: Machine): boolean {
    return this.attempt !== undefined || machine.canServe(this.memoryMb);
  }

  /** Runs the next example. */
  step(machine: Machine): void {
    const { group, program, options } = this;
    const transcript = itemAt(group.transcripts, this.runs.length);
    this.attempt ??= new TranscriptRunner({ module: group.module, transcript, program, options, machine }, this.replay);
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
    this.replay = firstReplay(attempt.overruns);
  }
}

function firstReplay(earlier: Overruns): ReplayState {
  return { earlier, outcomes: new Map(), unloadable: false, timeoutFactor: 1 };
}
