import { argumentError } from './argument-error.ts';
import { insertInOrder } from './sort.ts';

type Callback = (...args: unknown[]) => void;

/** Milliseconds since the start. Only a timer that comes due moves it, so nothing really waits. */
let elapsed = 0;
let timersMade = 0;
/** In the order in which they will run. */
const waiting: Timeout[] = [];

class Timeout {
  readonly #id = ++timersMade;
  due = 0;

  constructor(
    readonly run: () => void,
    readonly delay: number,
    readonly repeats: boolean,
  ) {
    schedule(this);
  }

  ref(): this {
    return this;
  }

  unref(): this {
    return this;
  }

  [Symbol.toPrimitive](): number {
    return this.#id;
  }
}

function schedule(timer: Timeout): void {
  timer.due = elapsed + timer.delay;
  insertInOrder(waiting, timer, (a, b) => a.due - b.due);
}

function start(callback: Callback, args: unknown[], delay: number, repeats: boolean): Timeout {
  if (typeof callback !== 'function') throw argumentError('callback', 'of type function', callback);
  return new Timeout(() => callback(...args), delay, repeats);
}

/** Node waits at least a millisecond, and only that long for a delay that is out of range. */
const wholeDelay = (delay = 1) => (delay >= 1 && delay < 2 ** 31 ? Math.trunc(delay) : 1);

function cancel(timer: unknown): void {
  const index = timer instanceof Timeout ? waiting.indexOf(timer) : waiting.findIndex((other) => +other === timer);
  if (index >= 0) waiting.splice(index, 1);
}

export const timers = {
  setTimeout: (callback: Callback, delay?: number, ...args: unknown[]) =>
    start(callback, args, wholeDelay(delay), false),
  setInterval: (callback: Callback, delay?: number, ...args: unknown[]) =>
    start(callback, args, wholeDelay(delay), true),
  setImmediate: (callback: Callback, ...args: unknown[]) => start(callback, args, 0, false),
  clearTimeout: cancel,
  clearInterval: cancel,
  clearImmediate: cancel,
};

export const timerPromises = {
  setTimeout: (delay?: number, value?: unknown) => new Promise((resolve) => timers.setTimeout(resolve, delay, value)),
  setImmediate: (value?: unknown) => new Promise((resolve) => timers.setImmediate(resolve, value)),
};

export function queueMicrotask(callback: () => void): void {
  Promise.resolve().then(() => callback());
}

export function elapsedMs(): number {
  return elapsed;
}

/** Moves the clock to the next timer and runs it. False if none is waiting. */
export function runNextTimer(): boolean {
  const timer = waiting.shift();
  if (!timer) return false;
  elapsed = timer.due;
  if (timer.repeats) schedule(timer);
  timer.run();
  return true;
}
