import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { DEFAULT_LIMITS } from '../../support/index.ts';
import { builtFile, describeFault } from '../../support/node/index.ts';
import type { Diagnostic } from '../results.ts';
import type { DiagnosisRequest } from './diagnose.ts';

/** A few lines of types can keep the checker busy for hours, or fill any heap. */
const DEADLINE_SECONDS = 10;
const HEAP_MB = 384;

/** The compiler in a thread of its own, where a submission that hangs or crashes it loses only its diagnostics. */
export class CompilerThread {
  private worker?: Worker;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly seconds = DEADLINE_SECONDS) {}

  /** An empty request makes the compiler load, and parse its declarations. */
  warmUp(): void {
    void this.diagnose({
      solutions: { kind: 'folders', folders: [] },
      modules: [],
      limits: DEFAULT_LIMITS,
      exercises: [],
    });
  }

  /** The diagnostics of each exercise, or an empty list if the compiler gave out. Calls may overlap. */
  diagnose(request: DiagnosisRequest): Promise<Diagnostic[][]> {
    const answer = this.queue.then(() => this.ask(request));
    this.queue = answer;
    return answer;
  }

  private async ask(request: DiagnosisRequest): Promise<Diagnostic[][]> {
    try {
      this.worker ??= startWorker();
      this.worker.ref();
      this.worker.postMessage(request);
      const [answer] = await once(this.worker, 'message', { signal: AbortSignal.timeout(this.seconds * 1000) });
      // An idle compiler does not keep the process alive.
      this.worker.unref();
      return answer;
    } catch (fault) {
      // The report is whole without diagnostics, so the fault is shown only when debugging.
      describeFault(fault);
      await this.worker?.on('error', describeFault).terminate();
      this.worker = undefined;
      return [];
    }
  }
}

function startWorker(): Worker {
  return new Worker(builtFile('compiler.cjs'), { execArgv: [], resourceLimits: { maxOldGenerationSizeMb: HEAP_MB } });
}
