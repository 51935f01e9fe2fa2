/** Whether docgrade shows its own faults: their stacks, with source lines, and what workers write on standard error. */
export const DEBUG = process.env.DOCGRADE_DEBUG === '1';

const ADVICE = 'DOCGRADE_DEBUG=1 shows where';

/** The message of an unforeseen fault of ours, for a sentence. When debugging, it prints the stack too. */
export function describeFault(fault: unknown): string {
  const message = fault instanceof Error ? fault.message : String(fault);
  // Straight to the descriptor: a worker thread's stream would wait for the main thread.
  if (DEBUG) process.getBuiltinModule('node:fs').writeSync(2, `${fault instanceof Error ? fault.stack : message}\n`);
  return DEBUG || message.includes(ADVICE) ? message : `${message}; ${ADVICE}`;
}
