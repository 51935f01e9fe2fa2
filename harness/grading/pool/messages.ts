import type { CourseModule } from '../../course/model.ts';
import type { Solutions } from '../../sandbox/solutions.ts';
import type { RunOptions } from '../run.ts';

/** A worker's first message. Jobs follow. */
export interface Setup {
  modules: CourseModule[];
  options: RunOptions;
}

export interface Job {
  solutions: Solutions;
  /** Indexes into the parts of all the modules. */
  parts: number[];
}

/** A worker is `ready` once, then answers its jobs in order. Nothing follows `lost`. */
export type Report = { kind: 'ready' } | { kind: 'done'; packed: string } | { kind: 'lost'; reason: string };

/** The engine at work somewhere else: in a thread, or in a thread of another process. */
export interface Runner {
  send(message: Setup | Job): void;
  stop(): Promise<void>;
}

export type StartRunner = (listener: (report: Report) => void) => Runner;
