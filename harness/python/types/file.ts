/** Text files, in the host's folder. */
import type { OpenText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { quote } from '../formatting/repr.ts';
import { intOf, toInt, toText } from '../operations/convert.ts';
import { iterate } from '../operations/iterate.ts';
import { typeName } from '../operations/type-of.ts';
import { Unsupported } from '../syntax/errors.ts';
import { countPoints } from '../text/code-points.ts';
import type { TypeDefinition } from '../values/definition.ts';
import { error, PyException, Raised, typeError, valueError } from '../values/exception.ts';
import { PyObject, type Value } from '../values/object.ts';
import { newList } from '../values/sequence.ts';
import { expects, NONE, ONE } from '../values/signature.ts';
import { EXCEPTIONS, ExtensionType, PyType } from '../values/type.ts';

const SYSTEM_ERRORS = {
  FileNotFoundError: [2n, 'No such file or directory'],
  FileExistsError: [17n, 'File exists'],
  IsADirectoryError: [21n, 'Is a directory'],
} as const;

const UNSUPPORTED_OPERATION = new PyType('UnsupportedOperation', EXCEPTIONS.OSError, 'io');

export function fileError(name: keyof typeof SYSTEM_ERRORS, path: string): Raised {
  const raised = error(name, ...SYSTEM_ERRORS[name]);
  raised.exception.filename = path;
  return raised;
}

/** The text of a file that must exist. */
export function readFile(cx: Context, path: string): string {
  const { files } = cx.host;
  if (files.isFolder(path)) throw fileError('IsADirectoryError', path);
  const text = files.read(path);
  if (text === undefined) throw fileError('FileNotFoundError', path);
  return text;
}

/** The position after a write, which spares the next one from reading the file to find its end. */
const END = Number.POSITIVE_INFINITY;

interface FileOptions {
  mode: string;
  encoding: string;
  /** With `None`, every line ending is read as `\n`. */
  newline: '' | '\n' | null;
}

export class TextFile extends PyObject {
  isClosed = false;
  /** In UTF-16 units of the file's text. */
  #position = 0;
  #isIterating = false;
  /** Set if each character is one of the file's own bytes. */
  readonly #latin1: 'latin1' | undefined;

  constructor(
    cx: Context,
    readonly path: string,
    readonly options: FileOptions,
  ) {
    super();
    const { files } = cx.host;
    const { mode } = options;
    if (!/^(utf[-_]?8|ascii|latin[-_]?1|iso-8859-15?|cp1252|windows-1252)$/i.test(options.encoding)) {
      throw new Unsupported(`the encoding ${quote(options.encoding)}`);
    }
    this.#latin1 = /^(latin[-_]?1|iso-8859-1)$/i.test(options.encoding) ? 'latin1' : undefined;
    const folder = path.slice(0, Math.max(0, path.lastIndexOf('/')));
    if (mode.includes('r') || files.isFolder(path)) readFile(cx, path);
    else if (path === '' || (folder !== '' && !files.isFolder(folder))) throw fileError('FileNotFoundError', path);
    else if (mode.includes('x') && files.read(path) !== undefined) throw fileError('FileExistsError', path);
    else if (mode.includes('a') && files.read(path) !== undefined) this.#position = this.#text(cx).length;
    else files.write(path, '');
  }

  get type(): PyType {
    return TEXT_FILE;
  }

  checkOpen(): this {
    if (this.isClosed) throw valueError('I/O operation on closed file.');
    return this;
  }

  can(use: 'readable' | 'writable'): boolean {
    if (this.isClosed) throw valueError('I/O operation on closed file');
    const { mode } = this.options;
    return mode.includes('+') || mode.includes('r') === (use === 'readable');
  }

  #check(use: 'readable' | 'writable'): void {
    if (!this.checkOpen().can(use)) throw new Raised(new PyException(UNSUPPORTED_OPERATION, [`not ${use}`]));
  }

  /** Encodings other than UTF-8 and Latin-1 are known only as far as they agree with ASCII. */
  #checkEncoding(cx: Context, text: string): void {
    const { encoding } = this.options;
    if (/^utf/i.test(encoding) || !(this.#latin1 ? /[^\0-\xff]/ : /\P{ASCII}/u).test(text)) return;
    const construct = `the encoding ${quote(encoding)}`;
    if (!this.#latin1 && !/^ascii$/i.test(encoding)) throw new Unsupported(construct);
    cx.refuseIfMeant(construct, /Unicode\w*Error|codec/);
    throw error('UnicodeError', `${quote(encoding)} codec lacks a character of the text`);
  }

  #text(cx: Context): string {
    const text = cx.host.files.read(this.path, { encoding: this.#latin1, keepLineEnds: this.options.newline !== null });
    if (text === undefined) throw new Unsupported('using an open file that has been removed');
    return text;
  }

  /** Reads what a sticky pattern matches, up to a number of characters if that is not negative. */
  #read(cx: Context, pattern: RegExp, most: number): string {
    this.#check('readable');
    const text = this.#text(cx);
    pattern.lastIndex = this.#position;
    const whole = pattern.exec(most < 0 ? text : text.slice(0, this.#position + 2 * most))?.[0] ?? '';
    const translates = this.options.newline === null;
    const raw = most < 0 ? whole : (whole.match(translates ? /\r\n|./gsu : /./gsu) ?? []).slice(0, most).join('');
    cx.allocate(raw.length);
    this.#checkEncoding(cx, raw);
    this.#position += raw.length;
    return translates ? raw.replace(/\r\n?/g, '\n') : raw;
  }

  read(cx: Context, most: number): string {
    return this.#read(cx, /.*/sy, most);
  }

  readLine(cx: Context, most = -1): string {
    return this.#read(cx, this.options.newline === '\n' ? /[^\n]*\n?/y : /[^\r\n]*\r?\n?/y, most);
  }

  write(cx: Context, value: Value): bigint {
    const text = toText(value, 'write() argument');
    this.#check('writable');
    this.#checkEncoding(cx, text);
    cx.allocate(text.length);
    const appends = this.#position === END || this.options.mode.includes('a');
    if (!appends && this.#position !== this.#text(cx).length) throw new Unsupported('overwriting part of a file');
    cx.host.files.append(this.path, text, this.#latin1);
    this.#position = END;
    return BigInt(countPoints(text));
  }

  /** Positions are counted in bytes. */
  tell(cx: Context): bigint {
    if (this.checkOpen().#isIterating) throw error('OSError', "telling position disabled by 'next()' call");
    const before = this.#text(cx).slice(0, this.#position);
    cx.allocate(before.length);
    return BigInt(this.#latin1 ? before.length : new TextEncoder().encode(before).length);
  }

  seek(cx: Context, offset: bigint, whence: bigint): bigint {
    const text = this.checkOpen().#text(cx);
    // In Latin-1 only the count of characters matters, each being one byte.
    const bytes = new TextEncoder().encode(this.#latin1 ? ' '.repeat(text.length) : text);
    cx.allocate(bytes.length);
    const target = whence === 2n && offset === 0n ? bytes.length : whence === 0n ? Number(offset) : -1;
    const isInsideCharacter = (bytes[target] ?? 0) >> 6 === 2;
    if (target < 0 || target > bytes.length || isInsideCharacter) throw new Unsupported('this seek() in a file');
    this.#position = new TextDecoder('utf-8', { ignoreBOM: true }).decode(bytes.subarray(0, target)).length;
    this.#isIterating = false;
    return BigInt(target);
  }

  override iterate(): PyObject {
    return this.checkOpen();
  }

  override next(cx: Context): Value | undefined {
    const line = this.readLine(cx);
    this.#isIterating = line !== '';
    return line || undefined;
  }

  override enter(): Value {
    return this.checkOpen();
  }

  override exit(): boolean {
    this.isClosed = true;
    return false;
  }

  override repr(): OpenText {
    const { mode, encoding } = this.options;
    return `<_io.TextIOWrapper name=${quote(this.path)} mode=${quote(mode)} encoding=${quote(encoding)}>`;
  }

  override copy(): never {
    throw typeError("cannot pickle '_io.TextIOWrapper' object");
  }
}

function toLimit(value: Value): number {
  const limit = intOf(value ?? -1n);
  if (limit === undefined) throw typeError(`argument should be integer or None, not '${typeName(value)}'`);
  return Number(limit);
}

function readLines(cx: Context, self: TextFile, hint: Value = null): Value {
  const limit = toLimit(hint);
  const lines = newList([]);
  let size = 0;
  for (const line of iterate(cx, self)) {
    lines.append(cx, line);
    size += countPoints(String(line));
    if (limit > 0 && size > limit) break;
  }
  return lines;
}

function writeLines(cx: Context, self: TextFile, lines: Value): undefined {
  self.checkOpen();
  for (const line of iterate(cx, lines)) self.write(cx, line);
}

const DEFINITION: TypeDefinition<TextFile> = {
  methods: {
    close: [NONE, (_cx, self) => void self.exit()],
    flush: [NONE, (_cx, self) => void self.checkOpen()],
    read: [expects(0, 1), (cx, self, size = null) => self.read(cx, toLimit(size))],
    readable: [NONE, (_cx, self) => self.can('readable')],
    readline: [expects(0, 1), (cx, self, size = -1n) => self.readLine(cx, Number(toInt(size)))],
    readlines: [expects(0, 1), readLines],
    seek: [expects(1, 2), (cx, self, offset, whence = 0n) => self.seek(cx, toInt(offset), toInt(whence))],
    tell: [NONE, (cx, self) => self.tell(cx)],
    writable: [NONE, (_cx, self) => self.can('writable')],
    write: [ONE, (cx, self, text) => self.write(cx, text)],
    writelines: [ONE, writeLines],
  },
  properties: {
    closed: (_cx, self) => self.isClosed,
    encoding: (_cx, self) => self.options.encoding,
    mode: (_cx, self) => self.options.mode,
    name: (_cx, self) => self.path,
  },
  lacks: 'buffer detach errors fileno isatty line_buffering newlines reconfigure seekable truncate write_through',
  takesNewAttributes: true,
};

const TEXT_FILE = new ExtensionType('TextIOWrapper', undefined, '_io', DEFINITION);
