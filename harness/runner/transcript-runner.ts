import { Causes, explain, History } from '../hints/index.ts';
import type { Timeout } from '../sandbox/index.ts';
import type { Execution, RunInputs } from '../session/index.ts';
import { Session } from '../session/index.ts';
import { LimitExceeded } from '../support/index.ts';
import type { Example, Outcome } from '../transcript/index.ts';
import { judge } from './judge.ts';
import type { Overruns } from './overruns.ts';
import type { TranscriptRun } from './transcript-group.ts';
import { timeoutFactorFor } from './watchdog.ts';

/** What one attempt at a transcript hands on to the next. */
export interface ReplayState {
  /** The overruns in earlier transcripts of the same exercises. */
  earlier: Overruns;
  /** By index, the examples that overran. They are not run again. */
  outcomes: Map<number, Outcome>;
  unloadable: boolean;
  /** How many times longer the wall clock waits, since the machine proved busy. */
  timeoutFactor: number;
}

const SKIPPED: Outcome = { verdict: 'skipped', got: '' };

/** One pass over a transcript's examples, in a fresh interpreter, sandbox and folder. */
export class TranscriptRunner {
  readonly overruns: Overruns;
  private readonly session: Session;
  private readonly causes = new Causes();
  private readonly history = new History();
  private readonly outcomes: Outcome[] = [];
  private readonly notes: string[] = [];
  private state: 'running' | 'stopped' | 'abandoned' = 'running';

  constructor(
    private readonly inputs: RunInputs,
    private readonly replay: ReplayState,
  ) {
    this.session = new Session(inputs);
    this.overruns = replay.earlier.copy();
  }

  get isOver(): boolean {
    return this.upcoming === undefined;
  }

  /** Undefined if it was cut short, for a reason that is now among the replay. */
  result(): TranscriptRun | undefined {
    const { solutionModules, unloadable } = this.session.imports;
    this.replay.unloadable ||= unloadable;
    if (this.state === 'abandoned') return undefined;
    const outcomes = this.inputs.transcript.examples.map((_, index) => this.outcomes[index] ?? { ...SKIPPED });
    return { outcomes, notes: this.notes, solutionModules, unloadable: this.replay.unloadable };
  }

  step(): void {
    const example = this.upcoming;
    if (!example) return;
    const known = this.replay.outcomes.get(this.outcomes.length);
    if (known) this.passOver(example, known);
    else if (this.option(example, 'SKIP') || this.isExcused(this.outcomes.length)) this.outcomes.push({ ...SKIPPED });
    else this.conclude(example, this.session.execute(example.source));
  }

  timeOut({ processorShare }: Timeout): void {
    const example = this.upcoming;
    if (!example) return;
    const shareOfSteps = 1 - this.session.interpreter.cx.stepsLeft / this.inputs.module.limits.steps;
    const timeoutFactor = timeoutFactorFor(processorShare, shareOfSteps);
    if (this.replay.timeoutFactor === 1 && timeoutFactor > 1) {
      this.replay.timeoutFactor = timeoutFactor;
      this.state = 'abandoned';
    } else this.conclude(example, this.session.interrupted(new LimitExceeded('seconds')));
  }

  private get upcoming(): Example | undefined {
    return this.state === 'running' ? this.inputs.transcript.examples[this.outcomes.length] : undefined;
  }

  /** An example that overran, in this attempt or an earlier one. */
  private passOver(example: Example, outcome: Outcome): void {
    this.overruns.charge(this.inputs.transcript.examples, this.outcomes.length);
    this.session.unbindAssigned(example.source);
    this.causes.noteCrash(example, true);
    this.record(example, outcome);
  }

  private conclude(example: Example, execution: Execution): void {
    const { outcome, note } = judge(example, execution, this.inputs);
    if (note) this.notes.push(note);
    if (outcome.verdict === 'fail') this.explainFailure(example, execution, outcome);
    else this.causes.noteSuccess(example, execution);
    this.history.note(example.source, execution);
    if (execution.interruption?.kind !== 'overrun') this.record(example, outcome);
    else {
      this.replay.outcomes.set(this.outcomes.length, outcome);
      this.passOver(example, outcome);
      const { examples } = this.inputs.transcript;
      const isMoreToRun = examples.some((_, index) => index >= this.outcomes.length && !this.isExcused(index));
      if (this.upcoming) this.state = isMoreToRun ? 'abandoned' : 'stopped';
    }
  }

  private explainFailure(example: Example, execution: Execution, outcome: Outcome): void {
    const causedBy = this.causes.noteFailure(example, execution);
    const { program, transcript } = this.inputs;
    const failure = { example, execution, outcome, program, examples: transcript.examples, history: this.history };
    Object.assign(outcome, causedBy ? { causedBy } : explain(failure, this.session));
    if (execution.interruption) this.session.unbindAssigned(example.source);
  }

  private record(example: Example, outcome: Outcome): void {
    this.outcomes.push(outcome);
    const failsFast = outcome.verdict === 'fail' && this.option(example, 'FAIL_FAST');
    if (failsFast || outcome.verdict === 'error') this.state = 'stopped';
  }

  private isExcused(index: number): boolean {
    return this.overruns.excuse(this.inputs.transcript.examples, index);
  }

  private option(example: Example, name: 'SKIP' | 'FAIL_FAST'): boolean {
    return example.options[name] ?? this.inputs.options.doctest?.[name] ?? false;
  }
}
