/**
 * Text of about `length` characters at most, with a mark where it was cut. A `line` keeps its start, `lines` keep
 * their start and end in a line of their own, and `ends` loses its middle.
 */
export function clip(text: string, length: number, keep: 'line' | 'lines' | 'ends'): string {
  if (text.length <= length) return text;
  const half = Math.floor(length / 2);
  // Never in the middle of a surrogate pair.
  const start = text.slice(0, keep === 'ends' ? half : length).replace(/\p{Surrogate}$/u, '');
  if (keep === 'line') return `${start} [${text.length - start.length} more characters]`;
  if (keep === 'lines') return `${start.trimEnd()}\n[...]\n`;
  const end = text.slice(-half).replace(/^\p{Surrogate}/u, '');
  const gap = `\n[... ${text.length - start.length - end.length} characters left out ...]\n`;
  // Joined into a new string, because a slice would keep all of the original in memory.
  return [start, gap, end].join('');
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** Text that stays text in an element or in a quoted attribute. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character] ?? character);
}

/** A few of many, for a sentence. */
export function listOf(items: string[], most = 5): string {
  const more = items.length > most ? ` and ${items.length - most} more` : '';
  return items.slice(0, most).join(', ') + more;
}
