/** Control characters other than tab and newline, line separators, and those that reverse the direction of text. */
const STEERS_A_TERMINAL = /(?![\t\n])[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

/** Text from a user, unable to move the cursor, change colours or hide what follows. Tabs and newlines stay. */
export function terminalText(text: string): string {
  return text.replace(STEERS_A_TERMINAL, escapeCharacter);
}

/** `terminalText` for a name or a message that must stay on its line. */
export function terminalLine(text: string): string {
  return terminalText(text).replace(/[\t\n]/g, escapeCharacter);
}

const SHORT_ESCAPES: Record<string, string> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/** A character as Python would write it in a string: `\r`, `\x1b`, `\u202e`. */
export function escapeCharacter(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const [prefix, digits] = code < 0x100 ? ['\\x', 2] : code < 0x10000 ? ['\\u', 4] : ['\\U', 8];
  return SHORT_ESCAPES[character] ?? prefix + code.toString(16).padStart(digits, '0');
}
