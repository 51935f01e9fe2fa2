import type { RunOptions, TranscriptInputs } from '../session/index.ts';
import { itemAt } from '../support/index.ts';
import { betterOutcome } from '../transcript/index.ts';
import { Overruns } from './overruns.ts';
import type { TranscriptGroup, TranscriptRun } from './transcript-group.ts';
import { type AnySession, type ReplayState, TranscriptRunner } from './transcript-runner.ts';

/** Takes one student through a group's transcripts, and replays each as often as overruns and versions of Python demand. */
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
    const { pythonVersion } = this.replay;
    const inputs = { module, transcript: itemAt(transcripts, this.runs.length), options: this.options, pythonVersion };
    this.current = new TranscriptRunner(openSession(inputs), inputs, this.replay);
    return this.current;
  }

  /** Takes the result of the pass under way, if it is over. */
  review(): void {
    const { current } = this;
    if (!current || current.next()) return;
    this.current = undefined;
    const { replay } = this;
    replay.laterPython ??= current.session.laterPython;
    const result = current.result();
    if (!result) return;
    const run = replay.best ? merged(replay.best, result) : result;
    // The transcript may have been recorded on that later version.
    if (replay.laterPython && run.outcomes.some(({ verdict }) => verdict === 'fail' || verdict === 'error')) {
      this.replay = { ...firstReplay(replay.earlier), pythonVersion: replay.laterPython, best: run };
      return;
    }
    this.runs.push(run);
    this.replay = firstReplay(current.overruns);
  }
}

function firstReplay(earlier: Overruns): ReplayState {
  return { earlier, outcomes: new Map(), unloadable: false, timeoutFactor: 1 };
}

/** Two runs as different versions of Python. An example passes if it does in either. */
function merged(earlier: TranscriptRun, later: TranscriptRun): TranscriptRun {
  const outcomes = earlier.outcomes.map((outcome, at) => betterOutcome(outcome, itemAt(later.outcomes, at)));
  return { ...later, outcomes, calls: [...(earlier.calls ?? []), ...(later.calls ?? [])] };
}
