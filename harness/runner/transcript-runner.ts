import type { CourseExample } from '../course/index.ts';
import { Causes, explain, History } from '../hints/index.ts';
import type { PythonVersion } from '../python/index.ts';
import type { CallRule } from '../sandbox/index.ts';
import { type Execution, Session, type TranscriptInputs } from '../session/index.ts';
import type { Example, Outcome } from '../transcript/index.ts';
import { judge } from './judge.ts';
import type { Overruns } from './overruns.ts';
import { RequiredCalls } from './required-calls.ts';
import type { TranscriptRun } from './transcript-group.ts';

/** What a `Session` and a `PythonSession` have in common. */
export interface AnySession {
  readonly imports: { solutionModules: string[]; unloadable: boolean };
  /** A later CPython that would have done something else so far. */
  readonly laterPython?: PythonVersion;
  /** After a call that failed, so that no later check passes on what its names held before. */
  unbindAssigned(source: string): void;
  /** The text of a file that a frame names. */
  sourceOf(file: string): string | undefined;
}

/** What one pass over a transcript hands on to the next. */
export interface ReplayState {
  /** The overruns in earlier transcripts of the same exercises. */
  earlier: Overruns;
  /** By index, the examples that overran. They are not run again. */
  outcomes: Map<number, Outcome>;
  unloadable: boolean;
  /** How many times longer the wall clock waits, since the machine proved busy. */
  timeoutFactor: number;
  /** The CPython to stand for, the next one that would differ, and the best of the runs as earlier ones. */
  pythonVersion?: PythonVersion;
  laterPython?: PythonVersion;
  best?: TranscriptRun;
}

const SKIPPED: Outcome = { verdict: 'skipped', got: '' };

/** One pass over a transcript in a fresh session: it says which example to execute next, and judges what that did. */
export class TranscriptRunner<Kind extends AnySession> {
  readonly overruns: Overruns;
  private readonly calls: RequiredCalls;
  private readonly causes = new Causes();
  private readonly history = new History();
  private readonly outcomes: Outcome[] = [];
  private readonly notes: string[] = [];
  private heaviest?: TranscriptRun['heaviest'];
  private state: 'running' | 'stopped' | 'abandoned' = 'running';

  constructor(
    readonly session: Kind,
    private readonly inputs: TranscriptInputs,
    private readonly replay: ReplayState,
  ) {
    this.overruns = replay.earlier.copy();
    this.calls = new RequiredCalls(inputs);
  }

  /** The example to execute, past those that need no running. None when this pass is over. */
  next(): CourseExample | undefined {
    for (let example = this.upcoming; example; example = this.upcoming) {
      const known = this.replay.outcomes.get(this.outcomes.length);
      if (known) this.passOver(example, known);
      else if (this.option(example, 'SKIP') || this.isExcused(this.outcomes.length)) this.outcomes.push({ ...SKIPPED });
      else return example;
    }
    return undefined;
  }

  /** The required calls that this example could still show. */
  rulesFor(example: CourseExample): CallRule[] {
    return this.calls.pendingIn(example);
  }

  conclude(example: CourseExample, execution: Execution): void {
    const { outcome, note } = judge(example, execution, this.inputs, this.session);
    if (note) this.notes.push(note);
    this.calls.note(example, execution.calls ?? []);
    const { steps = 0 } = execution;
    if (steps > (this.heaviest?.steps ?? 0)) this.heaviest = { line: example.line, steps };
    if (outcome.verdict === 'fail') this.explainFailure(example, execution, outcome);
    else this.causes.noteSuccess(example, execution);
    this.history.note(example.source, execution);
    if (execution.interruption?.kind !== 'overrun') this.record(example, outcome);
    else {
      this.replay.outcomes.set(this.outcomes.length, outcome);
      this.passOver(example, outcome);
      // An overrun leaves the session in no state to go on, so the transcript starts again without that example.
      if (this.next()) this.abandon();
    }
  }

  /** Gives up this pass, for a reason that the next will find in the replay state. */
  abandon(): void {
    this.state = 'abandoned';
  }

  /** Undefined if it was abandoned. */
  result(): TranscriptRun | undefined {
    const { solutionModules, unloadable } = this.session.imports;
    this.replay.unloadable ||= unloadable;
    if (this.state === 'abandoned') return undefined;
    const outcomes = this.inputs.transcript.examples.map((_, index) => this.outcomes[index] ?? { ...SKIPPED });
    const { session, heaviest, calls } = this;
    const notes = [...(session instanceof Session ? session.program.notes : []), ...this.notes];
    return { outcomes, notes, solutionModules, unloadable: this.replay.unloadable, heaviest, calls: calls.seen };
  }

  private get upcoming(): CourseExample | undefined {
    return this.state === 'running' ? this.inputs.transcript.examples[this.outcomes.length] : undefined;
  }

  /** An example that overran, in this pass or an earlier one. */
  private passOver(example: Example, outcome: Outcome): void {
    this.overruns.charge(this.inputs.transcript.examples, this.outcomes.length);
    this.session.unbindAssigned(example.source);
    this.causes.noteCrash(example, true);
    this.record(example, outcome);
  }

  private explainFailure(example: Example, execution: Execution, outcome: Outcome): void {
    const causedBy = this.causes.noteFailure(example, execution);
    const { session, history } = this;
    if (causedBy) outcome.causedBy = causedBy;
    else if (session instanceof Session && !outcome.hint) {
      const { examples } = this.inputs.transcript;
      const failure = { example, execution, outcome, program: session.program, examples, history };
      Object.assign(outcome, explain(failure, session));
    }
    if (execution.interruption) session.unbindAssigned(example.source);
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
