import { builtFile } from '../built-file.ts';

// An `import` of these would load every part of them.
const { existsSync, readFileSync, statSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const { Script } = process.getBuiltinModule('node:vm');

export const COMMAND_BUNDLE = builtFile('command.cjs');
/** Named for this very Node: V8 accepts the bytecode of another release with the same V8, and then misreads it. */
export const CODE_CACHE = builtFile(`command-${process.version}-${statSync(process.execPath).size}.cache`);

/** Runs the bundled command from the bytecode that the build saved. Any other Node finds none, and compiles. */
export function launch(): InstanceType<typeof Script> {
  const script = new Script(`(function (require, __filename) {${readFileSync(COMMAND_BUNDLE, 'utf8')}\n})`, {
    filename: COMMAND_BUNDLE,
    cachedData: existsSync(CODE_CACHE) ? readFileSync(CODE_CACHE) : undefined,
  });
  script.runInThisContext()(createRequire(COMMAND_BUNDLE), COMMAND_BUNDLE);
  return script;
}
