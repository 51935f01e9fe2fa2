import { createContext, Script } from 'node:vm';

// Only `vm` can interrupt WebAssembly that is inside a slow built-in. It is not used for isolation.
const script = new Script('action()');
let context: { action?: () => void } | undefined;

export interface Timeout {
  /** How much of the time this process was given a processor: near 1, unless the machine is busy. */
  processorShare: number;
}

/** Runs `action`, and gives nothing if it ends in time. If not, it was cut short and no `finally` in it has run. */
export function runWithin(milliseconds: number, action: () => void): Timeout | undefined {
  const before = process.cpuUsage();
  context ??= createContext({});
  context.action = action;
  try {
    script.runInContext(context, { timeout: Math.ceil(milliseconds), displayErrors: false });
    return undefined;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    const { user, system } = process.cpuUsage(before);
    return { processorShare: (user + system) / 1000 / milliseconds };
  } finally {
    context.action = undefined;
  }
}
