import { builtFile } from '../built-file.ts';

// An `import` of these would load every part of them.
const { existsSync, readFileSync } = process.getBuiltinModule('node:fs');
const { createRequire } = process.getBuiltinModule('node:module');
const { Script } = process.getBuiltinModule('node:vm');

export const COMMAND_BUNDLE = builtFile('command.cjs');
export const CODE_CACHE = builtFile('command.cache');

/** Runs the bundled command from the bytecode that the build saved. Another version of Node ignores that, and compiles. */
export function launch(): InstanceType<typeof Script> {
  const script = new Script(`(function (require, __filename) {${readFileSync(COMMAND_BUNDLE, 'utf8')}\n})`, {
    filename: COMMAND_BUNDLE,
    cachedData: existsSync(CODE_CACHE) ? readFileSync(CODE_CACHE) : undefined,
  });
  script.runInThisContext()(createRequire(COMMAND_BUNDLE), COMMAND_BUNDLE);
  return script;
}
