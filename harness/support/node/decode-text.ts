import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { unreadable } from './files.ts';

/** Bytes 0x80 to 0x9F. Some versions of Node's `TextDecoder` read them as Latin-1's control characters. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/** The bytes of one character in UTF-8, or else one byte. */
const NOT_ASCII = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
const UTF8_MARK = '\xef\xbb\xbf';
const SNIFFED_BYTES = 1024;

/** A text file in UTF-8, UTF-16 or Windows-1252, with its own line ends and without its byte-order mark. */
export function decodeAsSaved(bytes: Uint8Array): string {
  return decode(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength)).replace(/^\ufeff+/, '');
}

export function withUnixLineEnds(text: string): string {
  return text.replace(/\r\n?/g, '\n');
}

/** Code, a transcript or a table, however it was saved: every line, the last one included, ends with `\n`. */
export function decodeText(bytes: Uint8Array): string {
  const text = withUnixLineEnds(decodeAsSaved(bytes));
  return text === '' || text.endsWith('\n') ? text : `${text}\n`;
}

/** `shownAs` names the file in the `InputError` thrown when it cannot be read. */
export function readText(path: string, shownAs = path): string {
  try {
    return decodeText(readFileSync(path));
  } catch (error) {
    throw unreadable(shownAs, error);
  }
}

function decode(bytes: Buffer): string {
  const byteOrder = utf16ByteOrder(bytes);
  if (byteOrder) {
    const units = Buffer.from(bytes.subarray(0, bytes.length - (bytes.length % 2)));
    return (byteOrder === 'big' ? units.swap16() : units).toString('utf16le');
  }
  if (isUtf8(bytes)) return bytes.toString('utf8');
  const text = bytes.toString('latin1');
  const pieces = text.match(NOT_ASCII) ?? [];
  const strays = pieces.filter((piece) => piece.length === 1);
  // One line pasted from elsewhere must not garble every accent of a UTF-8 file.
  if (strays.length >= pieces.length / 2 && !text.startsWith(UTF8_MARK)) return fromWindows1252(text);
  return text.replace(NOT_ASCII, (piece) =>
    piece.length === 1 ? fromWindows1252(piece) : Buffer.from(piece, 'latin1').toString('utf8'),
  );
}

function fromWindows1252(latin1: string): string {
  return latin1.replace(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
}

/** Without a mark, UTF-16 shows by the zero byte of each Latin letter, digit and space, always on the same side. */
function utf16ByteOrder(bytes: Buffer): 'little' | 'big' | undefined {
  const mark = bytes.toString('hex', 0, 2);
  if (mark === 'fffe') return 'little';
  if (mark === 'feff') return 'big';
  const start = bytes.subarray(0, SNIFFED_BYTES);
  if (!start.includes(0)) return undefined;
  const zeros = (side: number) => start.filter((byte, index) => byte === 0 && index % 2 === side).length;
  const lean = zeros(1) - zeros(0);
  if (Math.abs(lean) < start.length / 8) return undefined;
  return lean > 0 ? 'little' : 'big';
}
