/** The start of a long line, and how much of it is left out. */
export function clipLine(line: string, characters = 400): string {
  if (line.length <= characters) return line;
  // Not in the middle of a surrogate pair.
  const kept = line.slice(0, characters).replace(/\p{Surrogate}$/u, '');
  return `${kept} [${line.length - kept.length} more characters]`;
}
