import { terminalText, wrap } from '../report/index.ts';

/** Tells the user of a problem, on standard error. The message may quote their files. */
export function complain(message: string): void {
  const text = `docgrade: ${terminalText(message)}`;
  process.stderr.write(`${process.stderr.isTTY ? wrap(text).join('\n') : text}\n`);
}
