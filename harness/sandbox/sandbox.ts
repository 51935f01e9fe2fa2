import { LimitExceeded } from './limits.ts';
import type { Machine } from './machine.ts';
import { GUEST_FILE, ModuleLoader } from './module-loader.ts';
import type { Program } from './program.ts';

/** What the guest may ask of the host, by name. The arguments are untrusted: the solution shares the guest's realm. */
export type Services = Record<string, (...args: unknown[]) => unknown>;

/** The solution wrecked the runtime that it shares with our guest code. */
export class GuestDamaged extends Error {}

/** A loop turn takes two of the 10,000 jumps and calls between ticks. */
const STEPS_PER_TICK = 5000;

/** One transcript's fresh QuickJS runtime. Requests and answers are JSON values. */
export class Sandbox {
  readonly modules: ModuleLoader;
  /** The guest's stack trace at the moment it was stopped. */
  stackAtStop?: string;
  private readonly services: Services;

  /** `spend` throws to stop the solution. So may a service; either way the machine is lost. */
  constructor(
    private readonly machine: Machine,
    program: Program,
    services: Services,
    spend: (steps: number) => void,
  ) {
    this.modules = new ModuleLoader(program, machine.quickjs);
    this.services = {
      ...services,
      resolveModule: (from, specifier) => this.modules.resolve(String(from), String(specifier)),
      defineCommonJs: (name) => this.modules.defineCommonJs(String(name)),
      runJobs: () => machine.runJobs(),
    };
    machine.reset({
      askHost: (request) => this.guarded(() => this.answer(request)),
      tick: () => this.guarded(() => spend(STEPS_PER_TICK)),
      resolveModule: (from, specifier) => this.modules.resolve(from, specifier),
      loadModule: (name) => this.modules.load(name),
    });
  }

  request(message: unknown): unknown {
    const { text, thrown } = this.unlessExhausted(() => this.machine.serve(JSON.stringify(message)));
    if (thrown) throw new GuestDamaged(text);
    return parse(text);
  }

  /** Runs the promise jobs that a call left behind, and says whether there were any. */
  runJobs(): boolean {
    return this.unlessExhausted(() => this.machine.runJobs());
  }

  private answer(request: string): string {
    const message = parse(request);
    const [name, ...args]: unknown[] = Array.isArray(message) ? message : [];
    const service = typeof name === 'string' && Object.hasOwn(this.services, name) ? this.services[name] : undefined;
    if (!service) throw new GuestDamaged('unknown request');
    return JSON.stringify(service(...args) ?? null);
  }

  private guarded<Result>(action: () => Result): Result {
    try {
      return this.unlessExhausted(action);
    } catch (error) {
      if (error instanceof LimitExceeded && error.limit !== 'memoryMb') this.readStack();
      throw error;
    }
  }

  private readStack(): void {
    if (this.stackAtStop !== undefined) return;
    // Set first: a limit can strike again while the stack is being read.
    this.stackAtStop = '';
    this.stackAtStop = this.machine.quickjs.evaluate('docgrade.stack()', GUEST_FILE).text;
  }

  /** Once memory has run out, whatever else went wrong is only a symptom. */
  private unlessExhausted<Result>(action: () => Result): Result {
    try {
      const result = action();
      if (!this.machine.quickjs.exhausted) return result;
    } catch (error) {
      if (!this.machine.quickjs.exhausted) throw error;
    }
    throw new LimitExceeded('memoryMb');
  }
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new GuestDamaged('unreadable message');
  }
}
