/** A string literal, in the quotes that need fewer escapes. */
export function quoted(text: string): string {
  const json = JSON.stringify(text);
  if (text.includes("'")) return json;
  return `'${json.slice(1, -1).replaceAll('\\"', '"')}'`;
}

/** A template literal with each of these lines on a line of its own, as far as possible just as they are. */
export function templateOf(lines: string[]): string {
  const text = `\n${lines.map((line) => (line === '' ? '\n' : `    ${line}\n`)).join('')}  `;
  if (/[`\r]|\$\{/.test(text)) return `\`${text.replace(/[\\`]|\$\{/g, '\\$&').replaceAll('\r', '\\r')}\``;
  return `${text.includes('\\') ? 'String.raw' : ''}\`${text}\``;
}

/** The glob that matches this path alone. The path has `/` on every system. */
export function globOf(path: string): string {
  return path.replace(/[()[\]{}*?!|\\]/g, '\\$&');
}
