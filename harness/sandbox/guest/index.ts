export { settle } from './event-loop.ts';
export { callHost } from './host.ts';
export { importEntry, loaderHooks } from './modules.ts';
export { installNodeGlobals } from './node/index.ts';
export { type Cloning, cloningEntries, cloningFields, cloningMembers, START_CLONING } from './node/structured-clone.ts';
export { noteResult, resuming } from './recorder.ts';
