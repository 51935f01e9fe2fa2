import type { RunOptions, TranscriptInputs } from '../session/index.ts';
import { itemAt } from '../support/index.ts';
import { Overruns } from './overruns.ts';
import type { TranscriptGroup, TranscriptRun } from './transcript-group.ts';
import { type AnySession, type ReplayState, TranscriptRunner } from './transcript-runner.ts';

/** Takes one student through a group's transcripts, and replays each as often as its overruns demand. */
export class GroupRunner<Kind extends AnySession> {
  readonly runs: TranscriptRun[] = [];
  replay: ReplayState;
  /** The pass under way. */
  current?: TranscriptRunner<Kind>;

  constructor(
    readonly group: TranscriptGroup,
    private readonly options: RunOptions,
  ) {
    this.replay = firstReplay(new Overruns(group.module.credit));
  }

  get isDone(): boolean {
    return this.runs.length === this.group.transcripts.length;
  }

  /** The pass under way, or else a new one. */
  resume(openSession: (inputs: TranscriptInputs) => Kind): TranscriptRunner<Kind> {
    if (this.current) return this.current;
    const { module, transcripts } = this.group;
    const inputs = { module, transcript: itemAt(transcripts, this.runs.length), options: this.options };
    this.current = new TranscriptRunner(openSession(inputs), inputs, this.replay);
    return this.current;
  }

  /** Takes the result of the pass under way, if it is over. */
  review(): void {
    const { current } = this;
    if (!current || current.next()) return;
    this.current = undefined;
    const run = current.result();
    if (!run) return;
    this.runs.push(run);
    this.replay = firstReplay(current.overruns);
  }
}

function firstReplay(earlier: Overruns): ReplayState {
  return { earlier, outcomes: new Map(), unloadable: false, timeoutFactor: 1 };
}
