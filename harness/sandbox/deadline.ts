import { createContext, Script } from 'node:vm';

// Only `vm` can interrupt WebAssembly that is inside a slow built-in. It isolates nothing here, and needs not.
const script = new Script('action()');
let context: { action?: () => void } | undefined;

/** Runs `action`, and says whether it ended in time. If not, it was cut short and no `finally` in it has run. */
export function finishesWithin(milliseconds: number, action: () => void): boolean {
  context ??= createContext({});
  context.action = action;
  try {
    script.runInContext(context, { timeout: Math.ceil(milliseconds), displayErrors: false });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return false;
    throw error;
  } finally {
    context.action = undefined;
  }
}
