// Records which functions ran during which, for `mustCall`. `../instrument.ts` writes the code that reports to it.
// A solution may replace any built-in, so what holds a probe or the recorder's name uses only those saved here.
import { define } from './node/define.ts';

/** A set of rules, a bit for each. It is a `bigint` when there are more rules than a number has bits. */
type Rules = number;

/** The rules in which a function is the caller, and those in which it is the callee. */
interface Probe {
  caller: Rules;
  callee: Rules;
}

type Visit = (probe: Probe) => void;
type Unknown = (...args: unknown[]) => unknown;

const { apply, construct, get, getOwnPropertyDescriptor, getPrototypeOf, ownKeys } = Reflect;
const { bind, toString: sourceOf } = Function.prototype;
const { indexOf, lastIndexOf, slice } = String.prototype;
const [numberText, bigintText] = [Number.prototype.toString, BigInt.prototype.toString];
const NativeProxy = Proxy;
const NativePromise = Promise;

function weakMap<Value>(): WeakMap<object, Value> {
  return Object.assign(new WeakMap(), { get: WeakMap.prototype.get, set: WeakMap.prototype.set });
}

const table = <Value>(): Record<string, Value | undefined> => Object.create(null);
const isObject = (value: unknown): value is object =>
  typeof value === 'function' || (typeof value === 'object' && !!value);

/** Where a built-in function can be found. */
export interface BuiltIns {
  holders: object[];
  /** Makes the named imports of Node's modules follow a change. */
  refresh(): void;
}

export class Recorder {
  /** The rules whose caller is running. */
  running: Rules;
  /** Since the host last asked: the rules whose caller ran, and those whose callee ran meanwhile. */
  ran: Rules;
  called: Rules;
  readonly #none: Rules;
  readonly #bits: Rules[];
  #defined: Rules;
  #recursive: Rules;
  /** Rules whose two names are one function. */
  #trivial: Rules;
  #isLoading = false;
  /** Of the module that the transcript imported last. */
  #exports: unknown;
  readonly #probes = weakMap<Probe>();
  /** What a bound function or a proxy stands for. */
  readonly #targets = weakMap<object>();
  /** The rules that go on while the transcript takes items from what their caller returned. */
  readonly #results = weakMap<{ rules: Rules; isStarted: boolean }>();
  readonly #shared = table<Probe>();
  readonly #members = table<Probe>();
  readonly #builtIns = table<Probe>();
  readonly #variables = table<(visit: (value: unknown) => void) => void>();
  readonly #name: string;
  readonly #rules: [caller: string, callee: string][];
  readonly #holders: BuiltIns;

  constructor(name: string, rules: [caller: string, callee: string][], builtIns: BuiltIns) {
    const isWide = rules.length > 30;
    this.#name = name;
    this.#rules = rules;
    this.#holders = builtIns;
    this.#bits = rules.map((_, index) => (isWide ? 1n << BigInt(index) : 1 << index) as Rules);
    this.#none = (isWide ? 0n : 0) as Rules;
    this.running = this.ran = this.called = this.#defined = this.#recursive = this.#trivial = this.#none;
    this.#coverTracks();
  }

  // What instrumented code calls.

  shared(label: string, member?: string): Probe {
    const probe = (member !== undefined && this.#members[member]) || this.#newProbe();
    if (member !== undefined) this.#members[member] = probe;
    this.#shared[label] = probe;
    return probe;
  }

  own(made: object): Probe {
    const probe = { caller: this.#none, callee: this.#none };
    if (this.#isLoading) this.#probes.set(made, probe);
    return probe;
  }

  constructed(probe: Probe): void {
    this.called |= probe.callee & this.running;
    this.ran |= probe.caller;
  }

  within(probe: Probe, action: () => unknown): unknown {
    const added = probe.caller & ~this.running;
    this.running |= added;
    try {
      return action();
    } finally {
      this.running &= ~added;
    }
  }

  /** `read` throws unless its file has the variable at the top. */
  variable(name: string, read: () => unknown): void {
    const earlier = this.#variables[name];
    this.#variables[name] = (visit) => {
      earlier?.(visit);
      visit(attempt(read));
    };
  }

  watchBuiltIn(name: string): void {
    if (this.#builtIns[name]) return;
    const probe = this.#newProbe();
    this.#builtIns[name] = probe;
    const { holders, refresh } = this.#holders;
    for (const holder of holders) {
      const original: unknown = getOwnPropertyDescriptor(holder, name)?.value;
      if (typeof original !== 'function') continue;
      const watched = this.#watched(original as Unknown, probe);
      this.#probes.set(watched, probe);
      Reflect.set(holder, name, watched);
      if (original.prototype?.constructor === original) original.prototype.constructor = watched;
    }
    refresh();
  }

  // What the rest of the guest and the host call.

  /** Runs a request of the transcript's. No caller is running in it, even if it comes from a callback. */
  apart(serve: (request: string) => string, request: string): string {
    // The host asks for the record by the recorder's name.
    if (request === this.#name) return this.#take();
    const outer = this.running;
    this.running = this.#none;
    const answer = serve(request);
    this.running = outer;
    return answer;
  }

  /** Imports a module, and then looks for the functions that the rules name. Calls made as it loads do not count. */
  load(importModule: () => unknown): unknown {
    this.#isLoading = true;
    this.#exports = importModule();
    this.#isLoading = false;
    this.loaded();
    return this.#exports;
  }

  /** Also called at the end of each file, since a function may import one as it runs. */
  loaded(): void {
    for (let index = 0; index < this.#rules.length && !this.#isLoading; index++) {
      const { 0: caller, 1: callee } = this.#rules[index] as [string, string];
      this.#arm(this.#bits[index] as Rules, caller, callee, this.#exports);
    }
  }

  /** A call lasts until its promise has settled, and goes on whenever its iterator is asked for an item. */
  noteResult(callee: object, result: unknown): void {
    const rules = isObject(result) && this.#probeOf(callee)?.caller;
    if (!rules) return;
    if (result instanceof NativePromise) this.running |= rules;
    else this.#results.set(result, { rules, isStarted: false });
  }

  resume(iterator: object): void {
    const result = this.#results.get(iterator);
    if (!result) return;
    // A generator's body starts at its first item, which is not a call of itself.
    this.running |= result.isStarted ? result.rules : result.rules & ~this.#recursive;
    this.ran |= result.rules;
    result.isStarted = true;
  }

  /** Three sets of rules, in binary: the caller exists, it ran, and the callee ran during it. */
  #take(): string {
    const record = `${binary(this.#defined)} ${binary(this.ran)} ${binary(this.called | (this.ran & this.#trivial))}`;
    this.ran = this.called = this.#none;
    return record;
  }

  #arm(rule: Rules, caller: string, callee: string, exports: unknown): void {
    const first = this.#find(caller, exports, true, (probe) => {
      probe.caller |= rule;
      this.#defined |= rule;
    });
    const second = this.#find(callee, exports, false, (probe) => {
      probe.callee |= rule;
    });
    if (caller === callee) this.#recursive |= rule;
    else if (first !== undefined && first === second) this.#trivial |= rule;
  }

  /** The export of that name; failing that, a name at the top of any file; failing that, a method or a built-in. `Tally.bump` is a method. */
  #find(name: string, exports: unknown, isCaller: boolean, visit: Visit): unknown {
    const dot = apply(lastIndexOf, name, ['.']);
    const method = dot >= 0 && this.#members[apply(slice, name, [dot + 1])];
    if (method) return void visit(method);
    const builtIn = this.#builtIns[name];
    let found: unknown;
    const offer = (value: unknown) => {
      const probe = this.#probeOf(value);
      if (!probe || probe === builtIn) return;
      found = value;
      visit(probe);
      if (isCaller) this.#visitMethods(value as object, visit);
    };
    const byDefault = attempt(() => get(exports as object, 'default'));
    offer(attempt(() => get(exports as object, name)));
    if (!found) offer(attempt(() => get(byDefault as object, name)));
    if (!found) offer(attempt(() => [byDefault, exports].find((it) => typeof it === 'function' && it.name === name)));
    if (!found) this.#variables[name]?.(offer);
    if (found) return found;
    const member = this.#members[name];
    if (member) visit(member);
    if (builtIn && !isCaller) visit(builtIn);
    return undefined;
  }

  /** A class is running while any of its methods is. */
  #visitMethods(made: object | null, visit: Visit): void {
    if (typeof made !== 'function' || !this.#probeOf(made)) return;
    const visitMembersOf = (holder: unknown) => {
      const keys = isObject(holder) ? ownKeys(holder) : [];
      for (let index = 0; index < keys.length; index++) {
        const { value, get, enumerable } = getOwnPropertyDescriptor(holder as object, keys[index] as string) ?? {};
        const probe = holder === made && enumerable ? undefined : this.#probeOf(get ?? value);
        if (probe) visit(probe);
      }
    };
    visitMembersOf(made);
    visitMembersOf(made.prototype);
    this.#visitMethods(getPrototypeOf(made), visit);
  }

  #probeOf(value: unknown): Probe | undefined {
    if (typeof value !== 'function') return undefined;
    const known = this.#probes.get(value) ?? this.#probeOf(this.#targets.get(value));
    if (known) return known;
    // A function's text ends with the label of its probe.
    const source: string = apply(sourceOf, value, []);
    const start = apply(lastIndexOf, source, [`${this.#name}@`]) + this.#name.length + 1;
    const probe = this.#shared[apply(slice, source, [start, apply(indexOf, source, ['@', start])])];
    if (probe) this.#probes.set(value, probe);
    return probe;
  }

  #newProbe(): Probe {
    return { caller: this.#none, callee: this.#none };
  }

  #watched(original: Unknown, probe: Probe): Unknown {
    const handler: ProxyHandler<Unknown> = {
      apply: (target, self, args) => {
        this.called |= probe.callee & this.running;
        return apply(target, self, args);
      },
      construct: (target, args, newTarget) => {
        this.called |= probe.callee & this.running;
        return construct(target, args, newTarget);
      },
    };
    return new NativeProxy(original, Object.assign(table(), handler));
  }

  /** Lets bound functions and proxies be traced, and keeps the instrumentation out of a function's text. */
  #coverTracks(): void {
    const targets = this.#targets;
    const [open, close] = [`/*${this.#name}<*/`, `/*${this.#name}>*/`];
    const standingFor = <Made extends object>(target: object, made: Made): Made => {
      if (this.#isLoading) targets.set(made, target);
      return made;
    };
    define(Function.prototype, {
      bind(...args: unknown[]) {
        return standingFor(this, apply(bind, this, args));
      },
      toString() {
        const source: string = apply(sourceOf, this, []);
        let written = '';
        for (let at = 0; ; ) {
          const start = apply(indexOf, source, [open, at]);
          written += apply(slice, source, start < 0 ? [at] : [at, start]);
          const end = start < 0 ? -1 : apply(indexOf, source, [close, start]);
          if (end < 0) return written;
          at = end + close.length;
        }
      },
    });
    define(globalThis, {
      Proxy: new NativeProxy(NativeProxy, {
        construct: (_, args) => standingFor(args[0], construct(NativeProxy, args)),
      }),
    });
  }
}

const binary = (rules: Rules): string => apply(typeof rules === 'number' ? numberText : bigintText, rules, [2]);

function attempt(read: () => unknown): unknown {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Absent for a module without rules. */
export let recorder: Recorder | undefined;

/** Gives the recorder to the first that asks, which is the host. */
export function startRecording(name: string, rules: [string, string][], builtIns: BuiltIns): Recorder | undefined {
  if (recorder) return undefined;
  recorder = new Recorder(name, rules, builtIns);
  return recorder;
}

/** To be told what each call of the transcript's returned. */
export function noteResult<Result>(callee: object, result: Result): Result {
  recorder?.noteResult(callee, result);
  return result;
}

/** To be told before the transcript takes an item from an iterator. */
export function resuming<Items extends object>(iterator: Items): Items {
  recorder?.resume(iterator);
  return iterator;
}
