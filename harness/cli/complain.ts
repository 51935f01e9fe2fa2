import { terminalText } from '../report/terminal-text.ts';

/** Tells the user of a problem, on standard error. The message may quote their files. */
export function complain(message: string): void {
  process.stderr.write(`docgrade: ${terminalText(message)}\n`);
}
