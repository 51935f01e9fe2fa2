/** What to do about a bad escape. If `refuse` returns, `\N{...}` stays as written and a surrogate is decoded. */
interface Complaints {
  refuse(construct: string): void;
  fail(message: string, exact?: boolean): never;
}

const SIMPLE: Record<string, string> = {
  '\n': '',
  '\\': '\\',
  "'": "'",
  '"': '"',
  a: '\x07',
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};
const HEX_DIGITS: Record<string, number> = { x: 2, u: 4, U: 8 };
const ESCAPE = /\\(?:([0-7]{1,3})|(x[\da-fA-F]{0,2}|u[\da-fA-F]{0,4}|U[\da-fA-F]{0,8})|(.))/gs;
const LAST_CODE_POINT = 0x10ffff;

/** The text that the body of a string literal stands for. An unknown escape keeps its backslash. */
export function decodeEscapes(complaints: Complaints, body: string): string {
  return body.replace(ESCAPE, (written, octal: string | undefined, hex: string | undefined, other, offset: number) => {
    if (octal) return String.fromCodePoint(Number.parseInt(octal, 8));
    if (other === 'N') complaints.refuse('\\N{...} in a string');
    if (!hex) return SIMPLE[other] ?? written;

    const reject = (reason: string) => {
      const where = `bytes in position ${offset}-${offset + hex.length}`;
      // CPython counts positions in a form of the text in which only ASCII keeps its length.
      const exact = /^\p{ASCII}*$/u.test(body.slice(0, offset));
      complaints.fail(`(unicode error) 'unicodeescape' codec can't decode ${where}: ${reason}`, exact);
    };
    const [letter, digits] = [hex.charAt(0), hex.slice(1)];
    const width = HEX_DIGITS[letter] ?? 0;
    if (digits.length < width) reject(`truncated \\${letter}${'X'.repeat(width)} escape`);
    const code = Number.parseInt(digits, 16);
    if (code > LAST_CODE_POINT) reject('illegal Unicode character');
    // Side by side, two of them would be one character in JavaScript and two in Python.
    if (code >= 0xd800 && code <= 0xdfff) complaints.refuse('surrogate code points in a string');
    return String.fromCodePoint(code);
  });
}
