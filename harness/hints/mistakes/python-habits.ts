/** Mistakes of a student who has read the exercise in Python. */
import { crashLine, type Evidence, messageOf } from '../evidence.ts';

const METHODS = new Map([
  ['append', 'push'],
  ['extend', 'push(...others)'],
  ['insert', 'splice(index, 0, item)'],
  ['index', 'indexOf'],
  ['copy', 'slice()'],
  ['items', 'entries'],
  ['strip', 'trim'],
  ['upper', 'toUpperCase'],
  ['lower', 'toLowerCase'],
  ['startswith', 'startsWith'],
  ['endswith', 'endsWith'],
]);

const NAMES = new Map([
  ['True', 'true'],
  ['False', 'false'],
  ['None', 'null'],
  ['len', 'xs.length, or size for a Map or a Set'],
  ['print', 'console.log'],
  ['range', 'for (let i = 0; i < n; i++)'],
  ['abs', 'Math.abs'],
  ['min', 'Math.min'],
  ['max', 'Math.max'],
  ['str', 'String(x)'],
  ['int', 'Math.trunc(Number(x))'],
  ['float', 'Number(x)'],
  ['round', "import { round } from 'docgrade/python'"],
]);

export function pythonHabit({ execution: { interruption }, outcome }: Evidence): string | undefined {
  const name = /^'(\w+)' is not defined$/.exec(messageOf(interruption, 'ReferenceError') ?? '')?.[1] ?? '';
  if (NAMES.has(name)) return `${name} is Python. In TypeScript, write: ${NAMES.get(name)}`;
  if (messageOf(interruption, 'TypeError') !== 'not a function') return undefined;
  const line = crashLine(outcome);
  const method = [...METHODS.keys()].find((candidate) => line.includes(`.${candidate}(`));
  return method && `${method} is a Python method. In TypeScript, write: ${METHODS.get(method)}`;
}
