const LINE_WIDTH = 72;
const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t', '\\': '\\\\' };

/** A value as `util.inspect` writes it, except that a long or deep one may break its lines elsewhere. */
export function inspect(value: unknown, options?: { depth?: number | null }): string {
  const depth = options?.depth === undefined ? 2 : (options.depth ?? Number.POSITIVE_INFINITY);
  return show(value, depth, []);
}

function show(value: unknown, depth: number, parents: object[]): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return showFunction(value.name, `${value}`);
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date';
  if (value instanceof RegExp || value instanceof Error) return String(value);
  if (parents.includes(value)) return '[Circular]';
  if (depth < 0) return `[${className(value)}]`;
  return showContainer(value, (item) => show(item, depth - 1, [...parents, value]));
}

function showFunction(name: string, source: string): string {
  if (/^class\b/.test(source)) return `[class ${name || '(anonymous)'}]`;
  return name ? `[Function: ${name}]` : '[Function (anonymous)]';
}

function showContainer(value: object, showItem: (item: unknown) => string): string {
  if (Array.isArray(value)) return enclose('[', value.map(showItem), ']');
  if (value instanceof Set) return enclose(`Set(${value.size}) {`, [...value].map(showItem), '}');
  if (value instanceof Map) {
    const entries = [...value].map(([key, item]) => `${showItem(key)} => ${showItem(item)}`);
    return enclose(`Map(${value.size}) {`, entries, '}');
  }
  const fields = Object.entries(value).map(([key, item]) => `${showKey(key)}: ${showItem(item)}`);
  return enclose(className(value) === 'Object' ? '{' : `${className(value)} {`, fields, '}');
}

export function className(value: object): string {
  if (Array.isArray(value)) return 'Array';
  if (value instanceof Map) return 'Map';
  if (value instanceof Set) return 'Set';
  return Object.getPrototypeOf(value)?.constructor?.name ?? '[Object: null prototype]';
}

function showKey(key: string): string {
  return /^[a-z_]\w*$/i.test(key) ? key : quote(key);
}

function quote(text: string): string {
  const mark = ["'", '"', '`'].find((candidate) => !text.includes(candidate)) ?? "'";
  const escaped = text.replace(/[\n\r\t\\]/g, (character) => ESCAPES[character] ?? character);
  return mark + escaped.replaceAll(mark, `\\${mark}`) + mark;
}

function enclose(open: string, items: string[], close: string): string {
  if (items.length === 0) return open + close;
  const line = `${open} ${items.join(', ')} ${close}`;
  if (line.length <= LINE_WIDTH && !line.includes('\n')) return line;
  return `${open}\n  ${items.join(',\n').replaceAll('\n', '\n  ')}\n${close}`;
}
