import { define } from './define.ts';
import { type Hooks, hooks } from './hooks.ts';
import { structuredClone } from './structured-clone.ts';
import { queueMicrotask, timers } from './timers.ts';

export { EMPTY_CLONE } from './structured-clone.ts';
export { runNextTimer } from './timers.ts';

/** The modules that a solution may import, by name without `node:`. */
export const NODE_MODULES: Record<string, object> = { timers };

/** Gives QuickJS the globals of Node. It asks nothing of the host, so its result can be saved as a memory image. */
export function installNodeGlobals(machineHooks: Hooks): void {
  Object.assign(hooks, machineHooks);
  const console = {
    log: (...values: unknown[]) => hooks.print('out', values),
    error: (...values: unknown[]) => hooks.print('err', values),
  };
  define(globalThis, { ...timers, console, global: globalThis, queueMicrotask, structuredClone });
}
