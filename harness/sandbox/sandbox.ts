import { LimitExceeded } from '../support/index.ts';
import { type CallRecord, recordsFrom, startScript, TAKE_REQUEST } from './call-rules.ts';
import { type Frame, framesIn, fromEndlessLoop } from './frames.ts';
import { LACKING_CLASSES } from './guest-names.ts';
import type { Span } from './image.ts';
import type { Machine } from './machine.ts';
import { CannotRun, GUEST_FILE, ModuleLoader } from './module-loader.ts';
import type { Program } from './program.ts';

/** What the guest may ask of the host, by name. The arguments are untrusted: the solution shares the guest's realm. */
export type Services = Record<string, (...args: unknown[]) => unknown>;

/** The solution wrecked the runtime that it shares with our guest code. */
export class GuestDamaged extends Error {}

/** A loop turn takes two of the 10,000 jumps and calls between ticks. */
const STEPS_PER_TICK = 5000;
const FIRST_SAMPLED_TICK = 4;

/** An instrumented function has a slightly larger frame, and must recurse as deeply as it would without. */
const RECORDING_STACK_FACTOR = 1.1;

/** A sandbox's first request, which imports a solution, and the state that it left. */
interface FirstImport {
  program: Program;
  request: string;
  answer: string;
  memory: Span[];
  files: string[];
  steps: number;
}

const lastImports = new WeakMap<Machine, FirstImport>();

/** One transcript's fresh QuickJS runtime. Requests and answers are JSON values. */
export class Sandbox {
  readonly modules: ModuleLoader;
  /** The guest's stack trace at the moment it was stopped. */
  private stackAtStop?: string;
  private readonly loaderServices: Services;
  private isOpen = false;
  /** So far the guest has only loaded code: it has not printed, or seen a file or the transcript. */
  private isSelfContained = true;
  private steps = 0;
  private isCharging = true;
  /** In the request under way. */
  private ticks = 0;
  /** A stack trace from the second half of those ticks, for a stop at which none can be taken. */
  private sampledStack = '';

  /** `spend` throws to stop the solution. So may a service; either way this sandbox is lost. */
  constructor(
    private readonly machine: Machine,
    private readonly program: Program,
    private readonly services: Services,
    private readonly spend: (steps: number) => void,
  ) {
    this.modules = new ModuleLoader(program, machine.quickjs);
    this.loaderServices = {
      resolveModule: (from, specifier) => this.modules.resolve(String(from), String(specifier)),
      defineCommonJs: (name) => this.modules.defineCommonJs(String(name)),
      refuse: (name) => {
        const lacking = LACKING_CLASSES.find((known) => known === name);
        if (lacking) this.modules.refuse(lacking, framesIn(this.stack(), program)[0]);
      },
      runJobs: () => machine.runJobs(),
    };
    machine.quickjs.connect({
      askHost: (request) => this.guarded(() => this.answer(request)),
      tick: () => this.guarded(() => this.tick()),
      resolveModule: (from, specifier) => this.modules.resolve(from, specifier),
      loadModule: (name) => this.modules.load(name),
    });
  }

  request(message: unknown): unknown {
    const request = JSON.stringify(message);
    if (!this.machine.lost) this.ticks = 0;
    return parse(this.isOpen ? this.serve(request) : this.open(request));
  }

  /** Where the solution was when a limit stopped it. */
  framesAtStop(): Frame[] {
    const stack = this.stackAtStop ?? (this.machine.lost && this.ticks >= FIRST_SAMPLED_TICK ? this.sampledStack : '');
    return fromEndlessLoop(framesIn(stack, this.program), this.program);
  }

  /** Runs the promise jobs that a call left behind, and says whether there were any. */
  runJobs(): boolean {
    return this.unlessExhausted(() => this.machine.runJobs());
  }

  /** What was seen of each of the program's rules since the last time. Nothing, if the solution was stopped. */
  takeCalls(): CallRecord[] {
    const { machine, program } = this;
    if (program.rules.length === 0 || !this.isOpen || machine.lost) return [];
    this.isCharging = false;
    const { text, thrown } = machine.serve(TAKE_REQUEST);
    this.isCharging = true;
    return thrown ? [] : recordsFrom(text, program.rules);
  }

  /** The sandbox is deterministic, so the same self-contained import always ends in the same memory: it is run once. */
  private open(request: string): string {
    const { machine, program } = this;
    const last = lastImports.get(machine);
    this.isOpen = true;
    if (last?.program === program && last.request === request) {
      machine.restore(last.memory);
      for (const file of last.files) this.modules.allow(file);
      this.charge(last.steps);
      return last.answer;
    }
    lastImports.delete(machine);
    machine.restore();
    if (program.rules.length > 0) this.startRecording();
    const answer = this.serve(request);
    const memory = this.isSelfContained && machine.snapshot();
    const files = [...this.modules.allowed];
    if (memory) lastImports.set(machine, { program, request, answer, memory, files, steps: this.steps });
    return answer;
  }

  private startRecording(): void {
    const { quickjs } = this.machine;
    quickjs.evaluate(startScript(this.program.rules), GUEST_FILE);
    quickjs.scaleStack(RECORDING_STACK_FACTOR);
  }

  private serve(request: string): string {
    const { text, thrown } = this.unlessExhausted(() => this.machine.serve(request));
    const refusal = this.modules.takeRefusal(text);
    if (refusal) throw refusal;
    if (this.program.needsLargerStack) throw new CannotRun('docgrade needs a larger stack to read this solution');
    if (thrown) throw new GuestDamaged(text);
    return text;
  }

  private tick(): void {
    this.charge(STEPS_PER_TICK);
    this.ticks++;
    if (this.ticks >= FIRST_SAMPLED_TICK && Number.isInteger(Math.log2(this.ticks))) this.sampledStack = this.stack();
  }

  private stack(): string {
    return this.machine.quickjs.evaluate('docgrade.stack()', GUEST_FILE).text;
  }

  private charge(steps: number): void {
    if (!this.isCharging) return;
    this.steps += steps;
    this.spend(steps);
  }

  private answer(request: string): string {
    const message = parse(request);
    const [name, ...args]: unknown[] = Array.isArray(message) ? message : [];
    const among = (all: Services) => (typeof name === 'string' && Object.hasOwn(all, name) ? all[name] : undefined);
    if (among(this.services)) this.isSelfContained = false;
    const service = among(this.services) ?? among(this.loaderServices);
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
    this.stackAtStop = this.stack();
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
