import { argumentError } from './argument-error.ts';
import { ask } from './host.ts';

/** One of the functions of Node's own `path.posix`, whose first `texts` arguments are paths. */
function onHost(name: string, texts: number) {
  return (...args: unknown[]) => {
    // JSON would hide a wrong argument, such as `undefined`, behind `null`.
    for (const path of args.slice(0, texts)) {
      if (typeof path !== 'string') throw argumentError('path', 'of type string', path);
    }
    return ask('path', name, args.at(-1) === undefined ? args.slice(0, -1) : args);
  };
}

export const path = {
  sep: '/',
  delimiter: ':',
  basename: onHost('basename', 1),
  dirname: onHost('dirname', 1),
  extname: onHost('extname', 1),
  format: onHost('format', 0),
  isAbsolute: onHost('isAbsolute', 1),
  join: onHost('join', Number.POSITIVE_INFINITY),
  normalize: onHost('normalize', 1),
  parse: onHost('parse', 1),
  relative: onHost('relative', 2),
  resolve: onHost('resolve', Number.POSITIVE_INFINITY),
};

Object.assign(path, { posix: path });
