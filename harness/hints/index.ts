/** Why an example failed: the first difference, a hint, and the earlier example that is to blame. */
export { Causes } from './causes.ts';
export { explain } from './explain.ts';
export { History } from './history.ts';
export { STUB_MESSAGE } from './mistakes/index.ts';
export { COMPILER_OPTIONS, SANDBOX_TYPES } from './sandbox-types.ts';
