// Node's modules come from `getBuiltinModule` here, because an `import` would load every part of them.
import type { Script } from 'node:vm';
import { builtFile } from './built-file.ts';
import { DEBUG } from './debug.ts';

/** The programs that are built as one file each. */
export type Bundle = 'check' | 'command';

export const bundleFile = (bundle: Bundle): string => builtFile(`${bundle}.cjs`);

/** Named for this very Node: V8 accepts the bytecode of another release with the same V8, and then misreads it. */
export function codeCacheFile(bundle: Bundle): string {
  const { size } = process.getBuiltinModule('node:fs').statSync(process.execPath);
  return builtFile(`${bundle}-${process.version}-${size}.cache`);
}

/** Runs a bundle from the bytecode that the build saved. Any other Node finds none, and compiles. */
export function launch(bundle: Bundle): Script | undefined {
  const filename = bundleFile(bundle);
  const require = process.getBuiltinModule('node:module').createRequire(filename);
  if (DEBUG) {
    // Node applies a source map only to what its own loader has loaded.
    process.setSourceMapsEnabled(true);
    Error.stackTraceLimit = 50;
    require(filename);
    return undefined;
  }
  const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
  const { Script } = process.getBuiltinModule('node:vm');
  const cache = codeCacheFile(bundle);
  const script = new Script(`(function (require, __filename) {${readFileSync(filename, 'utf8')}\n})`, {
    filename,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  script.runInThisContext()(require, filename);
  return script;
}
