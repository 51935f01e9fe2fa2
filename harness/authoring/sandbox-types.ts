export { COMPILER_OPTIONS, SANDBOX_TYPES } from '../hints/index.ts';
