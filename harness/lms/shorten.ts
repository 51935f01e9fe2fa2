/** Long text without its middle. It is a copy: a slice would keep all of the original in memory. */
export function shorten(text: string, length: number): string {
  if (text.length <= length) return text;
  const half = Math.floor(length / 2);
  const gap = `\n[... ${text.length - 2 * half} characters left out ...]\n`;
  return Buffer.from(text.slice(0, half) + gap + text.slice(-half)).toString();
}
