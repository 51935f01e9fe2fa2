/** `os`, `os.path` and `filecmp`, as far as a transcript needs them to check the files of a solution. */

import { toPath } from '../builtins/input-output.ts';
import type { Context } from '../context.ts';
import { readFile } from '../types/file.ts';
import { LibraryModule } from '../values/module.ts';
import type { Value } from '../values/object.ts';
import { defined, named } from '../values/signature.ts';
import { PATH_FUNCTIONS } from './paths.ts';

const isFile = (cx: Context, _: null, path: Value) => cx.host.files.read(toPath(cx, path, 'stat')) !== undefined;
const isFolder = (cx: Context, _: null, path: Value) => path !== '' && cx.host.files.isFolder(toPath(cx, path, 'stat'));

function remove(cx: Context, _: null, path: Value): undefined {
  const name = toPath(cx, path, 'remove');
  readFile(cx, name);
  cx.host.files.remove(name);
}

function haveSameText(cx: Context, _: null, first: Value, second: Value): boolean {
  const paths = [toPath(cx, first, 'stat'), toPath(cx, second, 'stat')] as const;
  for (const path of paths) if (!isFolder(cx, _, path)) cx.allocate(readFile(cx, path).length / 2);
  return cx.host.files.match(...paths);
}

export const OS_PATH = new LibraryModule('os.path', {
  functions: {
    ...PATH_FUNCTIONS,
    exists: [defined('path'), (cx, _, path) => isFile(cx, _, path) || isFolder(cx, _, path)],
    isdir: [defined('s'), isFolder],
    isfile: [defined('path'), isFile],
  },
  isWrittenInPython: true,
  values: { sep: '/' },
  lacks: `
    ALLOW_MISSING abspath altsep commonpath commonprefix curdir defpath devnull errno expanduser expandvars extsep
    genericpath getatime getctime getmtime getsize isdevdrive isjunction islink ismount lexists normcase os pardir
    pathsep realpath relpath samefile sameopenfile samestat splitdrive splitroot stat supports_unicode_filenames sys`,
});

/** Which of its hundreds of names `os` has depends on the system, so all others are refused. */
export const OS = new LibraryModule('os', {
  functions: { remove: [named('path'), remove], unlink: [named('path'), remove] },
  values: { path: OS_PATH, sep: '/' },
});

export const FILECMP = new LibraryModule('filecmp', {
  functions: { cmp: [defined('f1, f2, shallow='), haveSameText] },
  isWrittenInPython: true,
  lacks: 'BUFSIZE DEFAULT_IGNORES GenericAlias clear_cache cmpfiles demo dircmp filterfalse os stat',
});
