export type { Execution, Interruption, Operands } from './execution.ts';
export type { RunInputs, RunOptions } from './run-inputs.ts';
export { Session } from './session.ts';
