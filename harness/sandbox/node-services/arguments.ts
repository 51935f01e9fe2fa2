import { NodeError } from './node-error.ts';

// A solution can tamper with the guest's side of a service, so the host checks every argument itself.

function invalidArgument(name: string, kind: string): NodeError {
  const message = `The "${name}" argument must be ${kind}`;
  return new NodeError({ name: 'TypeError', message, fields: { code: 'ERR_INVALID_ARG_TYPE' } });
}

export function invalidValue(name: string, complaint: string, value: string): NodeError {
  const message = `The argument '${name}' ${complaint}. Received '${value}'`;
  return new NodeError({ name: 'TypeError', message, fields: { code: 'ERR_INVALID_ARG_VALUE' } });
}

export function asText(value: unknown, name: string): string {
  if (typeof value !== 'string') throw invalidArgument(name, 'of type string');
  return value;
}

export function asCount(value: unknown, name: string): number {
  if (!Number.isSafeInteger(value) || Number(value) < 0) throw invalidArgument(name, 'an integer >= 0');
  return Number(value);
}

export function asList(value: unknown, name: string): unknown[] {
  if (!Array.isArray(value)) throw invalidArgument(name, 'an instance of Array');
  return value;
}

export function asOneOf<Name extends string>(value: unknown, names: readonly Name[]): Name {
  const name = names.find((candidate) => candidate === value);
  if (name === undefined) throw invalidArgument('name', `one of ${names.join(', ')}`);
  return name;
}

const LONGEST_SHORT_TEXT = 8192;

/** For Node's native functions whose time grows faster than their input, since no limit interrupts them. */
export function shortText(value: unknown, name: string): string {
  const text = asText(value, name);
  if (text.length <= LONGEST_SHORT_TEXT) return text;
  throw new NodeError({ name: 'RangeError', message: `The "${name}" argument is too long`, fields: {} });
}
