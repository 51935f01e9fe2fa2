// Executes a transcript's examples on our interpreter, joined to a solution in the sandbox, and says what each did.
export type { Execution, Interruption, Operands } from './execution.ts';
export { overrun } from './interruption.ts';
export { Output, type Writer } from './output.ts';
export type { RunInputs, RunOptions, TranscriptInputs } from './run-inputs.ts';
export { Session } from './session.ts';
