import { inspect } from './inspect.ts';

function asNumber(convert: (value: string) => number) {
  return (value: unknown) => inspect(typeof value === 'bigint' ? value : convert(value as string));
}

function asText(value: unknown): string {
  if (typeof value === 'string') return value;
  const ownText = value instanceof Object && !Array.isArray(value) && value.toString !== Object.prototype.toString;
  return ownText ? String(value) : inspect(value, { depth: 0 });
}

const PLACEHOLDERS: Record<string, (value: unknown) => string> = {
  '%s': asText,
  '%d': asNumber(Number),
  '%i': asNumber(Number.parseInt),
  '%f': asNumber(Number.parseFloat),
  '%j': (value) => `${JSON.stringify(value)}`,
  '%o': (value) => inspect(value, { depth: 4 }),
  '%O': inspect,
  '%c': () => '',
};

/** Fills `%s` and the like in a leading string with the values after it. Values left over stay as they are. */
export function substitute(values: unknown[]): unknown[] {
  const template = values[0];
  if (typeof template !== 'string' || values.length === 1 || !template.includes('%')) return values;
  const rest = values.slice(1);
  const filled = template.replace(/%[%a-zO]/g, (placeholder) => {
    if (placeholder === '%%') return '%';
    const convert = PLACEHOLDERS[placeholder];
    return convert && rest.length > 0 ? convert(rest.shift()) : placeholder;
  });
  return [filled, ...rest];
}

/** `util.format`. */
export function format(...values: unknown[]): string {
  return substitute(values)
    .map((value) => (typeof value === 'string' ? value : inspect(value)))
    .join(' ');
}
