import { className, inspect } from './inspect.ts';

function describe(value: unknown): string {
  if (value === null || value === undefined) return `${value}`;
  if (typeof value === 'function') return `function ${value.name}`;
  if (typeof value === 'object') return `an instance of ${className(value)}`;
  return `type ${typeof value} (${inspect(value)})`;
}

/** The error by which Node refuses an argument of the wrong type. */
export function argumentError(name: string, expected: string, received: unknown): TypeError {
  const message = `The "${name}" argument must be ${expected}. Received ${describe(received)}`;
  return Object.assign(new TypeError(message), { code: 'ERR_INVALID_ARG_TYPE' });
}
