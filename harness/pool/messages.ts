// What the pool and a worker say to each other.
import type { CourseModule } from '../course/index.ts';
import type { Installation } from '../cpython/index.ts';
import type { GroupResult, TranscriptGroup, TranscriptRun } from '../runner/index.ts';
import type { Solutions } from '../sandbox/index.ts';
import type { RunOptions } from '../session/index.ts';
import { itemAt } from '../support/index.ts';
import type { Outcome } from '../transcript/index.ts';

export interface GradingOptions extends RunOptions {
  /** For Python solutions. Without it, the default Python is looked for. */
  python?: Installation;
}

/** The first message to a worker. Jobs follow. */
export interface Setup {
  modules: CourseModule[];
  options: GradingOptions;
}

/** One student's code, and what to run it on. */
export interface Job {
  solutions: Solutions;
  /** Indexes into the transcript groups of all the modules. */
  groups: number[];
  /** Send each group's result as it ends. */
  stream?: boolean;
}

/**
 * A worker is `ready` once, then answers its jobs in order. `done` holds the results that no `partial` has.
 * Nothing follows `lost`.
 */
export type WorkerMessage =
  | { kind: 'ready' }
  | { kind: 'partial'; packed: string }
  | { kind: 'done'; packed: string }
  | { kind: 'lost'; reason: string };

/** A `JobRunner` at work in this thread, in another, or in another process. */
export interface PoolWorker {
  send(message: Setup | Job): void;
  stop(): Promise<void>;
}

export type StartWorker = (listener: (message: WorkerMessage) => void) => PoolWorker;

/** Nearly every example passes with just the text that was wanted, which the other side has. */
const AS_WANTED = 0;

type Holding<Item> = Omit<GroupResult, 'runs'> & { runs: (Omit<TranscriptRun, 'outcomes'> & { outcomes: Item[] })[] };
type PackedResult = Holding<Outcome | typeof AS_WANTED>;

/** As text, which crosses a thread and then a process without being taken apart. */
export function pack(results: GroupResult[], groups: TranscriptGroup[]): string {
  const packed: PackedResult[] = mapOutcomes(results, groups, (outcome, want) =>
    outcome.verdict === 'pass' && outcome.got === want && Object.keys(outcome).length === 2 ? AS_WANTED : outcome,
  );
  return JSON.stringify(packed);
}

export function unpack(text: string, groups: TranscriptGroup[]): GroupResult[] {
  const packed: PackedResult[] = JSON.parse(text);
  return mapOutcomes<Outcome | typeof AS_WANTED, Outcome>(
    packed,
    groups,
    (outcome, want): Outcome => outcome || { verdict: 'pass', got: want },
  );
}

function mapOutcomes<From, To>(
  results: Holding<From>[],
  groups: TranscriptGroup[],
  convert: (outcome: From, want: string) => To,
): Holding<To>[] {
  return results.map((result, group) => ({
    ...result,
    runs: result.runs.map((run, transcript) => {
      const { examples } = itemAt(itemAt(groups, group).transcripts, transcript);
      return { ...run, outcomes: run.outcomes.map((outcome, at) => convert(outcome, itemAt(examples, at).want)) };
    }),
  }));
}
