/** The functions of `os.path` that work on text alone, as on Linux and macOS. */
import type { Context } from '../context.ts';
import { textOf } from '../operations/convert.ts';
import { typeName } from '../operations/type-of.ts';
import type { Method, Methods } from '../values/definition.ts';
import { typeError } from '../values/exception.ts';
import type { Keywords, Value } from '../values/object.ts';
import { newTuple } from '../values/sequence.ts';
import { changedIn, defined, named } from '../values/signature.ts';

export function pathText(value: Value): string {
  const path = textOf(value);
  if (path === undefined) throw typeError(`expected str, bytes or os.PathLike object, not ${typeName(value)}`);
  return path;
}

function join(cx: Context, _: null, args: readonly Value[], keywords: Keywords): string {
  const [first = null] = defined('a')('join', args.slice(0, 1), keywords);
  return args.slice(1).reduce<string>((path, value) => {
    const part = textOf(value);
    if (part === undefined) {
      throw typeError(`join() argument must be str, bytes, or os.PathLike object, not '${typeName(value)}'`);
    }
    cx.allocate(path.length + part.length);
    if (part.startsWith('/')) return part;
    return path === '' || path.endsWith('/') ? path + part : `${path}/${part}`;
  }, pathText(first));
}

function split(path: string): [head: string, tail: string] {
  const start = path.lastIndexOf('/') + 1;
  let end = start;
  while (path[end - 1] === '/') end--;
  return [path.slice(0, end || start), path.slice(start)];
}

/** The dots that start a name, as in `.profile`, start no extension. */
function splitExtension(path: string): [root: string, extension: string] {
  const name = split(path)[1].replace(/^\.+/, '');
  const extension = name.includes('.') ? name.slice(name.lastIndexOf('.')) : '';
  return [path.slice(0, path.length - extension.length), extension];
}

function normalise(path: string): string {
  // POSIX gives exactly two leading slashes a meaning of their own.
  const root = /^\/\/(?!\/)|^\//.exec(path)?.[0] ?? '';
  const parts: string[] = [];
  for (const part of path.split('/')) {
    if (part === '' || part === '.') continue;
    if (part !== '..' || (!root && parts.length === 0) || parts.at(-1) === '..') parts.push(part);
    else parts.pop();
  }
  return root + parts.join('/') || '.';
}

/** From 3.12 on, CPython has it in C. */
function normpath(cx: Context, _: null, value: Value): string {
  if (textOf(value) === undefined && cx.since(12)) {
    throw typeError(`_path_normpath: path should be string, bytes or os.PathLike, not ${typeName(value)}`);
  }
  cx.allocate(pathText(value).length * 8);
  return normalise(pathText(value));
}

function onPath(parameter: string, work: (path: string) => Value): Method<null> {
  const run = (cx: Context, _: null, value: Value) => {
    const path = pathText(value);
    cx.allocate(path.length * 8);
    return work(path);
  };
  return [defined(parameter), run];
}

export const PATH_FUNCTIONS: Methods<null> = {
  basename: onPath('p', (path) => split(path)[1]),
  dirname: onPath('p', (path) => split(path)[0]),
  isabs: onPath('s', (path) => path.startsWith('/')),
  join,
  normpath: [changedIn(12, defined('path'), named('path', '_path_normpath()')), normpath],
  split: onPath('p', (path) => newTuple(split(path))),
  splitext: onPath('p', (path) => newTuple(splitExtension(path))),
};
