/** Carries values, calls and errors between the interpreter and a solution in the sandbox. */
export { Bridge } from './bridge.ts';
export type { Printer } from './callbacks.ts';
export type { FunctionDeclaration } from './declarations/declarations.ts';
export { EQUAL_KEYS } from './keys.ts';
export { isContainer } from './mirrors.ts';
export { SolutionException, summaryOf } from './objects/solution-exception.ts';
export { SolutionInstance } from './objects/solution-instance.ts';
export { SolutionModule } from './objects/solution-module.ts';
export { newTrace, type Trace } from './trace.ts';
