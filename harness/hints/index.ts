export { Causes } from './causes.ts';
export { explain } from './explain.ts';
export { History } from './history.ts';
