import type { OpenText } from '../../support/index.ts';
import type { Context } from '../context.ts';
import { quote, str } from '../formatting/repr.ts';
import { pathText } from '../library/paths.ts';
import { getAttribute } from '../operations/attribute.ts';
import { call } from '../operations/call.ts';
import { intOf, textOf, toText } from '../operations/convert.ts';
import { typeName } from '../operations/type-of.ts';
import { Unsupported } from '../syntax/errors.ts';
import { joinWithin } from '../text/spellings.ts';
import { TextFile } from '../types/file.ts';
import type { Methods } from '../values/definition.ts';
import { error, typeError, valueError } from '../values/exception.ts';
import type { Keywords, Value } from '../values/object.ts';
import { newStr } from '../values/open.ts';
import { named } from '../values/signature.ts';

const PRINT_OPTIONS = named('*, sep=, end=, file=, flush=');

function print(cx: Context, _: null, args: readonly Value[], keywords: Keywords): undefined {
  const [sep = null, end = null, file = null] = PRINT_OPTIONS('print', [], keywords);
  const [separator, ending] = [textOption('sep', sep) ?? ' ', textOption('end', end) ?? '\n'];
  const write = (text: OpenText) => {
    if (file === null) cx.host.write(text);
    else call(cx, getAttribute(cx, file, 'write'), [newStr(text)]);
  };
  const texts = args.map((value) => str(cx, value));
  write(joinWithin(cx, [joinWithin(cx, texts, separator), ending]));
}

function textOption(name: string, value: Value): string | undefined {
  const text = textOf(value);
  if (text === undefined && value !== null) throw typeError(`${name} must be None or a string, not ${typeName(value)}`);
  return text;
}

/** The name of a file. `call` is the system call that CPython would give it to. */
export function toPath(cx: Context, value: Value, call: 'open' | 'remove' | 'stat'): string {
  const path = textOf(value);
  if (path?.includes('\0')) {
    cx.refuseIfMeant('a null character in the name of a file', /\\(0|x00)|null/);
    throw valueError('embedded null byte');
  }
  if (path !== undefined) return path;
  if (intOf(value) !== undefined && call !== 'remove') {
    cx.refuseIfMeant('file descriptors', /(open|exists|isfile|isdir)\(\d|descriptor/);
    throw error('OSError', 9n, 'Bad file descriptor');
  }
  if (call === 'open') return pathText(value);
  const types = call === 'stat' ? 'string, bytes, os.PathLike or integer' : 'string, bytes or os.PathLike';
  throw typeError(`${call}: path should be ${types}, not ${typeName(value)}`);
}

function checkMode(mode: string): void {
  if (/[^rwxabt+]|(.).*\1/s.test(mode)) throw valueError(`invalid mode: ${quote(mode)}`);
  if (mode.includes('b')) throw new Unsupported('binary files');
  const ways = mode.replace(/[t+]/g, '').length;
  if (ways > 1) throw valueError('must have exactly one of create/read/write/append mode');
  if (ways < 1) throw valueError('Must have exactly one of create/read/write/append mode and at most one plus');
}

function open(cx: Context, _: null, file: Value, givenMode: Value = 'r', ...options: (Value | undefined)[]): Value {
  const [buffering = -1n, encoding = null, errors = null, newline = null, ...others] = options;
  const path = toPath(cx, file, 'open');
  const mode = toText(givenMode, "open() argument 'mode'");
  checkMode(mode);
  const isPlain = buffering === -1n && errors === null && others.every((option) => option === undefined);
  if (!isPlain) throw new Unsupported('open() with buffering, errors, closefd or opener');
  if (newline !== null && newline !== '' && newline !== '\n') throw new Unsupported('this newline in open()');
  if (encoding !== null && typeof encoding !== 'string') throw new Unsupported('this encoding in open()');
  return new TextFile(cx, path, { mode, encoding: encoding ?? 'UTF-8', newline });
}

export const INPUT_OUTPUT: Methods<null> = {
  open: [named('file, mode=, buffering=, encoding=, errors=, newline=, closefd=, opener='), open],
  print,
};
