import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { childrenCpuSeconds, watchMemory } from './usage.ts';

/** Something to time. */
export interface Trial {
  name: string;
  runs: number;
  /** Prepares one run, and gives its timing. It throws if any mark is wrong. */
  run(): Promise<Timing>;
}

export interface Timing {
  seconds: number;
  /** This and `peakMb` are known on Linux only. */
  cpuSeconds?: number;
  peakMb?: number;
  /** Until the first verdict was printed. */
  firstLineSeconds?: number;
}

/** Only the work is timed: what comes before and after it is free. */
export async function timed<Result>(work: () => Promise<Result>): Promise<{ timing: Timing; result: Result }> {
  const cpuBefore = childrenCpuSeconds();
  const start = performance.now();
  const result = await work();
  const seconds = (performance.now() - start) / 1000;
  const cpuAfter = childrenCpuSeconds();
  return { timing: { seconds, cpuSeconds: cpuAfter && cpuAfter - (cpuBefore ?? 0) }, result };
}

/** Any exit code but 0 is thrown. */
export function execute(file: string, args: string[], cwd: string, variables: NodeJS.ProcessEnv = {}) {
  // Node reads those certificates at every start, which has nothing to do with grading.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, NODE_OPTIONS: undefined, NO_COLOR: '1', ...variables };
  return promisify(execFile)(file, args, { cwd, env, maxBuffer: Infinity });
}

/** Times one command, with the memory of all its processes. */
export async function timedWithMemory(start: () => ReturnType<typeof execute>): Promise<Timing> {
  const { timing, result } = await timed(async () => {
    const running = start();
    const peakMb = watchMemory(running.child);
    await running;
    return peakMb();
  });
  return { ...timing, peakMb: result };
}

/** One run of each trial, then the next, so that a change in the machine's load falls on all of them. */
export async function inTurns(trials: Trial[]): Promise<Map<Trial, Timing[]>> {
  const timings = new Map(trials.map((trial): [Trial, Timing[]] => [trial, []]));
  for (let turn = 1; trials.some(({ runs }) => turn <= runs); turn++) {
    for (const [trial, done] of timings) {
      if (turn > trial.runs) continue;
      console.error(`${trial.name}: run ${turn} of ${trial.runs}`);
      done.push(await trial.run());
    }
  }
  return timings;
}
