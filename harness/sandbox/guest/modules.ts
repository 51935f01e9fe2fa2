import * as python from '../../student-lib/index.ts';
import { FOLDER_PATH, NAMESPACE_OF } from '../guest-names.ts';
import { settle } from './event-loop.ts';
import { callHost } from './host.ts';
import { keepLastMatch, NODE_MODULES } from './node/index.ts';
import { recorder, startRecording } from './recorder.ts';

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
/** For each ES module that stands for a built-in or CommonJS one, what reads its names again. */
const facades: (() => void)[] = [];
/** The objects that hold built-in functions. */
let holders: object[] = [];
const factories = new Map<string, Factory>();

// Beginners mix `import` with `require` and `module.exports`, as ts-node lets them. Those belong to the entry file.
let entry = '';
const globalRequire: Require = (specifier) => requireFrom(entry, specifier);

/** The exports of a file that the transcript imports. */
export function importEntry(path: string): unknown {
  return recorder ? recorder.load(() => loadEntry(path)) : loadEntry(path);
}

function loadEntry(path: string): unknown {
  entry = path;
  const module = { exports: {} };
  Object.assign(globalThis, { module, exports: module.exports, __filename: `${FOLDER_PATH}/${path}` });
  const exports = load(path);
  if (Object.keys(module.exports ?? {}).length === 0) return exports;
  return Object.keys(Object(exports)).length === 0 ? module.exports : { ...module.exports, ...Object(exports) };
}

function requireFrom(from: string, specifier: string): unknown {
  return load(callHost<string>('resolveModule', from, specifier));
}

function load(name: string): unknown {
  const module = modules.get(name) ?? (callHost('defineCommonJs', name) ? runCommonJs(name) : undefined);
  if (!module) return settle(import(NAMESPACE_OF + name)).namespace;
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
  /** False for a module that the sandbox does not have at all. */
  lacks: (name: string, member: string) => modules.has(name) && !(member in Object(modules.get(name)?.exports)),
  define(name: string, factory: Factory): void {
    factories.set(name, factory);
  },
  facadeOf(name: string): string {
    const all = `docgrade.load(${JSON.stringify(name)})`;
    const names = Object.keys(load(name) ?? {}).filter((key) => key !== 'default' && /^[A-Za-z_$][\w$]*$/.test(key));
    const declared = names.map((key, index) => `let _${index}; export { _${index} as ${key} };`);
    const assigned = names.map((key, index) => `_${index} = all.${key};`);
    // TypeScript marks the CommonJS that it writes from an ES module, whose default export is then a property.
    const byDefault = `export default all?.__esModule && 'default' in all ? all.default : all;`;
    return `const all = ${all}; ${byDefault} ${declared.join(' ')} docgrade.bind(() => { ${assigned.join(' ')} });`;
  },
  bind(assign: () => void): void {
    facades.push(assign);
    assign();
  },
  requireFor: (path: string) => (specifier: string) => requireFrom(path, specifier),
  keepLastMatch,
  startRecording(name: string, rules: [string, string][]): unknown {
    const builtInFacades = [...facades];
    const refresh = () => {
      for (const assign of builtInFacades) assign();
    };
    return startRecording(name, rules, { holders, refresh });
  },
  recorded: (serve: (request: string) => string) => (request: string) =>
    recorder ? recorder.apart(serve, request) : serve(request),
  describe(meta: object, path: string): void {
    const filename = `${FOLDER_PATH}/${path}`;
    Object.assign(meta, { url: `file://${filename}`, filename, dirname: FOLDER_PATH });
  },
  preloadBuiltIns(): void {
    Object.assign(globalThis, { require: globalRequire, __dirname: FOLDER_PATH });
    for (const name of modules.keys()) void import(name);
    const globals = Reflect.ownKeys(globalThis).flatMap((key) =>
      key === 'docgrade' ? [] : Reflect.get(globalThis, key),
    );
    const members = [...globals, ...Object.values(builtIns)].flatMap((value) => [value, value?.prototype]);
    holders = [...new Set(members)].filter((value) => value === Object(value));
  },
};
