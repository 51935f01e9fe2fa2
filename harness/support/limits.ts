/** What one example may use. `grading.json` can change each under `"limits"`. */
export interface Limits {
  /** Loop turns and calls. A count, so that machine load cannot change a mark. */
  steps: number;
  /** The wall-clock backstop, for slow built-ins that steps do not see. */
  seconds: number;
  memoryMb: number;
  /** Printed text. */
  outputKb: number;
  /** All that is written to files in one transcript. */
  filesKb: number;
  /** One solution file. */
  sourceKb: number;
  /** Items in one returned value, at any depth. */
  valueItems: number;
}

export const DEFAULT_LIMITS: Limits = {
  steps: 25_000_000,
  seconds: 10,
  memoryMb: 128,
  outputKb: 1024,
  filesKb: 16_384,
  sourceKb: 256,
  valueItems: 1_000_000,
};

export type LimitName = keyof Limits;

/** Ends the example that went past a limit. Neither `catch` in a solution nor `except` in a transcript stops it. */
export class LimitExceeded extends Error {
  constructor(readonly limit: LimitName) {
    super(`over the limit "${limit}"`);
  }
}

/** Where the clock stands for a transcript and its solution, in milliseconds since 1970, so that the day cannot change a mark. */
export const START_TIME = Date.UTC(2025, 0, 1, 12);
