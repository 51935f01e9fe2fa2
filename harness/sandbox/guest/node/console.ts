import { substitute } from './format.ts';
import { hooks, type OutputStream } from './host.ts';
import { elapsedMs } from './timers.ts';

let indent = '';
const counts = new Map<string, number>();
const startTimes = new Map<string, number>();

function printTo(stream: OutputStream) {
  return (...values: unknown[]): void => {
    if (indent) hooks.write(stream, indent);
    hooks.print(stream, substitute(values));
  };
}

const log = printTo('out');
const error = printTo('err');

function group(...label: unknown[]): void {
  if (label.length > 0) log(...label);
  indent += '  ';
}

function logTime(label = 'default'): void {
  log(`${label}: ${elapsedMs() - (startTimes.get(label) ?? 0)}ms`);
}

export const console = {
  log,
  info: log,
  debug: log,
  dir: (value: unknown) => log(value),
  table: (value: unknown) => log(value),
  error,
  warn: error,
  trace: (...values: unknown[]) => error('Trace:', ...substitute(values)),
  assert(condition: unknown, ...values: unknown[]): void {
    if (!condition) error(values.length > 0 ? 'Assertion failed:' : 'Assertion failed', ...substitute(values));
  },
  group,
  groupCollapsed: group,
  groupEnd(): void {
    indent = indent.slice(2);
  },
  count(label = 'default'): void {
    counts.set(label, (counts.get(label) ?? 0) + 1);
    log(`${label}: ${counts.get(label)}`);
  },
  countReset(label = 'default'): void {
    counts.delete(label);
  },
  time(label = 'default'): void {
    startTimes.set(label, elapsedMs());
  },
  timeLog: logTime,
  timeEnd: logTime,
  clear(): void {},
};
