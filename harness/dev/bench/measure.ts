import { type ChildProcess, execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';

/** Something to time. */
export interface Trial {
  name: string;
  runs: number;
  /** Prepares one run, and gives its timing. It throws if any mark is wrong. */
  run(): Promise<Timing>;
}

export interface Timing {
  seconds: number;
  /** Known on Linux only. */
  peakMb?: number;
  /** Until the first verdict was printed. */
  firstLineSeconds?: number;
}

/** Only the work is timed: what comes before and after it is free. */
export async function timed<Result>(work: () => Promise<Result>): Promise<{ timing: Timing; result: Result }> {
  const start = performance.now();
  const result = await work();
  return { timing: { seconds: (performance.now() - start) / 1000 }, result };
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

const SAMPLE_MS = 100;

/** Gives a function that tells the highest sum so far of the peak resident sizes of a process and its descendants. */
function watchMemory(child: ChildProcess): () => number | undefined {
  let peakKb = 0;
  const timer = setInterval(() => {
    peakKb = Math.max(peakKb, peakKbUnder(String(child.pid)));
  }, SAMPLE_MS);
  child.once('close', () => clearInterval(timer));
  return () => (peakKb > 0 ? peakKb / 1024 : undefined);
}

function peakKbUnder(pid: string): number {
  const own = Number(/^VmHWM:\s*(\d+)/m.exec(read(`/proc/${pid}/status`))?.[1] ?? 0);
  const children = read(`/proc/${pid}/task/${pid}/children`).match(/\d+/g) ?? [];
  return children.reduce((sum, child) => sum + peakKbUnder(child), own);
}

/** Empty if the process has ended, or this is not Linux. */
function read(path: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch {
    return '';
  }
}
