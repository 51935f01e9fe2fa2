import type { Timeout } from '../../sandbox/deadline.ts';
import { LimitExceeded } from '../../sandbox/limits.ts';
import type { Example } from '../../transcript/example.ts';
import { Causes } from '../hints/causes.ts';
import { explain } from '../hints/explain.ts';
import { History } from '../hints/history.ts';
import type { Outcome } from '../results.ts';
import type { TranscriptRun } from '../run.ts';
import type { Assignment } from './assignment.ts';
import type { Execution } from './execution.ts';
import { judge } from './judge.ts';
import type { Overruns } from './overruns.ts';
import { patienceFor } from './patience.ts';
import { Session } from './session.ts';

/** What one attempt at a transcript hands on to the next. */
export interface Setbacks {
  /** The overruns in earlier transcripts of the same exercises. */
  earlier: Overruns;
  /** By index, the examples that overran. They are not run again. */
  outcomes: Map<number, Outcome>;
  unloadable: boolean;
  /** How many times longer the wall clock waits, since the machine proved busy. */
  patience: number;
}

const SKIPPED: Outcome = { verdict: 'skipped', got: '' };

/** One pass over a transcript's examples, in a fresh interpreter, sandbox and folder. */
export class Attempt {
  readonly overruns: Overruns;
  private readonly session: Session;
  private readonly causes = new Causes();
  private readonly history = new History();
  private readonly outcomes: Outcome[] = [];
  private readonly notes: string[] = [];
  private state: 'running' | 'stopped' | 'abandoned' = 'running';

  constructor(
    private readonly assignment: Assignment,
    private readonly setbacks: Setbacks,
  ) {
    this.session = new Session(assignment);
    this.overruns = setbacks.earlier.copy();
  }

  get isOver(): boolean {
    return this.upcoming === undefined;
  }

  /** Undefined if it was cut short, for a reason that is now among the setbacks. */
  result(): TranscriptRun | undefined {
    const { solutionModules, unloadable } = this.session.imports;
    this.setbacks.unloadable ||= unloadable;
    if (this.state === 'abandoned') return undefined;
    const outcomes = this.assignment.transcript.examples.map((_, index) => this.outcomes[index] ?? { ...SKIPPED });
    return { outcomes, notes: this.notes, solutionModules, unloadable: this.setbacks.unloadable };
  }

  step(): void {
    const example = this.upcoming;
    if (!example) return;
    const known = this.setbacks.outcomes.get(this.outcomes.length);
    if (known) this.passOver(example, known);
    else if (this.option(example, 'SKIP') || this.isExcused(this.outcomes.length)) this.outcomes.push({ ...SKIPPED });
    else this.conclude(example, this.session.execute(example.source));
  }

  timeOut({ processorShare }: Timeout): void {
    const example = this.upcoming;
    if (!example) return;
    const shareOfSteps = 1 - this.session.interpreter.cx.stepsLeft / this.assignment.module.limits.steps;
    const patience = patienceFor(processorShare, shareOfSteps);
    if (this.setbacks.patience === 1 && patience > 1) {
      this.setbacks.patience = patience;
      this.state = 'abandoned';
    } else this.conclude(example, this.session.interrupted(new LimitExceeded('seconds')));
  }

  private get upcoming(): Example | undefined {
    return this.state === 'running' ? this.assignment.transcript.examples[this.outcomes.length] : undefined;
  }

  /** An example that overran, in this attempt or an earlier one. */
  private passOver(example: Example, outcome: Outcome): void {
    this.overruns.charge(this.assignment.transcript.examples, this.outcomes.length);
    this.session.unbindAssigned(example.source);
    this.causes.noteCrash(example, true);
    this.record(example, outcome);
  }

  private conclude(example: Example, execution: Execution): void {
    const { outcome, note } = judge(example, execution, this.assignment);
    if (note) this.notes.push(note);
    if (outcome.verdict === 'fail') this.explainFailure(example, execution, outcome);
    else this.causes.noteSuccess(example, execution);
    this.history.note(example.source, execution);
    if (execution.ending?.kind !== 'overrun') this.record(example, outcome);
    else {
      this.setbacks.outcomes.set(this.outcomes.length, outcome);
      this.passOver(example, outcome);
      const { examples } = this.assignment.transcript;
      const isMoreToRun = examples.some((_, index) => index >= this.outcomes.length && !this.isExcused(index));
      if (this.upcoming) this.state = isMoreToRun ? 'abandoned' : 'stopped';
    }
  }

  private explainFailure(example: Example, execution: Execution, outcome: Outcome): void {
    const causedBy = this.causes.noteFailure(example, execution);
    const { program, transcript } = this.assignment;
    const failure = { example, execution, outcome, program, examples: transcript.examples, history: this.history };
    Object.assign(outcome, causedBy ? { causedBy } : explain(failure, this.session));
    if (execution.ending) this.session.unbindAssigned(example.source);
  }

  private record(example: Example, outcome: Outcome): void {
    this.outcomes.push(outcome);
    const failsFast = outcome.verdict === 'fail' && this.option(example, 'FAIL_FAST');
    if (failsFast || outcome.verdict === 'error') this.state = 'stopped';
  }

  private isExcused(index: number): boolean {
    return this.overruns.excuse(this.assignment.transcript.examples, index);
  }

  private option(example: Example, name: 'SKIP' | 'FAIL_FAST'): boolean {
    return example.options[name] ?? this.assignment.options.doctest?.[name] ?? false;
  }
}
