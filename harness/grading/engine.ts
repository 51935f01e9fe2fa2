import type { CourseModule, Transcript } from '../course/model.ts';
import { DEFAULT_LIMITS } from '../sandbox/limits.ts';
import { Machine } from '../sandbox/machine.ts';
import type { Program } from '../sandbox/program.ts';
import type { RunOptions, TranscriptRun } from './run.ts';
import { Attempt, type Setbacks } from './running/attempt.ts';
import { Overruns } from './running/overruns.ts';

/** Runs transcripts against solutions, one at a time. It needs a thread with a large stack. */
export class Engine {
  constructor(private machine: Machine) {}

  /** Runs the transcripts of one exercise, which share their allowance of overruns. */
  async run(
    module: CourseModule,
    transcripts: Transcript[],
    program: Program,
    options: RunOptions,
  ): Promise<TranscriptRun[]> {
    const runs: TranscriptRun[] = [];
    let overruns = new Overruns();
    for (const transcript of transcripts) {
      const setbacks: Setbacks = { earlier: overruns, outcomes: new Map(), unloadable: false, patience: 1 };
      let run: TranscriptRun | undefined;
      // An overrun leaves the sandbox in no state to go on, so the transcript starts again without that example.
      while (!run) {
        const { memoryMb } = module.limits;
        if (!this.machine.canServe(memoryMb)) this.machine = await Machine.start(memoryMb);
        const attempt = new Attempt({ module, transcript, program, options, machine: this.machine }, setbacks);
        run = attempt.run();
        overruns = attempt.overruns;
      }
      runs.push(run);
    }
    return runs;
  }
}

export async function loadEngine(): Promise<Engine> {
  return new Engine(await Machine.start(DEFAULT_LIMITS.memoryMb));
}
