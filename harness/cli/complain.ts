import { wrap } from '../report/layout.ts';
import { terminalText } from '../report/terminal-text.ts';

/** Tells the user of a problem, on standard error. The message may quote their files. */
export function complain(message: string): void {
  const text = `docgrade: ${terminalText(message)}`;
  process.stderr.write(`${process.stderr.isTTY ? wrap(text).join('\n') : text}\n`);
}
