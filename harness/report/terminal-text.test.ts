import { expect, test } from 'vitest';
import { terminalLine, terminalText } from './terminal-text.ts';

test('control characters are spelt out', () => {
  expect(terminalText('\x1b[2J\rPASS\x07\x9b\u202e')).toBe('\\x1b[2J\\rPASS\\x07\\x9b\\u202e');
});

test('ordinary text, tabs and newlines stay', () => {
  expect(terminalText('Mataró\t8€ 🙂\n')).toBe('Mataró\t8€ 🙂\n');
});

test('a name cannot start a line of its own', () => {
  expect(terminalLine('Anna\nPASS\tall')).toBe('Anna\\nPASS\\tall');
});
