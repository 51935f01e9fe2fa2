import { readFileSync } from 'node:fs';

/**
 * A `.probes` file holds small programs, each under a `=== title`. A line `? expression` prints what the expression
 * gives or throws. No result is written down: Node's own is the expected one.
 */
export function readPrograms(topic: string): { title: string; source: string }[] {
  const text = readFileSync(new URL(`${topic}.probes`, import.meta.url), 'utf8');
  const [, ...sections] = text.split(/^=== /m);
  return sections.map((section) => {
    const [title, ...lines] = section.split(/\r?\n/);
    return { title, source: moduleOf(lines) };
  });
}

/** What every program finds in its folder. */
export const DATA_FILES = { 'data.txt': 'Àger;1.5\nOlot;2\n', 'empty.txt': '', 'rows.json': '[{"a": 1}]\n' };

const PROBE = `
function spell(_key, value) {
  const original = this[_key];
  if (original instanceof Error) return { error: original.name, code: original.code, message: original.message };
  if (ArrayBuffer.isView(original)) return { [original.constructor.name]: [...original] };
  if (original instanceof Date) return { Date: original.getTime() };
  if (value instanceof Map) return { Map: [...value] };
  if (value instanceof Set) return { Set: [...value] };
  if (Object.is(value, -0)) return '<-0>';
  const isJson = typeof value === 'number' ? Number.isFinite(value) : /string|boolean|object/.test(typeof value);
  return isJson && !(value instanceof RegExp) ? value : '<' + typeof value + ' ' + String(value) + '>';
}
async function probe(label, evaluate) {
  const outcome = await evaluate().then((gives) => ({ gives }), (throws) => ({ throws }));
  console.log(label + '\\n  ' + JSON.stringify(outcome, spell));
}`;

function moduleOf(lines: string[]): string {
  const isImport = (line: string) => line.startsWith('import ');
  const body = lines
    .filter((line) => !isImport(line))
    .map((line) =>
      line.startsWith('? ') ? `await probe(${JSON.stringify(line)}, async () => ${line.slice(2)});` : line,
    );
  return [...lines.filter(isImport), PROBE, 'export async function run() {', ...body, '}'].join('\n');
}
