import type { CourseModule } from '../course/index.ts';
import type { Solutions } from '../sandbox/index.ts';
import type { RunOptions } from '../session/index.ts';

/** A worker's first message. JobRunner follow. */
export interface Setup {
  modules: CourseModule[];
  options: RunOptions;
}

export interface Job {
  solutions: Solutions;
  /** Indexes into the groups of all the modules. */
  groups: number[];
}

/** A worker is `ready` once, then answers its jobs in order. Nothing follows `lost`. */
export type WorkerMessage = { kind: 'ready' } | { kind: 'done'; packed: string } | { kind: 'lost'; reason: string };

/** The watchdog at work somewhere else: in a thread, or in a thread of another process. */
export interface PoolWorker {
  send(message: Setup | Job): void;
  stop(): Promise<void>;
}

export type StartWorker = (listener: (report: WorkerMessage) => void) => PoolWorker;
