import { LACKING_CLASSES } from '../../guest-names.ts';
import { callHost } from '../host.ts';
import { atob, Buffer, btoa, TextDecoder, TextEncoder } from './buffer.ts';
import { console } from './console.ts';
import { installDate } from './date.ts';
import { define } from './define.ts';
import { type Hooks, hooks } from './host.ts';
import { installIntl } from './intl.ts';
import { installLanguage } from './language.ts';
import { performance, process } from './process.ts';
import { randomUUID } from './random.ts';
import { installSort } from './sort.ts';
import { structuredClone } from './structured-clone.ts';
import { queueMicrotask, timers } from './timers.ts';
import { URL } from './url.ts';

export { keepLastMatch } from './language.ts';
export { NODE_MODULES } from './modules.ts';
export { runNextTimer } from './timers.ts';

/** Gives QuickJS the globals of Node. It asks nothing of the host, so its result can be saved as a memory image. */
export function installNodeGlobals(bridgeHooks: Hooks): void {
  Object.assign(hooks, bridgeHooks);
  installLanguage();
  installSort();
  installIntl();
  installDate();
  for (const name of LACKING_CLASSES) define(globalThis, { [name]: refusing(name) });
  define(globalThis, {
    ...timers,
    Buffer,
    TextDecoder,
    TextEncoder,
    URL,
    atob,
    btoa,
    console,
    crypto: { randomUUID },
    global: globalThis,
    performance,
    process,
    queueMicrotask,
    structuredClone,
  });
}

function refusing(name: string): object {
  return class {
    constructor() {
      callHost('refuse', name);
      throw new Error(`the sandbox does not have ${name}`);
    }
  };
}
