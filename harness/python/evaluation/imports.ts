import type { Context } from '../context.ts';
import { libraryModule } from '../library/index.ts';
import { isPythonModule } from '../library/module-names.ts';
import { findAttribute } from '../operations/attribute.ts';
import type { Import, ImportFrom } from '../syntax/ast.ts';
import { Unsupported } from '../syntax/errors.ts';
import { error } from '../values/exception.ts';
import { LibraryModule } from '../values/module.ts';
import type { PyObject, Value } from '../values/object.ts';
import type { Frame } from './frame.ts';
import { HelperModule } from './helper-module.ts';

const packageOf = (name: string) => name.split('.')[0] ?? name;

/** Asks the host for a module, and records whether a helper thereby uses a solution, be it one that fails to load. */
function hostModule({ cx, namespace: { helper } }: Frame, name: string): PyObject | undefined {
  let isSolution = true;
  try {
    const module = cx.host.importModule(name);
    isSolution = module instanceof HelperModule ? module.usesSolution : module !== undefined;
    return module;
  } finally {
    if (helper && isSolution) helper.usesSolution = true;
  }
}

function findModule(frame: Frame, name: string): PyObject {
  const module = hostModule(frame, name) ?? libraryModule(name);
  if (module) return module;
  if (isPythonModule(name)) throw new Unsupported(`the module '${name}'`);
  throw error('ModuleNotFoundError', `No module named '${packageOf(name)}'`);
}

export function executeImport(frame: Frame, node: Import): void {
  for (const { name, alias } of node.modules) {
    const module = findModule(frame, name);
    if (alias !== undefined || !name.includes('.')) frame.set(alias ?? name, module);
    else frame.set(packageOf(name), findModule(frame, packageOf(name)));
  }
}

export function executeImportFrom(frame: Frame, node: ImportFrom): void {
  const { cx, namespace } = frame;
  const module = findModule(frame, node.module);
  if (node.names !== '*') {
    for (const { name, alias } of node.names) frame.set(alias ?? name, importName(cx, module, node.module, name));
    return;
  }
  for (const name of module.exportedNames?.(cx) ?? []) {
    // A later version's functions are bound too, or every use of `*` would differ between versions.
    const member = module instanceof LibraryModule ? module.member(name) : undefined;
    frame.set(name, member ?? importName(cx, module, node.module, name));
  }
  for (const name of module instanceof LibraryModule ? module.lackingNames : []) {
    namespace.globals.delete(name);
    namespace.lacking.set(name, node.module);
  }
}

function importName(cx: Context, module: PyObject, moduleName: string, name: string): Value {
  const value = findAttribute(cx, module, name);
  if (value !== undefined) return value;
  const file = module instanceof LibraryModule ? undefined : module.getAttribute?.(cx, '__file__');
  const place = typeof file === 'string' ? file : 'unknown location';
  const raised = error('ImportError', `cannot import name '${name}' from '${moduleName}' (${place})`);
  if (module instanceof HelperModule && !module.usesSolution) {
    Object.assign(raised, { helperPlace: module.file, isHelpersMistake: true });
  }
  throw raised;
}
