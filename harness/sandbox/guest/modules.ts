import * as python from '../../student-lib/index.ts';
import { FOLDER_PATH } from '../folder-path.ts';
import { settle } from './event-loop.ts';
import { callHost } from './host.ts';
import { NODE_MODULES } from './node/index.ts';

type Require = (specifier: string) => unknown;
type Factory = (exports: unknown, require: Require, module: Module) => void;

interface Module {
  exports: unknown;
  failure?: { error: unknown };
}

const builtIns = { ...NODE_MODULES, module: { createRequire: () => globalRequire }, 'docgrade/python': { ...python } };
const modules = new Map<string, Module>(
  Object.entries(builtIns).map(([name, exports]) => [`node:${name}`, { exports }]),
);
const factories = new Map<string, Factory>();

// Beginners mix `import` with `require` and `module.exports`, as ts-node lets them. Those belong to the entry file.
let entry = '';
const globalRequire: Require = (specifier) => requireFrom(entry, specifier);

/** The exports of a file that the transcript imports. */
export function importEntry(path: string): unknown {
  entry = path;
  const module = { exports: {} };
  Object.assign(globalThis, { module, exports: module.exports, __filename: `${FOLDER_PATH}/${path}` });
  const exports = load(path);
  return Object.keys(module.exports ?? {}).length > 0 ? { ...module.exports, ...Object(exports) } : exports;
}

function requireFrom(from: string, specifier: string): unknown {
  return load(callHost<string>('resolveModule', from, specifier));
}

function load(name: string): unknown {
  const module = modules.get(name) ?? (callHost('defineCommonJs', name) ? runCommonJs(name) : undefined);
  if (!module) return settle(import(name));
  if (module.failure) throw module.failure.error;
  return module.exports;
}

function runCommonJs(name: string): Module {
  const module: Module = { exports: {} };
  modules.set(name, module);
  try {
    factories.get(name)?.call(module.exports, module.exports, (specifier) => requireFrom(name, specifier), module);
  } catch (error) {
    module.failure = { error };
  }
  return module;
}

/** What the host's module loader calls, through the global `docgrade`. */
export const loaderHooks = {
  load,
  define(name: string, factory: Factory): void {
    factories.set(name, factory);
  },
  facadeOf(name: string): string {
    const names = Object.keys(load(name) ?? {}).filter((key) => key !== 'default' && /^[A-Za-z_$][\w$]*$/.test(key));
    const named = names.map((key, index) => `const _${index} = all.${key}; export { _${index} as ${key} };`);
    return `const all = docgrade.load(${JSON.stringify(name)}); export default all; ${named.join(' ')}`;
  },
  describe(meta: object, path: string): void {
    const filename = `${FOLDER_PATH}/${path}`;
    Object.assign(meta, { url: `file://${filename}`, filename, dirname: FOLDER_PATH });
  },
  preloadBuiltIns(): void {
    Object.assign(globalThis, { require: globalRequire, __dirname: FOLDER_PATH });
    for (const name of modules.keys()) void import(name);
  },
};
